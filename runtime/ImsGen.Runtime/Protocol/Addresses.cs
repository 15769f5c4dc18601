using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Protocol;

/// <summary>Compares URIs and routes by RFC 3261 19.1.4.</summary>
internal static class Addresses
{
    public static Finding Same(string subject, SipUri expected, SipUri actual) =>
        Same(subject, expected.ToString(), actual.ToString());

    public static Finding Same(string subject, string expected, string actual) =>
        new(subject, AreSame(expected, actual), expected, actual);

    public static Finding SameRoute(string subject, IReadOnlyList<string> expected, IReadOnlyList<string> actual) =>
        new(subject, AreSame(expected, actual), Shown(expected) ?? "none", Shown(actual));

    public static bool AreSame(string left, string right) =>
        left == right
        || (SipUri.TryParse(left, out var one) && SipUri.TryParse(right, out var other) && one.IsEquivalentTo(other));

    private static bool AreSame(IReadOnlyList<string> left, IReadOnlyList<string> right) =>
        left.Count == right.Count && left.Zip(right).All(pair => AreSame(UriOf(pair.First), UriOf(pair.Second)));

    private static string UriOf(string entry) =>
        NameAddress.TryParse(entry, out var address) ? $"{address.Uri}" : entry;

    private static string? Shown(IReadOnlyList<string> route) => route.Count == 0 ? null : string.Join(", ", route);
}
