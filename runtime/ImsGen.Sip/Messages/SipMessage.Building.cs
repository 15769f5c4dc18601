using System.Text;
using ImsGen.Sip.Sdp;

namespace ImsGen.Sip.Messages;

// A tester must be able to build wrong messages, so the only thing refused here is a line break inside a line.
public sealed partial class SipMessage
{
    private static readonly string[] EchoedHeaders = ["Via", "From", "To", "Call-ID", "CSeq"];

    /// <summary>A request with no headers.</summary>
    public static SipMessage Request(string method, string uri) =>
        Build(new(SipSyntax.OneLine(method, nameof(method)), SipSyntax.OneLine(uri, nameof(uri)), 0, ""), [], default);

    /// <summary>A response with no headers.</summary>
    public static SipMessage Response(int code, string reason) =>
        Build(new(null, "", code, SipSyntax.OneLine(reason, nameof(reason))), [], default);

    /// <summary>A response with the request's Via, From, To, Call-ID and CSeq (RFC 3261 8.2.6.2). It adds no To tag and no Content-Length.</summary>
    public static SipMessage ResponseTo(SipMessage request, int code, string reason) =>
        Response(code, reason)
            .WithHeaders(
                EchoedHeaders.SelectMany(name =>
                    request.headers.Where(header => header.Is(name)).Select(header => header with { Name = name })
                )
            );

    /// <summary>Replaces all lines of a header with one line for each value, where the first stood or else at the end.</summary>
    public SipMessage With(string name, params IEnumerable<string> values)
    {
        var first = IndexOf(name);
        if (first < 0)
        {
            return Add(name, values);
        }

        ReadOnlySpan<SipHeader> later =
            IndexOf(name, first + 1) < 0
                ? headers.AsSpan(first + 1)
                : Array.FindAll(headers[first..], header => !header.Is(name));
        return Build(start, [.. headers.AsSpan(0, first), .. Lines(name, values, first), .. later], Body);
    }

    /// <summary>Appends one line for each value.</summary>
    public SipMessage Add(string name, params IEnumerable<string> values) =>
        Build(start, [.. headers, .. Lines(name, values, headers.Length)], Body);

    public SipMessage Without(string name) => With(name);

    /// <summary>Sets the body, Content-Type and Content-Length.</summary>
    public SipMessage WithBody(string contentType, ReadOnlyMemory<byte> body) =>
        Build(start, headers, body.ToArray())
            .With("Content-Type", contentType)
            .With("Content-Length", SipSyntax.Digits(body.Length));

    /// <inheritdoc cref="WithBody(string, ReadOnlyMemory{byte})"/>
    public SipMessage WithBody(SessionDescription sdp) =>
        WithBody("application/sdp", Encoding.UTF8.GetBytes(sdp.ToString()));

    /// <summary>Removes the body and Content-Type, and sets <c>Content-Length: 0</c>, which TCP needs.</summary>
    public SipMessage WithoutBody() =>
        Build(start, headers, default).Without("Content-Type").With("Content-Length", "0");

    public SipMessage WithRequestUri(string uri) =>
        IsRequest
            ? Build(start with { RequestUri = SipSyntax.OneLine(uri, nameof(uri)) }, headers, Body)
            : throw new InvalidOperationException("A response has no Request-URI.");

    public SipMessage WithStatus(int code, string reason) =>
        IsRequest
            ? throw new InvalidOperationException("A request has no status.")
            : Build(
                start with
                {
                    StatusCode = code,
                    ReasonPhrase = SipSyntax.OneLine(reason, nameof(reason)),
                },
                headers,
                Body
            );

    /// <summary>Replaces all headers. Their line numbers are counted anew.</summary>
    internal SipMessage WithHeaders(IEnumerable<SipHeader> lines) => Build(start, [.. lines], Body);

    private static List<SipHeader> Lines(string name, IEnumerable<string> values, int headersBefore)
    {
        List<SipHeader> lines = [];
        foreach (var value in values)
        {
            var line = headersBefore + lines.Count + 1;
            lines.Add(new(SipSyntax.OneLine(name, nameof(name)), SipSyntax.OneLine(value, nameof(values)), line));
        }

        return lines;
    }

    /// <summary>The array may be another message's, and is never changed.</summary>
    private static SipMessage Build(StartLine start, SipHeader[] lines, ReadOnlyMemory<byte> body)
    {
        var numbered = lines;
        for (var index = 0; index < lines.Length; index++)
        {
            if (lines[index].Line != index + 1)
            {
                numbered = numbered == lines ? [.. lines] : numbered;
                numbered[index] = lines[index] with { Line = index + 1 };
            }
        }

        return new(start, numbered, body, numbered.Length + 2);
    }
}
