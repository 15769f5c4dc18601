using System.Globalization;
using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sms;

/// <summary>Digits and times with two digits in an octet, the first in its low half (TS 23.040 9.1.2.3).</summary>
internal static class SemiOctets
{
    public const int TimeLength = 7;
    public const string Digits = "0123456789*#abc";

    private const string TimeFormat = "yyyyMMddHHmmss";
    private const int Filler = 0x0F;
    private const int WestOfGreenwich = 0x08;
    private const int MostQuarters = 14 * 4;

    /// <summary>A time stamp has no century, and is taken to be of this one.</summary>
    public static DateTimeOffset FirstTime { get; } = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static byte[] Pack(string digits) =>
        [
            .. digits
                .Select(digit => Digits.IndexOf(digit))
                .Chunk(2)
                .Select(pair => (byte)(pair[0] | ((pair.Length > 1 ? pair[1] : Filler) << 4))),
        ];

    public static string Unpack(ReadOnlySpan<byte> octets, SmsField field)
    {
        var halves = octets.ToArray().SelectMany(octet => new[] { octet & 0x0F, octet >> 4 }).ToArray();
        var digits = halves is [.. var rest, Filler] ? rest : halves;
        return digits.Contains(Filler)
            ? throw new SipFormatException($"{field.Name()} has a filler before its last digit")
            : string.Concat(digits.Select(digit => Digits[digit]));
    }

    /// <summary>TS 23.040 9.2.3.11.</summary>
    public static byte[] PackTime(DateTimeOffset time)
    {
        var quarters = (int)time.Offset.TotalMinutes / 15;
        var octets = Pack(string.Create(CultureInfo.InvariantCulture, $"{time:yyMMddHHmmss}{Math.Abs(quarters):00}"));
        octets[^1] |= (byte)(quarters < 0 ? WestOfGreenwich : 0);
        return octets;
    }

    public static DateTimeOffset UnpackTime(ReadOnlySpan<byte> octets, SmsField field)
    {
        var zone = octets[^1];
        var quarters = ((zone & 0x07) * 10) + (zone >> 4);
        var digits = $"20{Unpack(octets[..^1], field)}";
        var isTime = DateTime.TryParseExact(digits, TimeFormat, CultureInfo.InvariantCulture, default, out var local);
        return isTime && zone >> 4 <= 9 && quarters <= MostQuarters
            ? new(local, TimeSpan.FromMinutes(quarters * ((zone & WestOfGreenwich) == 0 ? 15 : -15)))
            : throw new SipFormatException($"{field.Name()} is {SmsText.Hex(octets)}, which is no time");
    }
}
