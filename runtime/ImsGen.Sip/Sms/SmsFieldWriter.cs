using System.Globalization;
using ImsGen.Sip.Messages;
using static ImsGen.Sip.Sms.SmsField;

namespace ImsGen.Sip.Sms;

internal static class SmsFieldWriter
{
    public static RpMessage Write(RpMessage message, SmsField field, string? value) =>
        (field, value) switch
        {
            (RpOriginatorAddress, _) => message with { Originator = Address(value) },
            (RpDestinationAddress, _) => message with { Destination = Address(value) },
            (RpUserData or TpMti, null) => message with { Tpdu = null },
            (RpMessageType, not null) => OfType(message, (RpType)Number(field, value)),
            (RpMessageReference, not null) => message with { Reference = (byte)Number(field, value) },
            (RpCause, not null) => message with { Cause = (byte)Number(field, value) },
            (TpMti, not null) => message with { Tpdu = OfType(message, Number(field, value)) },
            (> TpMti, null) => message with { Tpdu = message.Tpdu is { } tpdu ? Without(tpdu, field) : null },
            (> TpMti, not null) => message with { Tpdu = With(Announcing(message.Tpdu, field), field, value) },
            _ => message,
        };

    private static SmsAddress? Address(string? value) => value is null ? null : SmsAddress.Parse(value);

    /// <summary>A TPDU belongs to one type of RP message.</summary>
    private static RpMessage OfType(RpMessage message, RpType type) =>
        type == message.Type ? message : message with { Type = type, Tpdu = null };

    private static Tpdu OfType(RpMessage carrier, int indicator)
    {
        const byte UnspecifiedError = 0xFF;
        var type = TpduLayout.TypeOf(indicator, carrier.IsFromUe);
        var tpdu = carrier.Tpdu ?? new() { Type = type, FailureCause = carrier.IsError ? UnspecifiedError : null };
        return tpdu with { Type = type };
    }

    /// <summary>The TPDU with the bit of TP-PI set, if the field has one.</summary>
    private static Tpdu Announcing(Tpdu? tpdu, SmsField field)
    {
        if (tpdu is null || !TpduLayout.Of(tpdu.Type).Contains(field))
        {
            throw new SipFormatException($"an {tpdu?.Type.Name() ?? "RP message with no TPDU"} has no {field.Name()}");
        }

        var bit = TpduLayout.Of(tpdu.Type).Contains(TpPi) ? TpduLayout.ParameterBitOf(field) : 0;
        return bit == 0 ? tpdu : tpdu with { Parameters = (byte)((tpdu.Parameters ?? 0) | bit) };
    }

    private static Tpdu With(Tpdu tpdu, SmsField field, string value) =>
        field switch
        {
            TpOa or TpDa or TpRa => tpdu with { Address = Address(value) },
            TpVp => WithValidity(tpdu, SmsText.OctetsIn(value) ?? [(byte)Number(field, value)]),
            TpScts => tpdu with { TimeStamp = Time(field, value) },
            TpDt => tpdu with { DischargeTime = Time(field, value) },
            TpUd => tpdu.WithText(value),
            _ => tpdu.WithNumber(field, Number(field, value)),
        };

    private static Tpdu WithValidity(Tpdu tpdu, byte[] validity)
    {
        byte[] formats = [tpdu.ValidityFormat, 2, 3];
        return Array.Find(formats, format => TpduLayout.ValidityLength(format) == validity.Length) is > 0 and var fit
            ? tpdu with
            {
                ValidityFormat = fit,
                Validity = validity,
            }
            : throw new SipFormatException("TP-VP has one octet or seven");
    }

    private static Tpdu Without(Tpdu tpdu, SmsField field) =>
        field switch
        {
            TpOa or TpDa or TpRa => tpdu with { Address = null },
            TpVp => tpdu.WithNumber(TpVpf, 0),
            TpPi => tpdu with { Parameters = null },
            TpUd => tpdu with { Data = default },
            > TpUdl => tpdu with { Header = null },
            _ => tpdu with { Parameters = (byte?)(tpdu.Parameters & ~TpduLayout.ParameterBitOf(field)) },
        };

    private static int Number(SmsField field, string value)
    {
        var most = field switch
        {
            RpMessageType => (int)RpType.Smma,
            RpCause => 127,
            TpMti => 2,
            TpVpf => 3,
            ConcatenationReference => ushort.MaxValue,
            _ => TpduLayout.ShiftOf(field) is null ? byte.MaxValue : 1,
        };
        return SipSyntax.Number<int>(value) is { } number && number <= most
            ? number
            : throw new SipFormatException($"{field.Name()} is 0 to {most}, not {SipSyntax.Excerpt(value)}");
    }

    private static DateTimeOffset Time(SmsField field, string value) =>
        DateTimeOffset.TryParseExact(
            value,
            SmsFieldReader.TimeFormat,
            CultureInfo.InvariantCulture,
            default,
            out var time
        )
            ? time
            : throw new SipFormatException($"{field.Name()} is a time, not {SipSyntax.Excerpt(value)}");
}
