namespace ImsGen.Sip.Messages;

/// <summary>One header line of a message.</summary>
/// <param name="Name">The name as it was written, such as <c>f</c> or <c>FROM</c>.</param>
/// <param name="Value">The value, unfolded and trimmed.</param>
/// <param name="Line">The 0-based line of the message on which the header starts.</param>
public sealed record SipHeader(string Name, string Value, int Line)
{
    private Memo<IReadOnlyList<string>> entries;

    /// <summary>The long name in its usual case, such as <c>From</c>.</summary>
    public string CanonicalName => HeaderNames.Canonical(Name);

    /// <summary>The entries of a list header, or else the one value.</summary>
    public IReadOnlyList<string> Values =>
        HeaderNames.IsList(Name) ? entries.Of(Value, text => SipSyntax.SplitList(text).AsReadOnly()) : [Value];

    /// <summary>Compares names without regard to case or compact form.</summary>
    public bool Is(string name) => HeaderNames.Same(Name, name);

    public override string ToString() => $"{Name}: {Value}";
}
