using System.Globalization;
using ImsGen.Spec.Reading;
using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Sms;

namespace ImsGen.Spec.Linking.Sms;

/// <summary>What some rules make sure of in an SMS.</summary>
internal sealed class SmsOutline(IEnumerable<HeaderRule> rules, bool fromUe)
{
    /// <summary>Such as "RP-DATA"; empty if they do not say.</summary>
    public string Rpdu => NameOf(SmsField.RpType);

    /// <summary>Such as "SMS-SUBMIT"; empty if they do not say.</summary>
    public string Tpdu => NameOf(SmsField.Mti);

    public bool IsAnswer => Rpdu is SmsNames.Ack or SmsNames.Error;

    public bool NeedsAnswer => Rpdu is SmsNames.Data or SmsNames.Smma;

    /// <summary>A message that the user has written starts with it.</summary>
    public bool OpensSubmission => Tpdu == SmsNames.Submit && NumberOf(SmsField.SegmentNumber) is null or 1;

    /// <summary>The id of the step whose RP message it answers.</summary>
    public string? Answered =>
        IsAnswer && ValueOf(SmsField.RpReference) is { Kind: ValueKind.SameAs, Arguments: [MessageReference step, ..] }
            ? step.Name
            : null;

    public static SmsOutline Of(LinkedStep step) => new(step.Rules, step.FromUe);

    /// <summary>The one value that the field must have; null if it may have several.</summary>
    public string? TextOf(SmsField field) =>
        ValueOf(field) is { Kind: ValueKind.Is, Arguments: [string text] } ? text : null;

    public int? NumberOf(SmsField field) =>
        int.TryParse(TextOf(field), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    public Value? ValueOf(SmsField field) => rules.LastOrDefault(rule => rule.Field == field.Field)?.Value;

    private string NameOf(SmsField type) =>
        NumberOf(type) is { } number ? SmsNames.ByNumber(type, fromUe).ElementAtOrDefault(number) ?? "" : "";
}
