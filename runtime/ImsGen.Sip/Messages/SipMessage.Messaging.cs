using ImsGen.Sip.Sms;
using ImsGen.Sip.Summaries;

namespace ImsGen.Sip.Messages;

// The bodies of SMS and of message waiting.
public sealed partial class SipMessage
{
    /// <summary>The SMS in the body. Null if there is none, or if <see cref="SmsError"/> says why it is unreadable.</summary>
    public RpMessage? Sms => SmsBody.Value;

    public string? SmsError => SmsBody.Error;

    /// <summary>The message summary in the body. Null if there is none, or if <see cref="SummaryError"/> says why it is unreadable.</summary>
    public MessageSummary? Summary => SummaryBody.Value;

    public string? SummaryError => SummaryBody.Error;

    private Decoded<RpMessage> SmsBody => field ??= Decode(RpMessage.ContentType, RpMessage.Parse);

    private Decoded<MessageSummary> SummaryBody =>
        field ??= Decode(MessageSummary.ContentType, body => MessageSummary.Parse(body.Span));

    public SipMessage WithBody(RpMessage sms) => WithBody(RpMessage.ContentType, sms.ToBytes());

    public SipMessage WithBody(MessageSummary summary) => WithBody(MessageSummary.ContentType, summary.ToBytes());

    private Decoded<T> Decode<T>(string contentType, Func<ReadOnlyMemory<byte>, T> parse)
        where T : class
    {
        if (
            Body.IsEmpty
            || !contentType.Equals(Header("Content-Type")?.Split(';')[0].Trim(), StringComparison.OrdinalIgnoreCase)
        )
        {
            return Decoded<T>.Nothing;
        }

        try
        {
            return new(parse(Body), null);
        }
        catch (SipFormatException error)
        {
            return new(null, error.Message);
        }
    }

    private sealed record Decoded<T>(T? Value, string? Error)
        where T : class
    {
        public static Decoded<T> Nothing { get; } = new(null, null);
    }
}
