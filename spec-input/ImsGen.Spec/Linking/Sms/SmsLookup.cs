using ImsGen.Spec.Linking.Contents;
using ImsGen.Spec.Reading;
using ImsGen.Spec.Reading.Sms;

namespace ImsGen.Spec.Linking.Sms;

/// <summary>Finds the earlier step that "the MO SMS" or "the RP-DATA being acknowledged" means.</summary>
internal static class SmsLookup
{
    /// <summary>Null, with a gap, if there is none.</summary>
    public static LinkedStep? Find(StepScope scope, MessageReference reference, Place place)
    {
        var earlier = scope.Earlier.Where(step => !step.IsForbidden).ToList();
        var named = earlier.FindAll(step => IsNamed(step, reference.Name, scope.Step));
        var answered = earlier.ConvertAll(step => SmsOutline.Of(step).Answered);
        var open = named.FindAll(step => SmsOutline.Of(step).NeedsAnswer && !answered.Contains(step.Id));

        // The UE answers in turn. It has only one message of its own under way, so an older one was given up.
        var found = (scope.Step.FromUe ? open.FindLast(step => !step.FromUe) : null) ?? named.FirstOrDefault();
        if (found is null)
        {
            scope.Miss(place, $"it refers to {reference}, and no such message comes before it");
        }

        return found;
    }

    private static bool IsNamed(LinkedStep step, string name, LinkedStep asking)
    {
        var sms = SmsOutline.Of(step);
        return name == SmsNames.Data
            ? sms.NeedsAnswer && step.FromUe != asking.FromUe
            : sms.Tpdu == name || step.Default?.Number == name;
    }
}
