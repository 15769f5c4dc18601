using ImsGen.Runtime.Results;
using ImsGen.Runtime.Rules;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Summaries;

namespace ImsGen.Runtime.Bodies;

/// <summary>Gives the SS's message the SMS or the message summary that its rows describe.</summary>
internal static class BodyFieldsBuilder
{
    /// <exception cref="SipFormatException">No body has all that the rows ask for.</exception>
    public static SipMessage Build(IReadOnlyList<Rule> all, Scope scope)
    {
        var rules = all.Where(rule => rule.Field.IsOfBody).ToList();
        var rows = (
            from rule in rules
            let wanted = rule.WantedIn(scope)
            where wanted is not null
            select (rule.Field, Wanted: wanted)
        ).ToList();
        if (rows.Count == 0)
        {
            return scope.Message;
        }

        var built = rows.TrueForAll(row => row.Field.Kind == FieldKind.Sms)
            ? scope.Message.WithBody(new SmsBuilder(scope).Build(rows))
            : scope.Message.WithBody(Summary(rows.Where(row => row.Field.Kind == FieldKind.Summary)));

        // One field may have undone another, so the body is read back.
        var results = rules.Select(rule => rule.Check(scope with { Message = built })?.Result);
        if (results.FirstOrDefault(result => result?.Status == RuleStatus.Broken) is { } broken)
        {
            throw new SipFormatException(
                $"\"{broken.Source.Words}\" asks for {broken.Expected}, and the rest gives {broken.Actual}"
            );
        }

        // A table may give the wrong type on purpose.
        return scope.Message.Header("Content-Type") is { } type ? built.With("Content-Type", type) : built;
    }

    private static MessageSummary Summary(IEnumerable<(Field Field, Wanted Wanted)> rows) =>
        rows.OrderBy(row => row.Field.Entry)
            .Aggregate(new MessageSummary(), (summary, row) =>
                summary.With(
                    row.Field.Name,
                    row.Field.Entry,
                    row.Wanted.Fill?.Invoke() is { } value ? BodyFields.InSummary(row.Field, value) : null
                )
            );
}
