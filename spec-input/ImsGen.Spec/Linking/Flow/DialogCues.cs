using ImsGen.Spec.Reading.Prose;
using ImsGen.Spec.Reading.Steps;

namespace ImsGen.Spec.Linking.Flow;

/// <summary>Hands the words that name a call or a dialog to the messages that they are about.</summary>
internal static class DialogCues
{
    /// <summary>A row that runs a procedure names the dialog of all its steps. Only for the first is it new, or the other one.</summary>
    public static void Mark(StepMeaning row, List<DraftStep> steps)
    {
        var cues = row.DialogCues();
        var lasting = Claims.Of(
            cues.Where(cue => cue is not Claim.InDialog { Name.Pick: DialogPick.New or DialogPick.Other })
        );
        var first = steps.Find(step => step.Message is not null && step.Name.Status != 100);
        foreach (var step in steps)
        {
            step.DialogCues += step == first ? cues : lasting;
        }
    }

    /// <summary>"Make the UE release the first call" names the call of the request that follows.</summary>
    public static void PassOnFromActions(List<DraftStep> steps)
    {
        foreach (var (action, index) in steps.Numbered().Where(step => step.Item.Meaning is StepMeaning.Action))
        {
            var comesLater = action.Meaning is StepMeaning.Action { Name: "answer" or "reject" or "transfer" };
            var next = steps.Skip(index).FirstOrDefault(step => step.Message is not null);
            if (!comesLater && next is { FromUe: true, Name.IsRequest: true, DialogCues.Items.Count: 0 })
            {
                next.DialogCues = action.DialogCues;
            }
        }
    }
}
