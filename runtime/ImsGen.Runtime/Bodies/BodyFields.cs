using System.Text;
using ImsGen.Runtime.Rules;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Sms;
using ImsGen.Sip.Summaries;

namespace ImsGen.Runtime.Bodies;

/// <summary>Reads and compares the fields of an SMS and the lines of a message summary.</summary>
internal static class BodyFields
{
    private const int References = 256;

    public static string? Read(Field field, SipMessage message) =>
        field.Kind == FieldKind.Sms ? message.Sms?[field.SmsField] : message.Summary?.ValueOf(field.Name, field.Entry);

    /// <summary>What the message has in the place of the body that the field belongs to; null if it has that body.</summary>
    public static string? Obstacle(Field field, SipMessage message)
    {
        var (isThere, error) =
            field.Kind == FieldKind.Sms
                ? (message.Sms is not null, message.SmsError)
                : (message.Summary is not null, message.SummaryError);
        return (isThere, error) switch
        {
            (true, _) => null,
            (_, not null) => $"a malformed body: {error}",
            _ when message.Body.IsEmpty => "no body",
            _ => $"a body of type {message.Header("Content-Type") ?? "unknown"}",
        };
    }

    /// <summary>A report shows an SMS with one field on each line.</summary>
    public static int? LineOf(Field field, SipMessage message)
    {
        var index =
            field.Kind == FieldKind.Sms
                ? message.Sms?.Fields.ToList().FindIndex(one => one.Key == field.SmsField)
                : LineInSummary(field, message);
        return index >= 0 ? message.BodyLine + index : null;
    }

    public static bool Same(Field field, string wanted, string actual, Comparison comparison) =>
        field switch
        {
            { Kind: FieldKind.Sms } => SameInSms(field.SmsField, wanted, actual),
            _ when IsAddress(field) => comparison.SameUri(UriIn(wanted), UriIn(actual)),
            { Entry: 0 } => Comparison.SameWord(wanted.Replace(" ", ""), actual.Replace(" ", "")),
            _ => wanted == actual,
        };

    /// <summary>A reference of one octet starts again after 255.</summary>
    public static string Wrapped(SmsField field, string value) =>
        field is SmsField.TpMr or SmsField.RpMessageReference && SipSyntax.Number<int>(value) is References
            ? "0"
            : value;

    /// <summary>A value of a table as a line of a summary has it.</summary>
    public static string InSummary(Field field, string value) =>
        !IsAddress(field) ? value
        : field.Entry == 0 ? FieldWriter.AsUri(value)
        : $"<{FieldWriter.AsUri(value)}>";

    private static bool IsAddress(Field field) =>
        new[] { MessageSummary.AccountName, "To", "From" }.Contains(field.Name, StringComparer.OrdinalIgnoreCase);

    private static string UriIn(string value) =>
        value.Contains('<') && NameAddress.TryParse(value, out var address)
            ? address.Uri.ToString()
            : FieldWriter.AsUri(value);

    /// <summary>A number that a table gives with no type of number may have any.</summary>
    private static bool SameInSms(SmsField field, string wanted, string actual) =>
        Wrapped(field, wanted) == actual
        || (field.IsAddress() && actual.StartsWith($"{wanted} (type ", StringComparison.Ordinal));

    private static int LineInSummary(Field field, SipMessage message)
    {
        var block = 0;
        foreach (var (index, line) in Encoding.UTF8.GetString(message.Body.Span).Split('\n').Index())
        {
            block += line.Trim().Length == 0 ? 1 : 0;
            if (block == field.Entry && Comparison.SameWord(line.Split(':')[0].Trim(), field.Name))
            {
                return index;
            }
        }

        return -1;
    }
}
