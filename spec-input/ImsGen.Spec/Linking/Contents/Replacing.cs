using ImsGen.Spec.Reading;
using ImsGen.Spec.Reading.Conditions;
using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Prose;

namespace ImsGen.Spec.Linking.Contents;

/// <summary>Prose that has a request replace a call needs no table, since RFC 3891 leaves only one value for it.</summary>
internal static class Replacing
{
    private static readonly Field Replaces = new(FieldKind.Header, "Replaces");

    /// <summary>It overrules the default message, and gives way to the step's own rows.</summary>
    public static IEnumerable<HeaderRule> Claimed(LinkedStep step, IEnumerable<HeaderRule> rules)
    {
        var own = step.Meaning.Says.Split()[0];
        var isClaimed = own.Says(Act.Replace) || own.Says(new Claim.Has(Replaces, ValueKind.Present));
        var field = step.Name.IsRequestOf("REFER") ? new(FieldKind.Uri, "Refer-To") : Replaces;
        var canReplace = step.Name.IsRequestOf("REFER") || step.Id == step.Call;
        var isStated = rules.Any(rule => !rule.IsDefault && rule.Field.Header.Is(field.Header));
        return isClaimed && canReplace && !isStated
            ? [new(field, ValueKind.Replaces, Condition.Always, step.Place, IsDefault: false)]
            : [];
    }
}
