namespace ImsGen.Sip.Messages;

/// <summary>
/// Lets a record keep what it has read from one of its texts. It takes no part in the record's equality, and is read anew
/// in a copy whose text is another. Results must be immutable.
/// </summary>
internal struct Memo<T> : IEquatable<Memo<T>>
{
    // It is replaced whole, so threads need no lock.
    private Entry? entry;

    public T Of(string text, Func<string, T> read)
    {
        var known = entry;
        if (known is null || !ReferenceEquals(known.Text, text))
        {
            entry = known = new(text, read(text));
        }

        return known.Result;
    }

    public readonly bool Equals(Memo<T> other) => true;

    public override readonly bool Equals(object? obj) => obj is Memo<T>;

    public override readonly int GetHashCode() => 0;

    private sealed record Entry(string Text, T Result);
}
