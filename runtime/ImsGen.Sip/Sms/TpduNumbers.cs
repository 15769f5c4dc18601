using ImsGen.Sip.Messages;
using static ImsGen.Sip.Sms.SmsField;

namespace ImsGen.Sip.Sms;

/// <summary>The fields of a TPDU that are numbers.</summary>
internal static class TpduNumbers
{
    /// <summary>An identifier that TS 23.040 leaves to the two ends, for an element that only takes room.</summary>
    private const byte PaddingId = 0x80;

    public static int NumberOf(this Tpdu tpdu, SmsField field) =>
        field switch
        {
            TpMti => TpduLayout.IndicatorOf(tpdu.Type),
            TpMms => Bit(!tpdu.HasMoreMessages),
            TpLp => Bit(tpdu.PreventsLoop),
            TpRd => Bit(tpdu.RejectsDuplicates),
            TpVpf => tpdu.ValidityFormat,
            TpSri or TpSrr or TpSrq => Bit(tpdu.StatusReportFlag),
            TpUdhi => Bit(tpdu.Header is not null),
            TpRp => Bit(tpdu.HasReplyPath),
            TpFcs => tpdu.FailureCause ?? 0,
            TpPi => tpdu.Parameters ?? 0,
            TpMr => tpdu.Reference,
            TpPid => tpdu.ProtocolId,
            TpDcs => tpdu.CodingScheme,
            TpSt => tpdu.Status,
            TpUdl => UserData.Length(tpdu),
            Udhl => UserData.HeaderLength(tpdu),
            Iei => MainElement(tpdu).Id,
            Iedl => MainElement(tpdu).Data.Length,
            ConcatenationReference => SegmentOf(tpdu).Reference,
            SegmentCount => SegmentOf(tpdu).Count,
            SegmentNumber => SegmentOf(tpdu).Number,
            _ => throw new ArgumentOutOfRangeException(nameof(field)),
        };

    public static Tpdu WithNumber(this Tpdu tpdu, SmsField field, int number)
    {
        var (octet, isSet) = ((byte)number, number != 0);
        return field switch
        {
            TpMms => tpdu with { HasMoreMessages = !isSet },
            TpLp => tpdu with { PreventsLoop = isSet },
            TpRd => tpdu with { RejectsDuplicates = isSet },
            TpVpf => tpdu with { ValidityFormat = octet, Validity = UsualValidity(octet) },
            TpSri or TpSrr or TpSrq => tpdu with { StatusReportFlag = isSet },
            TpUdhi => tpdu with { Header = isSet ? tpdu.Header ?? [] : null },
            TpRp => tpdu with { HasReplyPath = isSet },
            TpFcs => tpdu with { FailureCause = octet },
            TpPi => tpdu with { Parameters = octet },
            TpMr => tpdu with { Reference = octet },
            TpPid => tpdu with { ProtocolId = octet },
            TpDcs => tpdu with { CodingScheme = octet },
            TpSt => tpdu with { Status = octet },
            TpUdl => tpdu with { Data = Repeated(tpdu.Data, tpdu.Data.Length + number - UserData.Length(tpdu)) },
            Udhl => Padded(tpdu, number - UserData.HeaderLength(tpdu)),
            Iei when octet is Segment.NarrowId or Segment.WideId => With(tpdu, SegmentOf(tpdu) with { IsWide = isSet }),
            Iei => With(tpdu, new HeaderElement(octet, MainElement(tpdu).Data)),
            Iedl => With(tpdu, new HeaderElement(MainElement(tpdu).Id, Repeated(MainElement(tpdu).Data, number))),
            ConcatenationReference => With(tpdu, SegmentOf(tpdu) with { Reference = (ushort)number }),
            SegmentCount => With(tpdu, SegmentOf(tpdu) with { Count = octet }),
            SegmentNumber => With(tpdu, SegmentOf(tpdu) with { Number = octet }),
            _ => throw new ArgumentOutOfRangeException(nameof(field)),
        };
    }

    private static int Bit(bool isSet) => isSet ? 1 : 0;

    private static Segment SegmentOf(Tpdu tpdu) => tpdu.Segment ?? new();

    /// <summary>The element that IEI and IEDL speak of: the one that concatenates, or else the first.</summary>
    private static HeaderElement MainElement(Tpdu tpdu) =>
        tpdu.ConcatenationElement ?? (tpdu.Header is [var first, ..] ? first : new Segment().ToElement());

    private static Tpdu With(Tpdu tpdu, Segment segment) =>
        tpdu with
        {
            Header = [segment.ToElement(), .. (tpdu.Header ?? []).Where(element => !Segment.IsIn(element))],
        };

    private static Tpdu With(Tpdu tpdu, HeaderElement main) =>
        tpdu with
        {
            Header = [main, .. (tpdu.Header ?? []).Where(element => element != MainElement(tpdu))],
        };

    /// <summary>A day, or the last day that a time stamp can give, or none in the enhanced format.</summary>
    private static byte[] UsualValidity(byte format) =>
        format switch
        {
            2 => [167],
            3 => SemiOctets.PackTime(SemiOctets.FirstTime.AddYears(100).AddDays(-1)),
            _ => new byte[TpduLayout.ValidityLength(format)],
        };

    private static Tpdu Padded(Tpdu tpdu, int octets) =>
        octets switch
        {
            0 => tpdu with { Header = tpdu.Header ?? [] },
            >= 2 => tpdu with { Header = [.. tpdu.Header ?? [], new(PaddingId, new byte[octets - 2])] },
            _ => throw new SipFormatException($"the elements of the header take {UserData.HeaderLength(tpdu)} octets"),
        };

    private static byte[] Repeated(ReadOnlyMemory<byte> data, int length) =>
        length >= 0
            ? [.. Enumerable.Range(0, length).Select(index => data.IsEmpty ? (byte)0 : data.Span[index % data.Length])]
            : throw new SipFormatException("TP-UDL is less than its header takes");
}
