using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Bodies;
using ImsGen.Spec.Reading.Prose;

namespace ImsGen.Spec.Linking.Flow;

/// <summary>The dialogs of the calls at one point of the flow: which there are, and how far each has come.</summary>
internal sealed class DialogBook
{
    private List<DialogState> _states = [];

    /// <summary>The dialog of each message so far, the latest last.</summary>
    private List<DraftDialog> _visits = [];

    /// <summary>In the order of their making, with those that are over.</summary>
    public IReadOnlyList<DialogState> All => _states;

    public List<DialogState> Live => _states.FindAll(state => !state.IsOver);

    public DraftDialog? Latest => _visits.LastOrDefault();

    /// <summary>The INVITEs that a further callee can still answer with a 2xx (RFC 3261 13.2.2.4).</summary>
    public IEnumerable<DraftStep> StillForking =>
        Live.Where(state => !state.IsConfirmed && IsAnswered(state.Dialog.Call)).Select(state => state.Dialog.Call);

    public DialogBook Copy() => new() { _states = [.. _states], _visits = [.. _visits] };

    public bool IsUp(DraftStep? call) => Live.Exists(state => state.Dialog.Call == call && state.IsConfirmed);

    /// <summary>Of some dialogs, the one that the latest message of any of them is in.</summary>
    public DialogState? LastUsed(IEnumerable<DialogState> among) =>
        among.OrderBy(state => _visits.LastIndexOf(state.Dialog)).LastOrDefault();

    public DraftDialog Open(DraftStep invite)
    {
        var fork = _states.Count(state => state.Dialog.Call == invite);
        var dialog = new DraftDialog(invite, fork, _states.Count + 1);
        _states.Add(new(dialog));
        return dialog;
    }

    /// <summary>Takes in a message whose dialog is settled.</summary>
    public void Record(DraftStep step, DraftDialog dialog)
    {
        _visits.Add(dialog);
        var answersOpening = !step.Name.IsRequest && step.Anchor == dialog.Call;
        if (answersOpening && step.Name.Status >= 300)
        {
            // An INVITE that is refused at once has made no dialog, and takes up no number.
            _states.RemoveAll(state => state.Dialog.Call == dialog.Call && !state.IsTagged);
            _states = _states.ConvertAll(state => state.Dialog.Call == dialog.Call ? Ended(state) : state);
            return;
        }

        _states = _states.ConvertAll(state => state.Dialog == dialog ? After(state, step, answersOpening) : state);
    }

    private static DialogState Ended(DialogState state) => state with { IsOver = true };

    private static DialogState After(DialogState state, DraftStep step, bool answersOpening)
    {
        var sender = step.FromUe ? Side.Ue : Side.Ss;
        var others = state.Holders.Where(side => side != sender).ToSeq();
        return (step.Name.Status, step.Name.Method) switch
        {
            (199, _) or (0, "BYE") => Ended(state),
            (>= 200, _) when answersOpening => state with { IsTagged = true, IsConfirmed = true },
            (> 100, _) when answersOpening => state with { IsTagged = true },
            (0, "INVITE" or "UPDATE") when step.Intent == Intent.Hold => state with { Holders = [.. others, sender] },
            (0, "INVITE" or "UPDATE") when step.Intent == Intent.Resume => state with { Holders = others },
            _ => state,
        };
    }

    private bool IsAnswered(DraftStep call) => _states.Exists(state => state.Dialog.Call == call && state.IsConfirmed);
}
