using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace ImsGen.Sip.Messages;

/// <summary>Reads the XML of a body within fixed limits. It takes no DTD, and follows no schema, inclusion or link.</summary>
internal static class XmlBody
{
    public const int Deepest = 32;
    public const int MostElements = 2_000;

    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    /// <summary>RFC 7303 4.</summary>
    public static bool IsXml(string mediaType) =>
        mediaType.EndsWith("+xml", StringComparison.Ordinal) || mediaType.EndsWith("/xml", StringComparison.Ordinal);

    /// <summary>Null if it cannot be read.</summary>
    public static XElement? RootOf(ReadOnlyMemory<byte> content) =>
        TryRead(Encoding.UTF8.GetString(content.Span), out var root, out _) ? root : null;

    public static bool TryRead(
        string text,
        [NotNullWhen(true)] out XElement? root,
        [NotNullWhen(false)] out string? fault
    )
    {
        root = null;
        fault = FaultIn(text);
        if (fault is not null)
        {
            return false;
        }

        using var reader = Open(text);
        root = XElement.Load(reader);
        return true;
    }

    private static XmlReader Open(string text) =>
        XmlReader.Create(new StringReader(text.TrimStart('\uFEFF')), Settings);

    /// <summary>Null if it can be read. This builds nothing, so that a tree is made only of what is within the limits.</summary>
    public static string? FaultIn(string text)
    {
        try
        {
            using var reader = Open(text);
            var elements = 0;
            while (reader.Read())
            {
                if (reader.NodeType != XmlNodeType.Element)
                {
                    continue;
                }

                if (reader.Depth >= Deepest)
                {
                    return $"XML that is nested more than {Deepest} deep";
                }

                if (++elements > MostElements)
                {
                    return $"XML with more than {MostElements} elements";
                }
            }

            return null;
        }
        catch (XmlException) when (text.Contains("<!DOCTYPE", StringComparison.Ordinal))
        {
            return "XML with a DTD, which is never read";
        }
        catch (XmlException error)
        {
            return $"XML that is not well-formed: {error.Message.TrimEnd('.')}";
        }
    }
}
