using ImsGen.Spec.Model;

namespace ImsGen.Spec.Reading.Bodies;

internal enum HoleKind
{
    Text,
    Number,
    Port,
    AddressType,
    Address,
    Formats,
}

/// <summary>A piece of an SDP line in a table.</summary>
internal abstract record Segment
{
    public sealed record Literal(string Text) : Segment
    {
        public override string ToString() => Text;
    }

    /// <summary>A placeholder such as "(bandwidth-value)", or a choice such as "RTP/AVPF or RTP/AVP".</summary>
    public sealed record Hole(string Name, HoleKind Kind) : Segment
    {
        public Seq<string> Choices { get; init; }

        /// <summary>Where the same value stands in another SDP.</summary>
        public SdpSelector? Selector { get; init; }

        /// <summary>The steps to take the value from; the first that had an SDP counts.</summary>
        public Seq<MessageReference> Sources { get; init; }

        /// <summary>Such as "0..220" or "1..".</summary>
        public string Range { get; init; } = "";

        public override string ToString() =>
            Sources.Count > 0 ? $"({Selector} of {Sources.Select(source => source.ToString()).Joined(" or ")})"
            : Choices.Count > 0 ? $"({Choices.Joined("|")})"
            : $"({(Range.Length > 0 ? Range : Name)})";
    }
}

/// <summary>One SDP line of a table, with its typography removed.</summary>
internal sealed record SdpLine
{
    private static readonly char[] NameEnds = [':', ' '];

    /// <summary>The ways in which the line may be written. Most lines have one.</summary>
    public required Seq<Seq<Segment>> Forms
    {
        get;
        init
        {
            field = value;
            Text = value[0].Select(segment => segment.ToString()).Joined("");
            Name = Type is 'a' or 'b' or 'm' ? Text[2..].Split(NameEnds, 2)[0] : "";
        }
    }

    public required string Words { get; init; }

    public Seq<string> Notes { get; init; }

    /// <summary>An alternative was written without its "a=".</summary>
    public bool LacksType { get; init; }

    public string Text { get; private init; } = "";

    public char Type => Text[0];

    /// <summary>The name of an attribute or a bandwidth type, or the media of an m= line.</summary>
    public string Name { get; private init; } = "";

    /// <summary>The words after the name.</summary>
    public string[] Fields =>
        Forms[0]
            .Select(segment => segment is Segment.Literal literal ? literal.Text : "?")
            .Joined("")[(2 + Name.Length)..]
            .Split(NameEnds, StringSplitOptions.RemoveEmptyEntries);

    public IEnumerable<Segment.Hole> Holes => Forms.SelectMany(form => form).OfType<Segment.Hole>();

    public bool IsAttribute(string name) => Type == 'a' && Name.Is(name);

    public SdpLine MapHoles(Func<Segment.Hole, Segment> change) =>
        !Holes.Any()
            ? this
            : this with
            {
                Forms = Forms
                    .Select(form =>
                        form.Select(segment => segment is Segment.Hole hole ? change(hole) : segment).ToSeq()
                    )
                    .ToSeq(),
            };

    public override string ToString() =>
        Forms.Select(form => form.Select(segment => segment.ToString()).Joined("")).Joined(" or ");
}
