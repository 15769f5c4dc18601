using ImsGen.Spec.Reading.Sms;

namespace ImsGen.Spec.Linking.Sms;

/// <summary>Whether the rules of a step bear out what prose says of its SMS.</summary>
internal static class SmsFacts
{
    public static bool Show(SmsClaim claim, LinkedStep step)
    {
        var sms = SmsOutline.Of(step);
        return claim switch
        {
            SmsClaim.Named named => named.Name == sms.Rpdu || named.Name == sms.Tpdu,
            SmsClaim.WithNumber with => sms.NumberOf(with.Field) == with.Number,
            SmsClaim.OfTrait of => Has(of.Trait, sms, step.FromUe),
            _ => false,
        };
    }

    private static bool Has(SmsTrait trait, SmsOutline sms, bool fromUe) =>
        trait switch
        {
            SmsTrait.Payload => sms.Rpdu.Length > 0,
            SmsTrait.ShortMessage => sms.Tpdu is SmsNames.Submit or SmsNames.Deliver,
            SmsTrait.Concatenated => sms.NumberOf(SmsField.SegmentCount) > 1,
            SmsTrait.LastSegment => sms.NumberOf(SmsField.SegmentNumber) is { } number
                && number == sms.NumberOf(SmsField.SegmentCount),
            SmsTrait.DeliveryReport => sms.IsAnswer && fromUe,
            _ => sms.IsAnswer && !fromUe,
        };
}
