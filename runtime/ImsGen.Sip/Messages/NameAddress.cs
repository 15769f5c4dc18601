using System.Diagnostics.CodeAnalysis;

namespace ImsGen.Sip.Messages;

/// <summary>A value of From, To, Contact, Route and their like: <c>"Name" &lt;uri&gt;;parameters</c> (RFC 3261 20.10).</summary>
public sealed class NameAddress(SipUri uri, string? displayName = null, SipParameters? parameters = null)
{
    private static readonly RecentlyRead<NameAddress?> Recent = new(Read);

    public SipUri Uri { get; } = uri;

    /// <summary>Without quotes and escapes.</summary>
    public string? DisplayName { get; } = displayName;

    /// <summary>The header's parameters. Where the URI has no angle brackets, all parameters are the header's.</summary>
    public SipParameters Parameters { get; } = parameters ?? SipParameters.Empty;

    public string? Tag => field ??= Parameters["tag"];

    public static bool TryParse(string? text, [NotNullWhen(true)] out NameAddress? address) =>
        (address = text is null ? null : Recent.Of(text)) is not null;

    /// <inheritdoc cref="SipParameters.With"/>
    public NameAddress With(string name, string? value = null) => new(Uri, DisplayName, Parameters.With(name, value));

    public NameAddress Without(string name) => new(Uri, DisplayName, Parameters.Without(name));

    public override string ToString() =>
        $"{(DisplayName is null ? "" : SipSyntax.Quote(DisplayName) + " ")}<{Uri}>{Parameters}";

    private static NameAddress? Read(string text)
    {
        if (!HeaderValue.TryParse(text, out var value))
        {
            return null;
        }

        var main = value.Main;
        var open = SipSyntax.IndexOutside(main, '<');
        return (open < 0 || main.EndsWith('>')) && SipUri.TryParse(open < 0 ? main : main[(open + 1)..^1], out var uri)
            ? new(uri, open > 0 ? SipSyntax.Unquote(main[..open].Trim()) : null, value.Parameters)
            : null;
    }
}
