using ImsGen.Sip.Messages;
using ImsGen.Sip.Sms;

namespace ImsGen.Runtime.Reports;

/// <summary>The lines of a message as a report shows them. An SMS has a line for each field, and then one for its octets.</summary>
internal static class MessageLines
{
    public static string[] Of(ReadOnlyMemory<byte> bytes)
    {
        var lines = Printable.Lines(bytes.Span);
        if (WithSms(bytes) is not { } message)
        {
            return lines;
        }

        var fields = message.Sms is { } sms
            ? sms.Fields.Select(one => $"{one.Key.Name()}: {one.Key.Explain(one.Value, sms.IsFromUe)}")
            : [$"Not a valid SMS: {message.SmsError}"];
        var octets = $"Octets: {BitConverter.ToString(message.Body.ToArray()).Replace('-', ' ')}";
        return [.. lines.Take(message.BodyLine), .. fields.Select(Printable.Line), octets];
    }

    private static SipMessage? WithSms(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            return SipMessage.Parse(bytes) is ({ Sms: not null } or { SmsError: not null }) and var message
                ? message
                : null;
        }
        catch (SipFormatException)
        {
            return null;
        }
    }
}
