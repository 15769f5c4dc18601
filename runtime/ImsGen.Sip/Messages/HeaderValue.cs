using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace ImsGen.Sip.Messages;

/// <summary>Any header value of the form <c>main;name=value;flag</c>.</summary>
public sealed class HeaderValue(string main, SipParameters parameters)
{
    private static readonly RecentlyRead<HeaderValue> Recent = new(Read);

    /// <summary>What stands before the first semicolon outside quotes and angle brackets.</summary>
    public string Main { get; } = main;

    public SipParameters Parameters { get; } = parameters;

    /// <inheritdoc cref="SipParameters.this[string]"/>
    public string? this[string name] => Parameters[name];

    /// <summary>Reads any text, however odd.</summary>
    public static HeaderValue Parse(string text) => Recent.Of(text);

    /// <summary>Fails on an open quote or bracket, and on a parameter whose name is not a token.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out HeaderValue? value)
    {
        value =
            text is not null
            && SipSyntax.QuotesAreClosed(text)
            && Parse(text) is var read
            && read.Parameters.All(p => SipSyntax.IsToken(p.Name))
                ? read
                : null;
        return value is not null;
    }

    /// <inheritdoc cref="SipParameters.With"/>
    public HeaderValue With(string name, string? value = null) => new(Main, Parameters.With(name, value));

    public HeaderValue Without(string name) => new(Main, Parameters.Without(name));

    public override string ToString() => $"{Main}{Parameters}";

    private static HeaderValue Read(string text)
    {
        var pieces = SipSyntax.Split(text, ';');
        return new(pieces[0], SipParameters.From(CollectionsMarshal.AsSpan(pieces)[1..]));
    }
}
