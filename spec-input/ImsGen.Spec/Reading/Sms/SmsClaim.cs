using ImsGen.Spec.Reading.Prose;
using ImsGen.Spec.Reading.Shared;

namespace ImsGen.Spec.Reading.Sms;

/// <summary>What prose says of the SMS of a step.</summary>
internal abstract record SmsClaim : Claim
{
    public string Text =>
        this switch
        {
            OfTrait { Trait: SmsTrait.Payload } => "an SMS body",
            OfTrait of => ClaimText.Spaced(of.Trait),
            Named named => named.Name,
            WithNumber with => $"{with.Field} {with.Number.Invariant()}",
            _ => $"reports on ({((ReportsOn)this).Other})",
        };

    public sealed record OfTrait(SmsTrait Trait) : SmsClaim;

    /// <param name="Name">Of its RP message or its TPDU.</param>
    public sealed record Named(string Name) : SmsClaim;

    public sealed record WithNumber(SmsField Field, double Number) : SmsClaim;

    /// <summary>What holds of the step whose RP message it answers.</summary>
    public sealed record ReportsOn(Claims Other) : SmsClaim;
}
