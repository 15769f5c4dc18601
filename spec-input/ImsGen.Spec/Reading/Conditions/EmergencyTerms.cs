using ImsGen.Spec.Reading.Parsing;

namespace ImsGen.Spec.Reading.Conditions;

/// <summary>The terms on emergencies in the explanation of a condition.</summary>
internal static class EmergencyTerms
{
    private static readonly Condition Emergency = Fact.Emergency;
    private static readonly Condition Registered = Fact.EmergencyRegistered;

    public static Production<Condition> Term { get; } =
        new("term on an emergency", () =>
            [
                new($"[for] non-emergency (registration | call)", !Emergency),
                new($"[for] emergency registration", Emergency),
                new($"[for | [for | to] start] {Call} (or {Call})*", parts =>
                    Condition.Any(parts.All(Call)) & (parts.Said("start") ? Fact.CreatesDialog : Condition.Always)
                ),
                new(
                    $"UE be capable of receiving location information , have received its location and be starting emergency call",
                    Emergency & Fact.CreatesDialog & Fact.Located
                ),
            ]
        );

    private static Production<Condition> Call { get; } =
        new("emergency call", () =>
            [
                new($"(non-UE detectable emergency call | emergency call that UE do not detect)", Fact.Undetected),
                new(
                    $"emergency call (with no | without | in-case-of no) [emergency] registration",
                    Emergency & !Registered
                ),
                new($"emergency call (with | in) [emergency] registration", Emergency & Registered),
                new($"emergency call with location", Emergency & Fact.Located),
                new($"emergency call", Emergency),
            ]
        );

    /// <summary>Whether a definition is about emergencies, or about a situation that only a citation gives.</summary>
    public static bool IsSpecial(Condition definition) =>
        definition.Atoms.Any(atom => atom.Fact is Fact.Emergency or Fact.Scenario);
}
