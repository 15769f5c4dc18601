using ImsGen.Sip.Messages;
using static ImsGen.Sip.Sms.SmsField;

namespace ImsGen.Sip.Sms;

internal static class TpduReader
{
    private const int Extension = 0x80;

    /// <summary>The RP message gives the direction, and says whether a report tells of a failure.</summary>
    public static Tpdu Read(ReadOnlyMemory<byte> octets, RpMessage carrier)
    {
        var reader = new OctetReader(octets, "TPDU");
        var first = reader.Octet(TpMti);
        var tpdu = new Tpdu { Type = TypeIn(carrier, first & 3) };
        foreach (var field in TpduLayout.Of(tpdu.Type).Where(field => field is > TpMti and <= TpUdl))
        {
            var isThere = field switch
            {
                TpFcs => carrier.IsError,
                TpPi => tpdu.Type.IsReport() || !reader.IsAtEnd,
                _ => tpdu.Has(field),
            };
            if (TpduLayout.ShiftOf(field) is { } shift)
            {
                tpdu = tpdu.WithNumber(field, (first >> shift) & (field == TpVpf ? 3 : 1));
            }
            else if (isThere)
            {
                tpdu = Read(tpdu, field, reader);
            }
        }

        reader.End();
        return tpdu;
    }

    private static TpduType TypeIn(RpMessage carrier, int indicator)
    {
        var type = TpduLayout.TypeOf(indicator, carrier.IsFromUe);
        var problem = type switch
        {
            _ when indicator == 3 => "which is reserved",
            _ when type.IsReport() != carrier.IsAnswer => $"and an {carrier.Type.Name()} carries no {type.Name()}",
            TpduType.Command => "and an SMS-COMMAND is not read",
            _ => null,
        };
        return problem is null ? type : throw new SipFormatException($"TP-MTI is {indicator}, {problem}");
    }

    private static Tpdu Read(Tpdu tpdu, SmsField field, OctetReader reader) =>
        field switch
        {
            TpOa or TpDa or TpRa => tpdu with { Address = SmsAddress.ReadTp(reader, field) },
            TpVp => tpdu with { Validity = reader.Octets(TpduLayout.ValidityLength(tpdu.ValidityFormat), field) },
            TpScts => tpdu with { TimeStamp = Time(field, reader) },
            TpDt => tpdu with { DischargeTime = Time(field, reader) },
            TpPi => tpdu with { Parameters = Parameters(reader) },
            TpUdl => UserData.Read(tpdu, reader),
            _ => tpdu.WithNumber(field, reader.Octet(field)),
        };

    private static DateTimeOffset Time(SmsField field, OctetReader reader) =>
        SemiOctets.UnpackTime(reader.Octets(SemiOctets.TimeLength, field).Span, field);

    /// <summary>Further octets of TP-PI have no meaning yet (TS 23.040 9.2.3.27).</summary>
    private static byte Parameters(OctetReader reader)
    {
        var first = reader.Octet(TpPi);
        var last = first;
        while ((last & Extension) != 0)
        {
            last = reader.Octet(TpPi);
        }

        return first;
    }
}
