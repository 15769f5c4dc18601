using System.Diagnostics.CodeAnalysis;

namespace ImsGen.Sip.Messages;

/// <summary>One entry of a Via header (RFC 3261 20.42).</summary>
public sealed class Via
{
    private static readonly RecentlyRead<Via?> Recent = new(Read);

    private Via(string protocol, string transport, string host, int? port, SipParameters parameters) =>
        (Protocol, Transport, Host, Port, Parameters) = (protocol, transport, host, port, parameters);

    /// <summary>Such as <c>SIP/2.0</c>.</summary>
    public string Protocol { get; }

    /// <summary>Such as <c>UDP</c>, as written.</summary>
    public string Transport { get; }

    /// <summary>An IPv6 address keeps its brackets.</summary>
    public string Host { get; }

    public int? Port { get; }

    public SipParameters Parameters { get; }

    public string SentBy => field ??= Port is { } port ? $"{Host}:{SipSyntax.Digits(port)}" : Host;

    public string? Branch => field ??= Parameters["branch"];

    /// <summary>A branch that no other request has, with the magic cookie of RFC 3261 8.1.1.7.</summary>
    public static string NewBranch() => "z9hG4bK" + SipSyntax.NewToken();

    public static bool TryParse(string? text, [NotNullWhen(true)] out Via? via) =>
        (via = text is null ? null : Recent.Of(text)) is not null;

    /// <inheritdoc cref="SipParameters.With"/>
    public Via With(string name, string? value = null) =>
        new(Protocol, Transport, Host, Port, Parameters.With(name, value));

    public override string ToString() => $"{Protocol}/{Transport} {SentBy}{Parameters}";

    private static Via? Read(string text) =>
        HeaderValue.TryParse(text, out var value)
        && value.Main.Split('/', StringSplitOptions.TrimEntries) is [var name, var version, var rest]
        && SipSyntax.IsToken(name)
        && SipSyntax.IsToken(version)
        && SipSyntax.Words(rest) is [var transport, _, ..]
        && SipSyntax.IsToken(transport)
        && SipSyntax.TryHostPort(rest[transport.Length..].Trim(), out var host, out var port)
            ? new($"{name}/{version}", transport, host, port, value.Parameters)
            : null;
}
