using ImsGen.Spec.Linking.Flow;
using ImsGen.Spec.Reading.Sms;

namespace ImsGen.Spec.Linking.Sms;

/// <summary>The default message of a MESSAGE that cites none, by what its prose says that it carries.</summary>
internal static class SmsDefaults
{
    public static bool AnnouncesMemory(FlowStep step) =>
        step is { FromUe: true, Name.Method: "MESSAGE", Name.IsRequest: true }
        && step.Meaning.Says.Split()[0].Says(new SmsClaim.Named(SmsNames.Smma));

    /// <summary>Empty if the prose does not say.</summary>
    public static string For(FlowStep step)
    {
        var said = step.Meaning.Says.Split()[0].OfType<SmsClaim>().ToList();
        bool Is(SmsTrait trait) => said.Contains(new SmsClaim.OfTrait(trait));
        bool IsNamed(params string[] names) => names.Any(name => said.Contains(new SmsClaim.Named(name)));

        var isOnStatus = said.OfType<SmsClaim.ReportsOn>()
            .Any(on => on.Other.Says(new SmsClaim.Named(SmsNames.StatusReport)));
        var isAnswer =
            Is(SmsTrait.DeliveryReport)
            || Is(SmsTrait.SubmissionReport)
            || IsNamed(SmsNames.Ack, SmsNames.Error, SmsNames.DeliverReport, SmsNames.SubmitReport);
        var isMessage =
            Is(SmsTrait.ShortMessage)
            || Is(SmsTrait.LastSegment)
            || IsNamed(SmsNames.Submit, SmsNames.Deliver)
            || said.Exists(claim => claim is SmsClaim.WithNumber);
        return step.FromUe switch
        {
            true when isAnswer => isOnStatus ? "A.7.6" : "A.7.2",
            true when isMessage => "A.7.3",
            false when isAnswer => "A.7.4",
            false when IsNamed(SmsNames.StatusReport) => "A.7.5",
            false when isMessage => "A.7.1",
            _ => "",
        };
    }
}
