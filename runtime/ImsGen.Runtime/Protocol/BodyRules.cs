using System.Text;
using ImsGen.Runtime.Bodies;
using ImsGen.Runtime.Rules;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Protocol;

/// <summary>The rules on bodies other than SDP.</summary>
internal static class BodyRules
{
    private static readonly string[] PointingHeaders = ["Geolocation", "Refer-To", "Call-Info"];

    public static IReadOnlyList<ProtocolRule> All { get; } =
    [
        new(
            "xml-body",
            "RFC 7303",
            "3 and 4",
            "A body of an XML type is well-formed, has no DTD, and keeps to the limits on its size and depth.",
            Xml
        )
        {
            IsLeftToTables = true,
            Mutants = [new("text after the XML", WithTrailingText)],
        },
        new(
            "content-id",
            "RFC 2392",
            "2",
            "A cid: URL in Geolocation, Refer-To or Call-Info leads to exactly one part of its message.",
            References
        )
        {
            IsLeftToTables = true,
            Mutants =
            [
                new("a cid: URL that leads nowhere", message =>
                    message.Add("Call-Info", "<cid:mutant@example.invalid>")
                ),
            ],
        },
    ];

    private static SipMessage WithTrailingText(SipMessage message)
    {
        var xml = Field.Part(PartFields.AnyXml);
        return xml.Read(message) is [var document, ..] ? xml.Write(message, $"{document}mutant") : message;
    }

    // A compressed body is not unpacked.
    private static IEnumerable<Finding> Xml(Sighting seen) =>
        from part in seen.Message.ReadableParts()
        where XmlBody.IsXml(part.MediaType) && part.Header("Content-Encoding") is null or "identity"
        let fault = XmlBody.FaultIn(Encoding.UTF8.GetString(part.Content.Span))
        select new Finding("Message-body", fault is null, $"well-formed {part.MediaType}", fault ?? "that");

    private static IEnumerable<Finding> References(Sighting seen) =>
        from header in PointingHeaders
        from id in ContentIds.In(seen.Message, header)
        let count = seen.Message.ReadableParts().Count(part => part.ContentId == id)
        select new Finding(header, count == 1, $"one part with Content-ID <{id}>", SipSyntax.Digits(count));
}
