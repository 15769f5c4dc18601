using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sms;

/// <summary>TP-UDL and TP-UD with its header (TS 23.040 9.2.3.16 and 9.2.3.24).</summary>
internal static class UserData
{
    private const int MostOctets = 140;
    private const int MostSeptets = 160;

    /// <summary>UDHL, which does not count itself.</summary>
    public static int HeaderLength(Tpdu tpdu) => tpdu.Header?.Sum(element => element.Data.Length + 2) ?? 0;

    /// <summary>TP-UDL, in septets for the GSM alphabet and otherwise in octets.</summary>
    public static int Length(Tpdu tpdu) => TakenByHeader(tpdu) + tpdu.Data.Length;

    /// <summary>How much data fits behind its header.</summary>
    public static int Room(Tpdu tpdu) => Math.Max(0, Most(tpdu) - TakenByHeader(tpdu));

    /// <summary>A header that is not null says that TP-UDHI is set.</summary>
    public static Tpdu Read(Tpdu tpdu, OctetReader reader)
    {
        var length = Checked(reader.Octet(SmsField.TpUdl), tpdu);
        var isPacked = tpdu.Alphabet == SmsAlphabet.Gsm7;
        var octets = reader.Octets(isPacked ? Septets.OctetsFor(length) : length, SmsField.TpUd);
        if (tpdu.Header is not null)
        {
            var header = new OctetReader(octets, "user data").Counted(SmsField.Udhl, MostOctets - 1);
            tpdu = tpdu with { Header = Elements(new(header, "user data header")) };
        }

        if (TakenByHeader(tpdu) > length)
        {
            throw new SipFormatException($"TP-UDL is {length}, which is less than its header takes");
        }

        var data = (isPacked ? Septets.Unpack(octets.Span, length) : octets)[TakenByHeader(tpdu)..];
        return tpdu.Alphabet == SmsAlphabet.Ucs2 && data.Length % 2 != 0
            ? throw new SipFormatException("TP-UD is UCS2, and has an odd number of octets")
            : tpdu with
            {
                Data = data,
            };
    }

    public static byte[] Write(Tpdu tpdu)
    {
        var length = Checked(Length(tpdu), tpdu);
        byte[] units = [.. new byte[TakenByHeader(tpdu)], .. tpdu.Data.Span];
        var octets = tpdu.Alphabet == SmsAlphabet.Gsm7 ? Septets.Pack(units) : units;
        if (tpdu.Header is { } elements)
        {
            byte[] header = [(byte)HeaderLength(tpdu), .. elements.SelectMany(OctetsOf)];
            header.CopyTo(octets, 0);
        }

        return [(byte)length, .. octets];
    }

    private static byte[] OctetsOf(HeaderElement element) =>
        [element.Id, (byte)element.Data.Length, .. element.Data.Span];

    private static int Most(Tpdu tpdu) => tpdu.Alphabet == SmsAlphabet.Gsm7 ? MostSeptets : MostOctets;

    private static int Checked(int length, Tpdu tpdu) =>
        length <= Most(tpdu)
            ? length
            : throw new SipFormatException($"TP-UDL is {length}, and with this TP-DCS the most is {Most(tpdu)}");

    /// <summary>Packed text starts at the next whole septet.</summary>
    private static int TakenByHeader(Tpdu tpdu)
    {
        var octets = tpdu.Header is null ? 0 : HeaderLength(tpdu) + 1;
        return tpdu.Alphabet == SmsAlphabet.Gsm7 ? Septets.Covering(octets) : octets;
    }

    private static List<HeaderElement> Elements(OctetReader reader)
    {
        List<HeaderElement> elements = [];
        while (!reader.IsAtEnd)
        {
            elements.Add(new(reader.Octet(SmsField.Iei), reader.Counted(SmsField.Iedl, MostOctets)));
        }

        foreach (var element in elements.Where(Segment.IsIn))
        {
            var segment = Segment.In(element)
                ?? throw new SipFormatException($"IEDL is {element.Data.Length}, which does not fit IEI {element.Id}");
            if (segment.Number == 0 || segment.Number > segment.Count)
            {
                throw new SipFormatException($"its header says {segment}");
            }
        }

        return elements;
    }
}
