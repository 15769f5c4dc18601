using System.Text;
using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sms;

public enum SmsAlphabet
{
    Gsm7,

    /// <summary>8-bit data, or compressed text.</summary>
    Octets,
    Ucs2,
}

/// <summary>The alphabets of TS 23.038. National shift tables are not applied.</summary>
internal static class SmsText
{
    public const byte Ucs2Scheme = 0x08;
    public const byte OctetScheme = 0x04;

    private const byte Escape = 0x1B;

    // TS 23.038 6.2.1, by code.
    private const string Basic =
        "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ\eÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?"
        + "¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà";

    // TS 23.038 6.2.1.1: each character, and its code after the escape.
    private const string Extended = "\f^{}\\[~]|€";

    private static ReadOnlySpan<byte> ExtendedCodes => [0x0A, 0x14, 0x28, 0x29, 0x2F, 0x3C, 0x3D, 0x3E, 0x40, 0x65];

    /// <summary>TS 23.038 4. A reserved coding counts as the GSM alphabet.</summary>
    public static SmsAlphabet AlphabetOf(byte scheme) =>
        scheme switch
        {
            < 0x80 when (scheme & 0x20) != 0 || (scheme & 0x0C) == OctetScheme => SmsAlphabet.Octets,
            < 0x80 when (scheme & 0x0C) == Ucs2Scheme => SmsAlphabet.Ucs2,
            >= 0xE0 and < 0xF0 => SmsAlphabet.Ucs2,
            >= 0xF0 when (scheme & OctetScheme) != 0 => SmsAlphabet.Octets,
            _ => SmsAlphabet.Gsm7,
        };

    /// <summary>The TP-DCS that takes the text in the least room.</summary>
    public static byte SchemeFor(string text) =>
        OctetsIn(text) is not null ? OctetScheme
        : text.All(letter => CodesOf(letter) is not null) ? (byte)0
        : Ucs2Scheme;

    public static string Hex(ReadOnlySpan<byte> octets) => $"'{Convert.ToHexString(octets)}'H";

    /// <summary>The octets of '0A1B'H; null for any other text.</summary>
    public static byte[]? OctetsIn(string text) =>
        text is ['\'', .. var digits, '\'', 'H'] && digits.Length % 2 == 0 && digits.All(char.IsAsciiHexDigit)
            ? Convert.FromHexString(digits)
            : null;

    public static string Decode(ReadOnlySpan<byte> data, SmsAlphabet alphabet) =>
        alphabet switch
        {
            SmsAlphabet.Gsm7 => FromSeptets(data),
            SmsAlphabet.Ucs2 => Encoding.BigEndianUnicode.GetString(data),
            _ => Hex(data),
        };

    /// <exception cref="SipFormatException">The alphabet cannot hold the text.</exception>
    public static byte[] Encode(string text, SmsAlphabet alphabet) =>
        (alphabet, OctetsIn(text)) switch
        {
            (SmsAlphabet.Octets, var octets) => octets ?? Encoding.UTF8.GetBytes(text),
            (_, not null) => throw new SipFormatException("TP-UD is given as octets, and TP-DCS says that it is text"),
            (SmsAlphabet.Ucs2, _) => Encoding.BigEndianUnicode.GetBytes(text),
            _ => [.. text.SelectMany(letter => CodesOf(letter) ?? throw Lacks(letter))],
        };

    /// <summary>The length of the data without a character that is cut off at its end.</summary>
    public static int WholeCharacters(ReadOnlySpan<byte> data, SmsAlphabet alphabet)
    {
        if (alphabet != SmsAlphabet.Ucs2)
        {
            return alphabet == SmsAlphabet.Gsm7 && data is [.., Escape] ? data.Length - 1 : data.Length;
        }

        var units = data[..(data.Length & ~1)];
        var endsInHighSurrogate = units is [.., >= 0xD8 and <= 0xDB, _];
        return endsInHighSurrogate ? units.Length - 2 : units.Length;
    }

    private static SipFormatException Lacks(char letter) =>
        new($"the GSM alphabet of TP-DCS lacks the character U+{(int)letter:X4}");

    private static byte[]? CodesOf(char letter) =>
        (Basic.IndexOf(letter), Extended.IndexOf(letter)) switch
        {
            (>= 0 and not Escape and var code, _) => [(byte)code],
            (_, >= 0 and var place) => [Escape, ExtendedCodes[place]],
            _ => null,
        };

    /// <summary>An unknown code after the escape reads as it would without it, and a lone escape as a space.</summary>
    private static string FromSeptets(ReadOnlySpan<byte> septets)
    {
        var text = new StringBuilder(septets.Length);
        for (var index = 0; index < septets.Length; index++)
        {
            var isEscaped = septets[index] == Escape && index + 1 < septets.Length;
            index += isEscaped ? 1 : 0;
            var code = (byte)(septets[index] & 0x7F);
            var place = isEscaped ? ExtendedCodes.IndexOf(code) : -1;
            var plain = code == Escape ? ' ' : Basic[code];
            text.Append(place >= 0 ? Extended[place] : plain);
        }

        return text.ToString();
    }
}
