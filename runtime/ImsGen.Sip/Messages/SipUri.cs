using System.Diagnostics.CodeAnalysis;
using System.Net;

namespace ImsGen.Sip.Messages;

/// <summary>A sip, sips or tel URI in its parts. Any other scheme, such as urn, is kept whole in <see cref="User"/>.</summary>
public sealed class SipUri
{
    private static readonly RecentlyRead<SipUri?> Recent = new(Read);

    private readonly string text;

    private SipUri(string text, string scheme) => (this.text, Scheme) = (text, scheme);

    /// <summary>In lower case.</summary>
    public string Scheme { get; }

    /// <summary>The user of a SIP URI as written, the number of a tel URI, or all that follows any other scheme.</summary>
    public string? User { get; private init; }

    public string? Password { get; private init; }

    /// <summary>An IPv6 address keeps its brackets. Empty unless the scheme is sip or sips.</summary>
    public string Host { get; private init; } = "";

    public int? Port { get; private init; }

    public SipParameters Parameters { get; private init; } = SipParameters.Empty;

    /// <summary>What follows the question mark.</summary>
    public SipParameters Headers { get; private init; } = SipParameters.Empty;

    /// <summary>The host, if it is an IP address and not a name.</summary>
    public IPAddress? Address => AddressOf(Host);

    /// <exception cref="SipFormatException">The text is not a URI.</exception>
    public static SipUri Parse(string text) =>
        TryParse(text, out var uri) ? uri : throw new SipFormatException($"{SipSyntax.Excerpt(text)} is not a URI");

    public static bool TryParse(string? text, [NotNullWhen(true)] out SipUri? uri) =>
        (uri = text is null ? null : Recent.Of(text)) is not null;

    /// <summary>Compares by RFC 3261 19.1.4, and tel URIs by RFC 3966 4. The relation is not transitive, so it is not Equals.</summary>
    public bool IsEquivalentTo(SipUri other) => Scheme == other.Scheme && UriEquivalence.Holds(this, other);

    /// <summary>The URI as it was written.</summary>
    public override string ToString() => text;

    internal static IPAddress? AddressOf(string host) =>
        (host.Contains(':') || host.Count('.') == 3) && IPAddress.TryParse(host.AsSpan().Trim("[]"), out var address)
            ? address
            : null;

    private static SipUri? Read(string text)
    {
        if (
            text.Split(':', 2) is not [{ Length: > 0 } scheme, { Length: > 0 } rest]
            || !char.IsAsciiLetter(scheme[0])
            || !scheme.All(c => char.IsAsciiLetterOrDigit(c) || c is '+' or '-' or '.')
            || rest.Any(c => c is <= ' ' or '<' or '>' or '"')
        )
        {
            return null;
        }

        scheme = scheme.ToLowerInvariant();
        return scheme switch
        {
            "sip" or "sips" => ReadSip(text, scheme, rest),
            "tel" => rest.Split(';') is [{ Length: > 0 } number, .. var parameters]
                ? new(text, scheme) { User = number, Parameters = SipParameters.From(parameters) }
                : null,
            _ => new(text, scheme) { User = rest },
        };
    }

    private static SipUri? ReadSip(string text, string scheme, string rest)
    {
        // The user may hold ';' and '?', but only an escaped '@'.
        var at = rest.IndexOf('@');
        var userInfo = at < 0 ? [] : rest[..at].Split(':', 2);
        var afterUser = rest[(at + 1)..].Split('?', 2);
        var pieces = afterUser[0].Split(';');
        return userInfo is ["", ..] || !SipSyntax.TryHostPort(pieces[0], out var host, out var port)
            ? null
            : new(text, scheme)
            {
                User = userInfo.ElementAtOrDefault(0),
                Password = userInfo.ElementAtOrDefault(1),
                Host = host,
                Port = port,
                Parameters = SipParameters.From(pieces.AsSpan(1)),
                Headers = SipParameters.From(afterUser is [_, var headers] ? headers.Split('&') : []),
            };
    }
}
