using System.Text;
using ImsGen.Sip.Sdp;

namespace ImsGen.Sip.Messages;

// Multipart bodies (RFC 2046 5.1, RFC 5621).
public sealed partial class SipMessage
{
    /// <summary>The headers of a message that describe its body as those of a part do (RFC 8262 3).</summary>
    private static readonly string[] HeadersOfBody = ["Content-ID", "Content-Disposition", "Content-Encoding"];

    internal bool IsMultipart => WholeBody.IsMultipart;

    private BodyPart WholeBody =>
        new(Header("Content-Type") ?? "", Body, BodyLine)
        {
            Headers = [.. headers.Where(header => Array.Exists(HeadersOfBody, header.Is))],
        };

    /// <summary>None if the multipart body is broken, for which <see cref="SdpError"/> has the cause.</summary>
    internal List<BodyPart> ReadableParts()
    {
        try
        {
            return BodyParts();
        }
        catch (SipFormatException)
        {
            return [];
        }
    }

    /// <summary>Sets the SDP. In a multipart body it takes the place of the SDP part, or else comes first.</summary>
    internal SipMessage WithSdp(SessionDescription sdp) => WithSdp(Encoding.UTF8.GetBytes(sdp.ToString()));

    /// <inheritdoc cref="WithSdp(SessionDescription)"/>
    internal SipMessage WithSdp(ReadOnlyMemory<byte> sdp)
    {
        if (!IsMultipart)
        {
            return WithBody("application/sdp", sdp);
        }

        var parts = ReadableParts();
        var index = parts.FindIndex(part => part.MediaType == "application/sdp");
        if (index < 0)
        {
            return WithParts([new("application/sdp", sdp, 0), .. parts]);
        }

        parts[index] = parts[index] with { Content = sdp };
        return WithParts(parts);
    }

    /// <summary>Makes the body multipart. It keeps its subtype, and its boundary unless a part holds that.</summary>
    internal SipMessage WithParts(IReadOnlyList<BodyPart> parts)
    {
        var type = HeaderValue.Parse(IsMultipart ? WholeBody.ContentType : "multipart/mixed");
        var boundary = type["boundary"] ?? "boundary1";
        while (parts.Any(part => part.Content.Span.IndexOf(Encoding.UTF8.GetBytes($"--{boundary}")) >= 0))
        {
            boundary = SipSyntax.NewToken();
        }

        List<byte> body = [];
        foreach (var part in parts)
        {
            var head = string.Concat(part.Headers.Select(header => $"{header.Name}: {header.Value}\r\n"));
            body.AddRange(Encoding.UTF8.GetBytes($"--{boundary}\r\nContent-Type: {part.ContentType}\r\n{head}\r\n"));
            body.AddRange(part.Content.Span);
            body.AddRange("\r\n"u8);
        }

        body.AddRange(Encoding.UTF8.GetBytes($"--{boundary}--\r\n"));
        var written = SipSyntax.IsToken(boundary) ? boundary : SipSyntax.Quote(boundary);
        return WithBody(type.With("boundary", written).ToString(), body.ToArray());
    }
}
