using System.Globalization;
using ImsGen.Sip.Messages;
using static ImsGen.Sip.Sms.SmsField;

namespace ImsGen.Sip.Sms;

internal static class SmsFieldReader
{
    public const string TimeFormat = "yyyy-MM-dd HH:mm:ss zzz";

    public static string? Read(RpMessage message, SmsField field) =>
        field switch
        {
            RpMessageType => SipSyntax.Digits((int)message.Type),
            RpMessageReference => SipSyntax.Digits(message.Reference),
            RpOriginatorAddress => message.IsData ? message.Originator?.ToString() : null,
            RpDestinationAddress => message.IsData ? message.Destination?.ToString() : null,
            RpCause => message.IsError ? SipSyntax.Digits(message.Cause) : null,
            RpUserData => message.Tpdu?.Type.Name(),
            _ => message.Tpdu is { } tpdu && tpdu.Has(field) ? Read(tpdu, field) : null,
        };

    private static string? Read(Tpdu tpdu, SmsField field) =>
        field switch
        {
            TpOa or TpDa or TpRa => tpdu.Address?.ToString(),
            TpVp => tpdu.Validity.Span is [var relative] ? SipSyntax.Digits(relative) : SmsText.Hex(tpdu.Validity.Span),
            TpScts => tpdu.TimeStamp.ToString(TimeFormat, CultureInfo.InvariantCulture),
            TpDt => tpdu.DischargeTime.ToString(TimeFormat, CultureInfo.InvariantCulture),
            TpUd => tpdu.Text,
            _ => SipSyntax.Digits(tpdu.NumberOf(field)),
        };
}
