using ImsGen.Spec.Linking.Contents;
using ImsGen.Spec.Reading;
using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Sms;

namespace ImsGen.Spec.Linking.Sms;

/// <summary>Makes one SMS of the rules that the tables of a step give. What no such SMS can have is a gap, and no rule.</summary>
internal sealed class SmsRules(StepScope scope)
{
    private readonly List<HeaderRule> _rules = [];

    private bool FromUe => scope.Step.FromUe;

    private SmsOutline Outline => new(_rules, FromUe);

    /// <summary>A table that names another RP message or TPDU than the tables before it keeps none of their fields of it.</summary>
    public void Overlay(IEnumerable<HeaderRule> table)
    {
        var own = new List<HeaderRule>();
        foreach (var rule in table.Select(Numbered).OfType<HeaderRule>())
        {
            if (own.Find(other => Contradicts(rule, other)) is { } other)
            {
                scope.Miss(rule.Place, $"it does not go together with \"{other.Place.Words}\"");
            }
            else
            {
                own.Add(rule);
            }
        }

        var (before, after) = (Outline, new SmsOutline(own, FromUe));
        var isOtherRpdu = Differ(before.Rpdu, after.Rpdu);
        var isOtherTpdu = Differ(before.Tpdu, after.Tpdu);
        var dropsTpdu = isOtherTpdu || after.ValueOf(SmsField.RpUserData)?.Kind == ValueKind.Absent;
        _rules.RemoveAll(rule => isOtherRpdu || (dropsTpdu && !SmsField.Of(rule.Field)!.IsOfRelay));
        _rules.AddRange(own);
    }

    public List<HeaderRule> Finish()
    {
        var sms = Outline;
        List<HeaderRule> rules = [.. _rules.Where(rule => IsPossible(rule, sms))];
        var isReferenceFree = sms.ValueOf(SmsField.RpReference) is null or { Kind: ValueKind.Present };
        if (sms.IsAnswer && isReferenceFree)
        {
            rules.AddRange(ReferenceOfAnswer(_rules.Last(rule => rule.Field == SmsField.RpType.Field)));
        }

        return rules;
    }

    private static bool Differ(string one, string other) => one.Length > 0 && other.Length > 0 && one != other;

    private static bool Contradicts(HeaderRule rule, HeaderRule other) =>
        rule.Field == other.Field
        && rule.Value != other.Value
        && rule.Value.Kind != ValueKind.NotChecked
        && other.Value.Kind is not (ValueKind.Present or ValueKind.NotChecked);

    /// <summary>TS 24.011 8.2.3: an answer has the reference of what it answers, whether or not a row repeats that.</summary>
    private IEnumerable<HeaderRule> ReferenceOfAnswer(HeaderRule type)
    {
        if (SmsLookup.Find(scope, SmsAddresses.Carrying(SmsNames.Data), type.Place) is { } answered)
        {
            var place = type.Place with
            {
                Table = "TS 24.011 8.2.3",
                Words = "the reference links an answer to its message",
            };
            var value = Value.Of(ValueKind.SameAs, answered.Reference);
            yield return type with
            {
                Field = SmsField.RpReference.Field,
                Value = value,
                Place = place,
            };
        }
    }

    /// <summary>The rule with the number of the RP message or TPDU that it names; null if this side sends no such one.</summary>
    private HeaderRule? Numbered(HeaderRule rule)
    {
        var field = SmsField.Of(rule.Field)!;
        var isType = field == SmsField.RpType || field == SmsField.Mti;
        if (!isType || rule.Value is not { Kind: ValueKind.Is, Arguments: [string said] })
        {
            return rule;
        }

        foreach (var (name, number) in SmsNames.ByNumber(field, FromUe).Numbered())
        {
            if (name.Length > 0 && (said == name || said == number.Invariant()))
            {
                return rule with { Value = Value.Is(number.Invariant()) };
            }
        }

        scope.Miss(rule.Place, $"the {scope.Step.Sender} sends nothing with this {field}");
        return null;
    }

    private bool IsPossible(HeaderRule rule, SmsOutline sms)
    {
        var problem = rule.Value.Kind == ValueKind.NotChecked ? null : ProblemOf(rule, sms);
        if (problem is not null)
        {
            scope.Miss(rule.Place, problem);
        }

        return problem is null;
    }

    private string? ProblemOf(HeaderRule rule, SmsOutline sms)
    {
        var field = SmsField.Of(rule.Field)!;
        var carrier = field.IsOfRelay ? sms.Rpdu : sms.Tpdu;
        return field switch
        {
            _ when sms.Rpdu.Length == 0 => "no table says which RP message this is",
            _ when rule.Value.Kind == ValueKind.Absent => null,
            _ when carrier.Length == 0 => "no table says which TPDU this is",
            { IsOfRelay: false } when !SmsNames.Carries(sms.Rpdu, sms.Tpdu) => $"an {sms.Rpdu} carries no {sms.Tpdu}",
            _ when !field.Carriers.Contains(carrier) => $"an {carrier} has no {field}",
            _ => ProblemOfSource(rule.Value, field),
        };
    }

    /// <summary>A value that an earlier step does not have would hold nothing against the UE.</summary>
    private string? ProblemOfSource(Value value, SmsField field)
    {
        if (value.Arguments is not [MessageReference reference, ..])
        {
            return null;
        }

        var source = value.Arguments is [_, Field other] ? SmsField.Of(other)! : field;
        var sms = SmsOutline.Of(scope.Steps[reference.Name]);
        return source.Carriers.Contains(source.IsOfRelay ? sms.Rpdu : sms.Tpdu) ? null : $"{reference} has no {source}";
    }
}
