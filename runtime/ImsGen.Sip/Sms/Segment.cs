using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sms;

/// <summary>An information element of a user data header (TS 23.040 9.2.3.24).</summary>
public sealed class HeaderElement(byte id, ReadOnlyMemory<byte> data)
{
    public byte Id => id;

    public ReadOnlyMemory<byte> Data => data;
}

/// <summary>The place of a TPDU in a concatenated message (TS 23.040 9.2.3.24.1 and 9.2.3.24.8).</summary>
public sealed record Segment
{
    internal const byte NarrowId = 0;
    internal const byte WideId = 8;

    /// <summary>The same in all segments of one message.</summary>
    public ushort Reference { get; init; }

    /// <summary>The reference takes 16 bits, not 8.</summary>
    public bool IsWide { get; init; }

    public byte Count { get; init; } = 1;

    /// <summary>From 1.</summary>
    public byte Number { get; init; } = 1;

    public HeaderElement ToElement() =>
        IsWide
            ? new(WideId, new[] { (byte)(Reference >> 8), (byte)Reference, Count, Number })
            : new(NarrowId, new[] { (byte)Reference, Count, Number });

    public override string ToString() => $"segment {SipSyntax.Digits(Number)} of {SipSyntax.Digits(Count)}";

    internal static bool IsIn(HeaderElement element) => element.Id is NarrowId or WideId;

    /// <summary>Null if the element does not have the length that its identifier asks for.</summary>
    internal static Segment? In(HeaderElement element) =>
        (element.Id, element.Data.ToArray()) switch
        {
            (NarrowId, [var reference, var count, var number]) => new()
            {
                Reference = reference,
                Count = count,
                Number = number,
            },
            (WideId, [var high, var low, var count, var number]) => new()
            {
                Reference = (ushort)((high << 8) | low),
                IsWide = true,
                Count = count,
                Number = number,
            },
            _ => null,
        };
}
