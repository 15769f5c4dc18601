using System.Text;

namespace ImsGen.Sip.Messages;

/// <summary>Cuts one datagram or one frame into start line, headers and body (RFC 3261 7).</summary>
internal static class MessageParser
{
    public static SipMessage Parse(ReadOnlyMemory<byte> bytes)
    {
        if (bytes.Length > SipLimits.MessageBytes)
        {
            throw new SipFormatException(
                $"the message has {bytes.Length} bytes; the limit is {SipLimits.MessageBytes}"
            );
        }

        // RFC 3261 7.5: empty lines before the start line are ignored.
        var start = 0;
        while (bytes.Span[start..].StartsWith("\r\n"u8))
        {
            start += 2;
        }

        var headLength = bytes.Span[start..].IndexOf("\r\n\r\n"u8);
        if (headLength < 0)
        {
            throw new SipFormatException(
                bytes.Span.IndexOf("\n\n"u8) >= 0 ? "lines end in LF, not CRLF" : "no empty line ends the headers"
            );
        }

        var lines = Encoding.UTF8.GetString(bytes.Span.Slice(start, headLength)).Split("\r\n");
        if (Array.Find(lines, line => line.AsSpan().ContainsAny('\r', '\n')) is { } broken)
        {
            throw new SipFormatException($"the line {SipSyntax.Excerpt(broken)} holds a CR or LF on its own");
        }

        var startLine = StartLine.Parse(lines[0]);
        var headers = ReadHeaders(lines.AsSpan(1), firstLine: (start / 2) + 1);
        var rest = bytes[(start + headLength + 4)..];
        var length = ContentLength(headers) ?? rest.Length;

        // RFC 3261 18.3: bytes beyond the stated length are not part of the message; too few are an error.
        return length <= rest.Length
            ? new SipMessage(startLine, headers, rest[..length], bodyLine: (start / 2) + lines.Length + 1, bytes)
            : throw new SipFormatException($"Content-Length is {length}, but the body has {rest.Length} bytes");
    }

    public static SipHeader[] ReadHeaders(ReadOnlySpan<string> lines, int firstLine)
    {
        List<SipHeader> headers = new(Math.Min(lines.Length, SipLimits.Headers));
        for (int i = 0, next; i < lines.Length; i = next)
        {
            var colon = lines[i].IndexOf(':');
            var name = lines[i].AsSpan(0, Math.Max(colon, 0)).TrimEnd(" \t");
            if (!SipSyntax.IsToken(name))
            {
                throw new SipFormatException(
                    $"line {firstLine + i + 1}, {SipSyntax.Excerpt(lines[i])}, is not 'Name: value'"
                );
            }

            if (headers.Count == SipLimits.Headers)
            {
                throw new SipFormatException($"the message has more than {SipLimits.Headers} headers");
            }

            // RFC 3261 7.3.1: a line that starts with white space continues the one before.
            var value = lines[i].AsSpan(colon + 1).Trim(" \t").ToString();
            List<string>? pieces = null;
            for (next = i + 1; next < lines.Length && lines[next] is [' ' or '\t', ..]; next++)
            {
                pieces ??= [value];
                pieces.Add(lines[next].Trim(' ', '\t'));
            }

            var unfolded = pieces is null ? value : string.Join(' ', pieces).Trim(' ');
            headers.Add(new(HeaderNames.Shared(name), unfolded, firstLine + i));
        }

        return [.. headers];
    }

    public static int? ContentLength(IEnumerable<SipHeader> headers)
    {
        int? length = null;
        foreach (var header in headers.Where(header => header.Is("Content-Length")))
        {
            var stated = SipSyntax.Number<int>(header.Value)
                ?? throw new SipFormatException($"Content-Length {SipSyntax.Excerpt(header.Value)} is not a length");
            length =
                length is null || length == stated
                    ? stated
                    : throw new SipFormatException($"Content-Length is both {length} and {stated}");
        }

        return length;
    }
}
