using ImsGen.Runtime.Results;
using ImsGen.Runtime.Rules;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Sms;

namespace ImsGen.Runtime.Bodies;

/// <summary>Holds one field of an SMS or a message summary against its row.</summary>
internal sealed class BodyFieldRule(Field field, Wanted wanted, Source source, Scope scope)
{
    private const string AnSms = "an SMS";
    private const string ASummary = "a message summary";

    /// <summary>Each field of a body that cannot be read finds the same fault, and once is enough.</summary>
    public static void DropRepeats(List<Judged> judged)
    {
        static bool IsFault(Judged one) => one.Result is { Rule: "Message-body", Expected: AnSms or ASummary };

        var first = judged.Find(IsFault);
        judged.RemoveAll(one => IsFault(one) && !ReferenceEquals(one, first));
    }

    public Judged Judge()
    {
        var message = scope.Message;
        var result = new RuleResult
        {
            Rule = field.ToString(),
            Status = RuleStatus.Broken,
            Source = source,
        };
        if (BodyFields.Obstacle(field, message) is { } obstacle)
        {
            return new(
                result with
                {
                    Rule = Field.Body.ToString(),
                    Expected = field.Kind == FieldKind.Sms ? AnSms : ASummary,
                    Actual = obstacle,
                    Line = Field.Body.LineIn(message),
                }
            );
        }

        var actual = BodyFields.Read(field, message);
        var isUnsettled = wanted.NeedsProfile && actual is not null && !scope.Network.KnowsLab;
        var otherwise = isUnsettled ? RuleStatus.Unchecked : RuleStatus.Broken;
        return new(
            result with
            {
                Status = Holds(message) ? RuleStatus.Held : otherwise,
                Expected = Explained(wanted.Text),
                Actual = actual is null ? $"no {field}" : Explained(actual),
                Line = BodyFields.LineOf(field, message),
            },
            () => new BodyFieldMutants(field, message, Holds).All()
        );
    }

    private bool Holds(SipMessage message) =>
        BodyFields.Obstacle(field, message) is null
        && (
            BodyFields.Read(field, message) is { } actual
                ? wanted.Presence != Presence.Forbidden && wanted.Accepts?.Invoke(actual) != false
                : wanted.Presence != Presence.Required
        );

    private string Explained(string value) =>
        field.Kind == FieldKind.Sms ? field.SmsField.Explain(value, scope.Sender == Side.Ue) : value;
}
