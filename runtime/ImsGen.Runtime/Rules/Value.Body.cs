using ImsGen.Runtime.Bodies;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Rules;

// The values of XML bodies and of the parts of a multipart body.
public sealed partial class Value
{
    /// <summary>An XML document with this root.</summary>
    public static Value Xml(XmlShape shape) =>
        new(
            (_, scope) =>
            {
                var root = new WantedElement(shape, "", scope);
                return root.Values.FirstOrDefault(value => value.NotApplicable is not null)
                    ?? new(XmlMatcher.Named(root.Name))
                    {
                        Accepts = document => XmlMatcher.Check(root, document) is null,
                        Explain = document => XmlMatcher.Check(root, document),
                        Fill = root.Write,
                        Spoilings = XmlMutants.Of(root),
                        NeedsProfile = root.Values.Any(value => value.NeedsProfile),
                    };
            }
        );

    /// <summary>A cid: URL that leads to a part of this type in the same message.</summary>
    public static Value PointsToPart(string mediaType) =>
        new(
            (_, scope) =>
                new($"the cid: URL of the {mediaType} part")
                {
                    Accepts = url =>
                        ContentIds.Of(url) is { } id
                        && scope
                            .Message.ReadableParts()
                            .Exists(part => part.MediaType == mediaType && part.ContentId == id),
                    Fill = () => $"cid:{SipSyntax.NewToken()}@3gpp.org",
                    Spoil = url => $"{url}.mutant",
                }
        );

    /// <summary>The Content-ID to which a header of the same message points.</summary>
    public static Value ContentIdIn(string header) =>
        new(
            (_, scope) =>
            {
                var ids = ContentIds.In(scope.Message, header);
                return new(ids is [var first, ..] ? $"<{first}>, as in {header}" : $"the id of a cid: URL in {header}")
                {
                    Accepts = actual => ids.Contains(actual.Trim('<', '>')),
                    Fill = ids.Count == 0 ? null : () => $"<{ids[0]}>",
                    Spoil = _ => "<mutant@example.invalid>",
                };
            }
        );
}
