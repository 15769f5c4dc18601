using ImsGen.Spec.Reading.Conditions;
using ImsGen.Spec.Reading.Headers;

namespace ImsGen.Spec.Linking.Contents;

/// <summary>The stage that finds how a standing request differs from the same request of a later step.</summary>
internal static class Lookalikes
{
    public static CaseContents Run(CaseContents contents)
    {
        var steps = contents.Steps;
        foreach (var step in contents.Steps.Where(step => step is { Standing: not null, FromUe: true }))
        {
            var unlike =
                from other in contents.Steps.SkipWhile(other => other.Id != step.Id).Skip(1).Where(step.IsLike)
                from field in Differences(step, other).Take(1)
                select (other.Id, field);
            steps = steps.With(step with { Standing = step.Standing! with { Unlike = [.. unlike] } });
        }

        return contents with
        {
            Steps = steps,
        };
    }

    private static IEnumerable<Field> Differences(LinkedStep one, LinkedStep other) =>
        from own in one.Rules.Where(IsLiteral)
        from theirs in other.Rules.Where(IsLiteral)
        where own.Field == theirs.Field && own.Value != theirs.Value
        select own.Field;

    private static bool IsLiteral(HeaderRule rule) => rule.Value.Kind == ValueKind.Is && rule.When == Condition.Always;
}
