using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Prose;
using ImsGen.Spec.Reading.Shared;
using static ImsGen.Spec.Reading.Shared.Basics;
using static ImsGen.Spec.Reading.Steps.StepMeaning;

namespace ImsGen.Spec.Reading.Steps;

/// <summary>Rows that make a range of steps optional, or put it under a condition.</summary>
internal static class SkipGrammar
{
    public static Production<StepMeaning> Row { get; } =
        new("optional steps", () =>
            [
                new($"{Optional}", parts => new Skippable(parts.Get(Optional))),
                new($"{Optional} (. | ; | and) (it | [this] step) {TakePlaceIf}", parts =>
                    Under(parts.Get(Optional), parts)
                ),
                new($"{RowGrammar.Range} {TakePlaceIf}", parts => Under(parts.Get(RowGrammar.Range), parts)),
                new(
                    $"{Optional} (. | ; | and) SS [shall] wait [for] (up-to | at-most) {Duration} for {Messages.Earlier}",
                    Awaiting
                ),
            ]
        );

    private static Production<StepIds> Optional { get; } =
        new("range that is optional", () =>
            [
                new(
                    $"{RowGrammar.Range} (specify optional behaviour | be optional) [[that | and] depend on UE ['s] {RowGrammar.Variation}]"
                ),
            ]
        );

    private static Production<Claims> TakePlaceIf { get; } =
        new("take place if", () => [new($"([shall] happen | {Be} [only] performed) {StepConditions.If}")]);

    private static Skippable? Under(StepIds steps, Parts parts) =>
        parts.Get(TakePlaceIf).Items is [Claim.When when] ? new(steps, when.Condition) : null;

    /// <summary>The SS can only wait for the first of the steps.</summary>
    private static Skippable? Awaiting(Parts parts)
    {
        var steps = parts.Get(Optional);
        var awaited = parts.Get(Messages.Earlier).Without(new Claim.AtStep([new(steps.First, steps.First)]));
        var name = MessageName.Of(awaited);
        return name is null && awaited != Claims.None
            ? null
            : new(steps, Patience: new(parts.Get(Duration))) { Awaited = name };
    }
}
