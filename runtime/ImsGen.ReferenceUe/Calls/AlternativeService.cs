using ImsGen.Sip.Messages;

namespace ImsGen.ReferenceUe.Calls;

/// <summary>What the 3gpp-ims body of a refusal tells the UE to do instead (TS 24.229 7.6).</summary>
internal sealed record AlternativeService(string? Type, string? Action)
{
    /// <summary>Null if the response has no such body that can be read.</summary>
    public static AlternativeService? In(SipMessage response)
    {
        var part = response.ReadableParts().Find(part => part.MediaType == "application/3gpp-ims+xml");
        var service = part is null ? null : XmlBody.RootOf(part.Content)?.Element("alternative-service");
        return service is null
            ? null
            : new(service.Element("type")?.Value.Trim(), service.Element("action")?.Value.Trim());
    }

    /// <summary>Whether P-Asserted-Identity names the host of one of these addresses.</summary>
    public static bool IsAssertedBy(SipMessage response, IEnumerable<string> addresses) =>
        HostsOf(response.Values("P-Asserted-Identity"))
            .Intersect(HostsOf(addresses), StringComparer.OrdinalIgnoreCase)
            .Any();

    private static IEnumerable<string> HostsOf(IEnumerable<string> addresses) =>
        addresses
            .Select(text => NameAddress.TryParse(text, out var address) ? address.Uri.Host : null)
            .OfType<string>();
}
