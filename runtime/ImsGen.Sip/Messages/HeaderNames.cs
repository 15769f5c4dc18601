using System.Collections.Frozen;
using System.Runtime.CompilerServices;

namespace ImsGen.Sip.Messages;

/// <summary>Compact forms, usual spelling, and which headers are comma-separated lists (RFC 3261 7.3).</summary>
internal static class HeaderNames
{
    private static readonly FrozenDictionary<char, string> LongForms = new Dictionary<char, string>
    {
        ['a'] = "Accept-Contact",
        ['b'] = "Referred-By",
        ['c'] = "Content-Type",
        ['d'] = "Request-Disposition",
        ['e'] = "Content-Encoding",
        ['f'] = "From",
        ['i'] = "Call-ID",
        ['j'] = "Reject-Contact",
        ['k'] = "Supported",
        ['l'] = "Content-Length",
        ['m'] = "Contact",
        ['o'] = "Event",
        ['r'] = "Refer-To",
        ['s'] = "Subject",
        ['t'] = "To",
        ['u'] = "Allow-Events",
        ['v'] = "Via",
        ['x'] = "Session-Expires",
        ['y'] = "Identity",
    }.ToFrozenDictionary();

    // A comma in these is part of the value.
    private static readonly FrozenSet<string> Singles = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        "Authentication-Info",
        "Authorization",
        "Call-ID",
        "Content-Disposition",
        "Content-ID",
        "Content-Length",
        "Content-Type",
        "CSeq",
        "Date",
        "Event",
        "Expires",
        "From",
        "Identity",
        "Max-Forwards",
        "MIME-Version",
        "Min-Expires",
        "Min-SE",
        "Organization",
        "P-Called-Party-ID",
        "P-Charging-Vector",
        "Priority",
        "Proxy-Authenticate",
        "Proxy-Authorization",
        "RAck",
        "Refer-To",
        "Referred-By",
        "Replaces",
        "Reply-To",
        "Retry-After",
        "RSeq",
        "Server",
        "Session-Expires",
        "Session-ID",
        "SIP-ETag",
        "SIP-If-Match",
        "Subject",
        "Subscription-State",
        "Timestamp",
        "To",
        "User-Agent",
        "WWW-Authenticate"
    );

    private static readonly FrozenSet<string> Known = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        [
            .. Singles,
            .. LongForms.Values,
            "Accept",
            "Accept-Encoding",
            "Accept-Language",
            "Alert-Info",
            "Allow",
            "Call-Info",
            "Content-Language",
            "Error-Info",
            "Feature-Caps",
            "Geolocation",
            "Geolocation-Routing",
            "History-Info",
            "In-Reply-To",
            "P-Access-Network-Info",
            "P-Asserted-Identity",
            "P-Asserted-Service",
            "P-Associated-URI",
            "P-Early-Media",
            "P-Preferred-Identity",
            "P-Preferred-Service",
            "P-Visited-Network-ID",
            "Path",
            "Privacy",
            "Proxy-Require",
            "Reason",
            "Record-Route",
            "Recv-Info",
            "Require",
            "Route",
            "Security-Client",
            "Security-Server",
            "Security-Verify",
            "Service-Route",
            "Unsupported",
            "Warning",
        ]
    );

    /// <summary>The long name in its usual case. An unknown name stays as it is.</summary>
    public static string Canonical(string name) => Known.TryGetValue(Long(name), out var known) ? known : name;

    /// <summary>The name as it is written. In its usual spelling it is the one string that all code uses, and so compares at once.</summary>
    public static string Shared(ReadOnlySpan<char> name) =>
        Known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var known) && name.SequenceEqual(known)
            ? known
            : name.ToString();

    /// <summary>The compact form, or the name itself where there is none.</summary>
    public static string Compact(string name) =>
        LongForms.Where(form => Same(form.Value, name)).Select(form => form.Key.ToString()).FirstOrDefault(name);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Same(string left, string right) =>
        ReferenceEquals(left, right)
        || (MayBeSame(left, right) && Long(left).Equals(Long(right), StringComparison.OrdinalIgnoreCase));

    public static bool IsKnown(string name) => Known.Contains(name);

    public static bool IsList(string name) => !Singles.Contains(Long(name));

    private static bool MayBeSame(string left, string right) =>
        left.Length == right.Length || left.Length == 1 || right.Length == 1;

    private static string Long(string name) =>
        name.Length == 1 ? LongForms.GetValueOrDefault(char.ToLowerInvariant(name[0]), name) : name;
}
