using ImsGen.Runtime.Rules;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Bodies;

/// <summary>The cid: URLs by which a header points to a part of its own message (RFC 2392 2).</summary>
internal static class ContentIds
{
    /// <summary>The Content-ID that a URL stands for; null if it is no cid: URL.</summary>
    public static string? Of(string url) =>
        url.StartsWith("cid:", StringComparison.OrdinalIgnoreCase) ? Uri.UnescapeDataString(url[4..]) : null;

    public static List<string> In(SipMessage message, string header) =>
        [.. Field.Uri(header).Read(message).Select(Of).OfType<string>()];
}
