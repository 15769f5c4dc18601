using System.Collections.Concurrent;

namespace ImsGen.Spec.Reading.Parsing;

/// <summary>Remembers what some words came to. A spec says the same thing in hundreds of places.</summary>
/// <typeparam name="T">It is shared, so it must never change.</typeparam>
internal sealed class Memo<T>(Func<string, T> read)
{
    /// <summary>An IDE keeps the generator loaded for days, so at this many texts it starts anew.</summary>
    private const int MostKept = 20_000;

    private readonly ConcurrentDictionary<string, T> _known = new(StringComparer.Ordinal);
    private int _count;

    public T Of(string text)
    {
        if (_known.TryGetValue(text, out var known))
        {
            return known;
        }

        if (Interlocked.Increment(ref _count) % MostKept == 0)
        {
            _known.Clear();
        }

        return _known[text] = read(text);
    }
}
