using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Prose;

namespace ImsGen.Spec.Linking.Flow;

/// <summary>One dialog of a call, while the flow is put together.</summary>
/// <param name="call">The INVITE that opened it.</param>
/// <param name="fork">Its place among the dialogs of that INVITE, from 0.</param>
/// <param name="number">Its place among the dialogs of the case, from 1.</param>
internal sealed class DraftDialog(DraftStep call, int fork, int number)
{
    public DraftStep Call => call;

    public int Fork => fork;

    /// <summary>Those that hold throughout the case: its number, and what rows call its far end.</summary>
    public List<DialogName> Names { get; } = [DialogName.Numbered(number)];

    /// <summary>The To tag, where a table spells it out.</summary>
    public string? Tag { get; set; }
}

/// <summary>How far a dialog has come at one point of the flow.</summary>
internal sealed record DialogState(DraftDialog Dialog)
{
    /// <summary>A response has given it a To tag.</summary>
    public bool IsTagged { get; init; }

    public bool IsConfirmed { get; init; }

    public bool IsOver { get; init; }

    /// <summary>The sides that hold it.</summary>
    public Seq<Side> Holders { get; init; }
}
