using System.Text;

namespace ImsGen.Sip.Messages;

/// <summary>A whole body, or one part of a multipart body (RFC 2046 5.1).</summary>
/// <param name="ContentType">The Content-Type value, with its parameters.</param>
/// <param name="Content">The bytes, without the part's own headers.</param>
/// <param name="Line">The 0-based line of the message on which the content starts.</param>
internal sealed record BodyPart(string ContentType, ReadOnlyMemory<byte> Content, int Line)
{
    private const int DeepestNesting = 4;
    private const int MostParts = 64;

    /// <summary>Its headers other than Content-Type, such as Content-ID.</summary>
    public IReadOnlyList<SipHeader> Headers { get; init; } = [];

    /// <summary>Such as <c>application/sdp</c>, in lower case.</summary>
    public string MediaType => string.Concat(SipSyntax.Words(HeaderValue.Parse(ContentType).Main)).ToLowerInvariant();

    /// <summary>False if its Content-Disposition gives it another use, such as an early session (RFC 3959).</summary>
    public bool IsForSession =>
        HeaderValue
            .Parse(Header("Content-Disposition") ?? "session")
            .Main.Equals("session", StringComparison.OrdinalIgnoreCase);

    public bool IsMultipart => MediaType.StartsWith("multipart/", StringComparison.Ordinal);

    /// <summary>Without its angle brackets; null if it has none.</summary>
    public string? ContentId => Header("Content-ID")?.Trim().Trim('<', '>');

    public string? Header(string name) => Headers.FirstOrDefault(header => header.Is(name))?.Value;

    /// <summary>The part with a header set, or with null removed.</summary>
    public BodyPart With(string name, string? value)
    {
        var others = Headers.Where(header => !header.Is(name));
        return this with
        {
            Headers = value is null ? [.. others] : [.. others, new(name, SipSyntax.OneLine(value, nameof(value)), 0)],
        };
    }

    /// <summary>The parts that are not multipart themselves, in order.</summary>
    /// <exception cref="SipFormatException">A multipart body is broken.</exception>
    public List<BodyPart> Leaves(int depth = 0) =>
        !IsMultipart ? [this]
        : depth < DeepestNesting ? [.. Split().SelectMany(part => part.Leaves(depth + 1))]
        : throw new SipFormatException($"multipart bodies are nested more than {DeepestNesting} deep");

    private static BodyPart Part(SipHeader[] headers, ReadOnlyMemory<byte> content, int line)
    {
        var type = headers.FirstOrDefault(header => header.Is("Content-Type"))?.Value ?? "text/plain";
        return new(type, content, line) { Headers = [.. headers.Where(header => !header.Is("Content-Type"))] };
    }

    private List<BodyPart> Split()
    {
        var boundary = HeaderValue.Parse(ContentType)["boundary"]
            ?? throw new SipFormatException("the multipart Content-Type has no boundary");

        // Latin-1 keeps one character for each byte, so offsets in the text are offsets in the content.
        var lines = Encoding.Latin1.GetString(Content.Span).Split('\n');
        List<BodyPart> parts = [];
        List<string>? head = null;
        (int Offset, int Line)? content = null;
        for (int i = 0, offset = 0; i < lines.Length; offset += lines[i++].Length + 1)
        {
            var line = lines[i].TrimEnd('\r', ' ', '\t');
            var isLast = line == $"--{boundary}--";
            if (isLast || line == $"--{boundary}")
            {
                if (head is not null && content is var (start, first))
                {
                    // The line break before a boundary belongs to the boundary.
                    var end = Math.Max(start, offset - (lines[i - 1].EndsWith('\r') ? 2 : 1));
                    var headers = MessageParser.ReadHeaders([.. head], first - head.Count - 1);
                    parts.Add(Part(headers, Content[start..end], first));
                }

                if (parts.Count > MostParts)
                {
                    throw new SipFormatException($"the multipart body has more than {MostParts} parts");
                }

                if (isLast)
                {
                    return parts;
                }

                (head, content) = ([], null);
            }
            else if (head is not null && content is null && line.Length == 0)
            {
                content = (offset + lines[i].Length + 1, Line + i + 1);
            }
            else if (content is null)
            {
                head?.Add(line);
            }
        }

        throw new SipFormatException($"the multipart body does not end with {SipSyntax.Excerpt($"--{boundary}--")}");
    }
}
