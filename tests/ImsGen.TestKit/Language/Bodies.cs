using static ImsGen.TestKit.Language.Markup;

namespace ImsGen.TestKit.Language;

/// <summary>Cases with XML and multipart bodies, and lookalikes that must stay gaps.</summary>
public static class Bodies
{
    private const string Lists = "<resource-lists xmlns=\"urn:ietf:params:xml:ns:resource-lists\">";

    private static readonly string Call = "| 1-5 | Annex A.6 is performed. | - | - | 1 | P |\n";

    /// <summary>The UE's location is held against a template, and the SS answers with its SDP and a list.</summary>
    public static Invented Multipart { get; } =
        new("multipart bodies go both ways", Call)
        {
            Contents =
                Table(
                    "INVITE (step 1)",
                    "Geolocation | ",
                    @"\tlocationURI | cid-url of the PIDF-LO",
                    "Message-body | --boundary value¶Content-Type: application/sdp¶--boundary value"
                        + "¶Content-Type: application/pidf+xml¶Content-ID: same cid as in Geolocation header"
                        + "¶<presence xmlns=\"urn:ietf:params:xml:ns:pidf\" entity=\"any value\"><tuple id=\"ue\"/></presence>"
                        + "¶--boundary value--"
                )
                + Table(
                    "200 OK (step 4)",
                    "Call-Info | <cid:guests@lab.example>",
                    "Content-Type | ",
                    @"\tmedia-type | multipart/mixed; boundary=cut",
                    "Message-body | --cut¶Content-Type: application/sdp¶--cut¶Content-Type: application/resource-lists+xml"
                        + "¶Content-ID: same URL as in Call-Info header¶Content-Disposition: recipient-list"
                        + $"¶{Lists}<list><entry uri=\"px_IMS_CalleeUri\"/></list></resource-lists>¶--cut--"
                ),
            Means =
            [
                "1 sdp m=audio",
                "1 rule application/pidf+xml part: Xml(<presence xmlns=\"urn:ietf:params:xml:ns:pidf\" entity=\"(Present)\">",
                "4 sdp m=audio",
                "4 rule application/resource-lists+xml Content-ID: ContentIdIn(\"Call-Info\")",
            ],
        };

    public static Invented[] All { get; } =
    [
        Multipart,
        OfUe(
            "XML of the UE is held against its template",
            $"{Lists}<list><entry uri=\"any SIP URI\"/></list></resource-lists>"
        ) with
        {
            Means = ["6 rule *+xml part: Xml(<resource-lists"],
        },
        OfUe("prose in XML is no value", $"{Lists}<list name=\"one that the user likes\"/></resource-lists>") with
        {
            Gap = "the body is not understood",
        },
        OfUe("a placeholder in XML is no value", $"{Lists}<list name=\"(nickname)\"/></resource-lists>") with
        {
            Gap = "the body is not understood",
        },
        OfUe("a comment in the UE's XML may ask anything", $"{Lists}<!-- twice --><list/></resource-lists>") with
        {
            Gap = "the comments in this XML",
        },
        OfUe("a template has no entities", "<?xml version=\"1.0\"?><!DOCTYPE a [<!ENTITY b \"c\">]><a>&b;</a>") with
        {
            Gap = "the body is not understood",
        },
        OfUe("a part that is neither SDP nor XML is a gap", "--cut¶Content-Type: image/png¶a picture¶--cut--") with
        {
            Gap = "the body is not understood",
        },
        OfUe(
            "an element that a location object does not have is a gap",
            "PIDF-LO referenced by the Geolocation header¶It contains at least these elements:¶One geopriv element¶One altitude element"
        ) with
        {
            Gap = "One altitude element",
        },
        new("an outline does not say what the SS is to send", Call)
        {
            Contents = Body("180 Ringing (step 3)", "PIDF-LO referenced by the Geolocation header"),
            Gap = "it does not say what the SS is to send",
        },
    ];

    private static Invented OfUe(string name, string body) =>
        new(name, Call + Ue("6", "BYE", "UE sends BYE.")) { Contents = Body("BYE (step 6)", body) };
}
