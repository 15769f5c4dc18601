using System.Text.RegularExpressions;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Profiles;

/// <summary>A number as a person dials it, and the URIs that a phone makes of it (TS 24.229 5.1.2A.1.2 and 5.1.2A.1.5).</summary>
internal static partial class DialledNumber
{
    /// <summary>What ImsGen suggests. The SS takes the call itself, so any number that is no emergency number will do.</summary>
    public const string Suggested = "5550100";

    public static string Advice { get; } =
        $"Put \"calleeUri\": \"{Suggested}\" under \"ixit\" in the profile, and dial {Suggested}.";

    [GeneratedRegex(@"^\+?[0-9*#]{1,32}\z")]
    private static partial Regex Keys { get; }

    public static bool IsValid(string text) => Keys.IsMatch(text);

    public static string AsUri(string number, string homeDomain)
    {
        var uri = $"tel:{number.Replace("#", "%23", StringComparison.Ordinal)}";
        return IsGlobal(number) ? uri : $"{uri};phone-context={homeDomain}";
    }

    /// <summary>The number in a tel URI or in the user of a SIP URI; null if it holds none.</summary>
    public static string? In(string? uri)
    {
        if (!SipUri.TryParse(uri, out var parsed) || parsed is not { Scheme: "tel" or "sip", User: { } user })
        {
            return null;
        }

        var written = Uri.UnescapeDataString(user.Split(';')[0]);
        var number = string.Concat(written.Where(sign => sign is not ('-' or '.' or '(' or ')')));
        return IsValid(number) ? number : null;
    }

    /// <summary>Whether the URI is one of the forms in which a UE of these home domains may call the number.</summary>
    public static bool IsCalledBy(string uri, string number, IReadOnlyList<string> homeDomains)
    {
        if (In(uri) != number)
        {
            return false;
        }

        var parsed = SipUri.Parse(uri);
        if (parsed.Scheme == "sip" && !IsTelephonyAtHome(parsed, homeDomains))
        {
            return false;
        }

        return IsGlobal(number) || homeDomains.Any(domain => IsContextOf(domain, ContextIn(parsed)));
    }

    private static bool IsGlobal(string number) => number.StartsWith('+');

    private static bool IsTelephonyAtHome(SipUri uri, IReadOnlyList<string> homeDomains) =>
        uri.Parameters["user"]?.ToUpperInvariant() is "PHONE" or "DIALSTRING"
        && homeDomains.Contains(uri.Host, StringComparer.OrdinalIgnoreCase);

    private static string ContextIn(SipUri uri)
    {
        var parameters = uri.Scheme == "tel" ? uri.Parameters : SipParameters.From(uri.User!.Split(';').AsSpan(1));
        return parameters["phone-context"] ?? "";
    }

    // A geo-local number has the access network in front of the home domain (TS 24.229 7.2A.10).
    private static bool IsContextOf(string domain, string context) =>
        $".{context}".EndsWith($".{domain}", StringComparison.OrdinalIgnoreCase);
}
