using System.Text;
using System.Xml.Linq;
using ImsGen.Sip.Messages;

namespace ImsGen.ReferenceUe.Calls;

/// <summary>The UE's location by value (RFC 6442 4, RFC 4119, RFC 5491 5.2.1). It is a fixed point in the open sea.</summary>
internal static class Location
{
    private static readonly XNamespace Pidf = "urn:ietf:params:xml:ns:pidf";
    private static readonly XNamespace Geopriv = "urn:ietf:params:xml:ns:pidf:geopriv10";
    private static readonly XNamespace Gml = "http://www.opengis.net/gml";

    public static SipMessage AddTo(SipMessage request, string domain)
    {
        var id = $"{SipSyntax.NewToken()}@{domain}";
        var document = Encoding.UTF8.GetBytes(Presence(id).ToString(SaveOptions.DisableFormatting));
        return request
            .Add("Geolocation", $"<cid:{id}>")
            .Add("Geolocation-Routing", "yes")
            .WithParts([new BodyPart("application/pidf+xml", document, 0).With("Content-ID", $"<{id}>")]);
    }

    private static XElement Presence(string entity)
    {
        var point = new XElement(
            Gml + "Point",
            new XAttribute("srsName", "urn:ogc:def:crs:EPSG::4326"),
            new XElement(Gml + "pos", "-40.0 -20.0")
        );
        var geopriv = new XElement(
            Geopriv + "geopriv",
            new XElement(Geopriv + "location-info", point),
            new XElement(Geopriv + "usage-rules")
        );
        return new(
            Pidf + "presence",
            new XAttribute(XNamespace.Xmlns + "gp", Geopriv),
            new XAttribute("entity", $"pres:{entity}"),
            new XElement(Pidf + "tuple", new XAttribute("id", "ue"), new XElement(Pidf + "status", geopriv))
        );
    }
}
