using System.Collections;
using System.Runtime.InteropServices;

namespace ImsGen.Sip.Messages;

/// <summary>One <c>name[=value]</c>.</summary>
/// <param name="Name">The name as written.</param>
/// <param name="Value">The value as written, with its quotes; null for a flag such as <c>lr</c>.</param>
public readonly record struct SipParameter(string Name, string? Value)
{
    /// <summary>The value without quotes and escapes; empty for a flag.</summary>
    public string Text => SipSyntax.Unquote(Value ?? "");

    public override string ToString() => Value is null ? Name : $"{Name}={Value}";
}

/// <summary>Parameters in their written order. Names are compared without regard to case.</summary>
public sealed class SipParameters : IReadOnlyList<SipParameter>
{
    private readonly SipParameter[] items;

    internal SipParameters(IEnumerable<SipParameter> items) => this.items = [.. items];

    private SipParameters(SipParameter[] items) => this.items = items;

    public static SipParameters Empty { get; } = new([]);

    public int Count => items.Length;

    public SipParameter this[int index] => items[index];

    /// <summary>The unquoted value: empty for a flag, null if the parameter is absent.</summary>
    public string? this[string name] => IndexOf(name) is >= 0 and var index ? items[index].Text : null;

    /// <summary>Reads <c>a=1;b</c>, or with a comma as separator the parameters of a digest header.</summary>
    public static SipParameters Parse(string text, char separator = ';') =>
        From(CollectionsMarshal.AsSpan(SipSyntax.Split(text, separator)));

    public bool Contains(string name) => IndexOf(name) >= 0;

    /// <summary>Replaces the parameter in place, or appends it. The value is written as given: add any quotes yourself.</summary>
    public SipParameters With(string name, string? value = null) =>
        IndexOf(name) is >= 0 and var index
            ? new([.. items[..index], new(name, value), .. items[(index + 1)..]])
            : new([.. items, new(name, value)]);

    public SipParameters Without(string name) =>
        new(items.Where(item => !item.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));

    public IEnumerator<SipParameter> GetEnumerator() => items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Each parameter with a semicolon before it.</summary>
    public override string ToString() => string.Concat(items.Select(item => $";{item}"));

    internal static SipParameters From(ReadOnlySpan<string> pieces)
    {
        var items = new SipParameter[pieces.Length - pieces.Count("")];
        var count = 0;
        foreach (var piece in pieces)
        {
            if (piece.Length > 0)
            {
                items[count++] = Read(piece);
            }
        }

        return count == 0 ? Empty : new(items);
    }

    private static SipParameter Read(string piece) =>
        piece.IndexOf('=') is >= 0 and var sign
            ? new(piece[..sign].Trim(), piece[(sign + 1)..].Trim())
            : new(piece, null);

    private int IndexOf(string name)
    {
        for (var index = 0; index < items.Length; index++)
        {
            if (items[index].Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return index;
            }
        }

        return -1;
    }
}
