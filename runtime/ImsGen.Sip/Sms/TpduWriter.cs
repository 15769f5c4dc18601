using static ImsGen.Sip.Sms.SmsField;

namespace ImsGen.Sip.Sms;

internal static class TpduWriter
{
    /// <inheritdoc cref="RpCodec.Write"/>
    public static byte[] Write(Tpdu message, SmsField? endBefore)
    {
        var end = endBefore switch
        {
            { } field when TpduLayout.ShiftOf(field) is not null => TpMti,
            > TpUdl => TpUdl,
            _ => endBefore,
        };
        return [.. message.Fields.TakeWhile(field => field != end).SelectMany(field => OctetsOf(message, field))];
    }

    private static byte[] OctetsOf(Tpdu tpdu, SmsField field) =>
        field switch
        {
            TpMti => [FirstOctet(tpdu)],
            TpOa or TpDa or TpRa => SmsAddress.WriteTp(tpdu.Address),
            TpPi when tpdu.Parameters >= 0x80 => [tpdu.Parameters.Value, 0],
            TpVp => tpdu.Validity.ToArray(),
            TpScts => SemiOctets.PackTime(tpdu.TimeStamp),
            TpDt => SemiOctets.PackTime(tpdu.DischargeTime),
            TpUdl => UserData.Write(tpdu),
            _ when field > TpUdl || TpduLayout.ShiftOf(field) is not null => [],
            _ => [(byte)tpdu.NumberOf(field)],
        };

    private static byte FirstOctet(Tpdu tpdu) =>
        (byte)tpdu.Fields.Sum(field => TpduLayout.ShiftOf(field) is { } shift ? tpdu.NumberOf(field) << shift : 0);
}
