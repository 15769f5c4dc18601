using System.Numerics;
using System.Runtime.InteropServices;

namespace ImsGen.Sip.Messages;

/// <summary>Keeps what a parser made of the last few texts, since many rules read the same header. Results must be immutable.</summary>
internal sealed class RecentlyRead<T>(Func<string, T> read)
{
    private const int Slots = 256;
    private const int LongestKept = 1024;

    // Each slot is replaced whole, so threads need no lock.
    private readonly Entry?[] entries = new Entry?[Slots];

    public T Of(string text)
    {
        if (text.Length > LongestKept)
        {
            return read(text);
        }

        var slot = Hash(text) & (Slots - 1);
        return (
            entries[slot] is { } known && known.Text == text ? known : entries[slot] = new(text, read(text))
        ).Result;
    }

    /// <summary>Several times as fast as a string's own. Texts that are made to collide only lose the saving.</summary>
    private static uint Hash(string text)
    {
        const int PerWord = sizeof(ulong) / sizeof(char);
        var hash = (uint)text.Length;
        foreach (var word in MemoryMarshal.Cast<char, ulong>(text))
        {
            hash = BitOperations.Crc32C(hash, word);
        }

        foreach (var letter in text.AsSpan(text.Length - (text.Length % PerWord)))
        {
            hash = BitOperations.Crc32C(hash, letter);
        }

        return hash;
    }

    private sealed record Entry(string Text, T Result);
}
