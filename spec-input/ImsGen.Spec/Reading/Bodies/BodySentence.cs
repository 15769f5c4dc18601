using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Prose;

namespace ImsGen.Spec.Reading.Bodies;

/// <summary>Those from <see cref="Like"/> on are about an SDP.</summary>
internal enum BodySaying
{
    Introduces,
    Section,
    Optional,
    Absent,
    Present,
    NotChecked,
    AbsentIfSdpIn,
    PresentUnlessSdpIn,
    PresentIfSdpIn,

    /// <summary>The body of another table, changed by the lines that follow.</summary>
    Like,

    /// <summary>The body that an earlier message really had, changed by the lines that follow.</summary>
    CopyOf,
    OwnAddresses,
    NextVersion,
    SameVersion,
    NoRequirements,
    NoPreconditions,

    /// <summary>It stands for SDP lines.</summary>
    Lines,

    /// <summary>It gives the direction for a call that was held from the other end.</summary>
    IfHeldByPeer,

    /// <summary>As many media sections as the offer has.</summary>
    SameMedia,
}

internal sealed record BodySentence(BodySaying Says, string Argument = "")
{
    /// <summary>The section before the first m= line.</summary>
    public const string Session = "session";

    public MessageReference? Message { get; init; }

    /// <summary>The side that the words take for the sender, where they name one.</summary>
    public Side? Sender { get; init; }

    /// <summary>The line types that a "no requirements" frees.</summary>
    public string Types { get; init; } = "";

    public Seq<string> Lines { get; init; }

    public override string ToString() =>
        new[] { Says.ToString(), Lines.Joined(", "), Types, Argument, Message?.ToString() ?? "" }
            .Where(part => part.Length > 0)
            .Joined(" ");
}
