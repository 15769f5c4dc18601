namespace ImsGen.Spec.Reading.Prose;

/// <summary>The ways in which words pick one of several dialogs.</summary>
internal enum DialogPick
{
    /// <summary>By its place among the dialogs of the case, be they forks or calls.</summary>
    Numbered,
    New,

    /// <summary>The one that the message before it is not in.</summary>
    Other,

    /// <summary>The latest further dialog of an INVITE.</summary>
    Forked,
    OfStep,

    /// <summary>By the party at its far end, which the first row that names it binds to a call.</summary>
    WithPeer,
}

/// <param name="Pick">How the dialog is told from the others.</param>
/// <param name="Key">The number, the step or the party.</param>
internal sealed record DialogName(DialogPick Pick, string Key = "")
{
    public static DialogName Target { get; } = new(DialogPick.WithPeer, "the transfer target");

    public static DialogName Numbered(int number) => new(DialogPick.Numbered, number.Invariant());

    public override string ToString() =>
        Pick switch
        {
            DialogPick.Numbered => $"dialog {Key}",
            DialogPick.New => "a new dialog",
            DialogPick.Other => "the other dialog",
            DialogPick.Forked => "the forked dialog",
            DialogPick.OfStep => $"the dialog of step {Key}",
            _ => $"the dialog with {Key}",
        };
}
