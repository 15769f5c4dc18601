using System.Text.RegularExpressions;
using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sms;

/// <summary>A number, or the name of a sender (TS 23.040 9.1.2.5).</summary>
public sealed partial record SmsAddress
{
    private const byte Unknown = 0x81;
    private const byte International = 0x91;
    private const byte Alphanumeric = 0xD0;
    private const int MostOctets = 10;

    private SmsAddress(string value, byte type) => (Value, Type) = (value, type);

    /// <summary>The digits with no "+", or the name.</summary>
    public string Value { get; }

    /// <summary>The octet with the type of number and the numbering plan.</summary>
    public byte Type { get; }

    /// <summary>With a "+" if it is international.</summary>
    internal string Dialled => (Type & 0xF0) == (International & 0xF0) ? $"+{Value}" : Value;

    private bool IsName => IsNameType(Type);

    private byte[] Octets => IsName ? Septets.Pack(SmsText.Encode(Value, SmsAlphabet.Gsm7)) : SemiOctets.Pack(Value);

    [GeneratedRegex(@"\A(?<dialled>.+?)(?: \(type (?<type>[0-9A-F]{2})\))?\z", RegexOptions.Singleline)]
    private static partial Regex Written { get; }

    /// <summary>Reads what <see cref="ToString"/> gives: "+15555550100", "5550100", "5550100 (type A1)" or "Bank".</summary>
    /// <exception cref="SipFormatException">It is empty or too long.</exception>
    public static SmsAddress Parse(string text)
    {
        var match = Written.Match(text);
        var dialled = match.Groups["dialled"].Value;
        var type = match.Groups["type"] is { Success: true } stated
            ? Convert.FromHexString(stated.Value)[0]
            : UsualType(dialled);
        var address = new SmsAddress(IsNameType(type) ? dialled : dialled.TrimStart('+'), type);
        var isValid = address.IsName || address.Value.All(SemiOctets.Digits.Contains);
        return isValid && address.Octets.Length is > 0 and <= MostOctets
            ? address
            : throw new SipFormatException($"{SipSyntax.Excerpt(text)} is no address of 1 to 20 digits or 11 letters");
    }

    public override string ToString() => Type == UsualType(Dialled) ? Dialled : $"{Dialled} (type {Type:X2})";

    /// <summary>In an RP message, its length counts octets (TS 24.011 8.2.5.1). Null if it is empty.</summary>
    internal static SmsAddress? ReadRp(OctetReader reader, SmsField field)
    {
        var octets = reader.Counted(field, most: MostOctets + 1).Span;
        return octets switch
        {
            { Length: < 2 } => null,
            _ when IsNameType(octets[0]) => throw new SipFormatException(
                $"{field.Name()} has a reserved type of number"
            ),
            _ => new(SemiOctets.Unpack(octets[1..], field), octets[0]),
        };
    }

    /// <summary>In a TPDU, its length counts semi-octets. Null if it is empty.</summary>
    internal static SmsAddress? ReadTp(OctetReader reader, SmsField field)
    {
        var length = reader.Octet(field);
        if (length > MostOctets * 2)
        {
            throw new SipFormatException($"{field.Name()} has {length} digits, and the most is {MostOctets * 2}");
        }

        var type = reader.Octet(field);
        var octets = reader.Octets((length + 1) / 2, field).Span;
        var value = IsNameType(type)
            ? SmsText.Decode(Septets.Unpack(octets, length * 4 / 7), SmsAlphabet.Gsm7)
            : SemiOctets.Unpack(octets, field);
        if (!IsNameType(type) && value.Length != length)
        {
            throw new SipFormatException($"{field.Name()} has {value.Length} digits, and its length says {length}");
        }

        return value.Length == 0 ? null : new(value, type);
    }

    internal static byte[] WriteRp(SmsAddress? address) =>
        address is null ? [0] : [(byte)(address.Octets.Length + 1), address.Type, .. address.Octets];

    internal static byte[] WriteTp(SmsAddress? address) =>
        address is null ? [0, Unknown] : [(byte)address.SemiOctetCount(), address.Type, .. address.Octets];

    private static bool IsNameType(byte type) => (type & 0x70) == (Alphanumeric & 0x70);

    private static byte UsualType(string dialled) =>
        dialled switch
        {
            ['+', .. var digits] when digits.All(char.IsAsciiDigit) => International,
            _ when dialled.All(sign => char.IsAsciiDigit(sign) || sign is '*' or '#') => Unknown,
            _ => Alphanumeric,
        };

    private int SemiOctetCount() =>
        IsName ? ((SmsText.Encode(Value, SmsAlphabet.Gsm7).Length * 7) + 3) / 4 : Value.Length;
}
