using System.Runtime.CompilerServices;
using System.Text;
using ImsGen.Sip.Sdp;

namespace ImsGen.Sip.Messages;

/// <summary>An immutable request or response. A parsed one keeps its bytes; a built one holds only the headers it was given.</summary>
public sealed partial class SipMessage
{
    private readonly StartLine start;
    private readonly SipHeader[] headers;
    private readonly ReadOnlyMemory<byte> received;
    private byte[]? written;
    private StrongBox<CSeq?>? sequence;

    internal SipMessage(
        StartLine start,
        SipHeader[] headers,
        ReadOnlyMemory<byte> body,
        int bodyLine,
        ReadOnlyMemory<byte> received = default
    ) => (this.start, this.headers, Body, BodyLine, this.received) = (start, headers, body, bodyLine, received);

    public bool IsRequest => start.Method is not null;

    /// <summary>The method of a request, or the CSeq method of a response; empty if a response has none.</summary>
    public string Method => start.Method ?? CSeq?.Method ?? "";

    /// <summary>Empty in a response.</summary>
    public string RequestUri => start.RequestUri;

    /// <summary>0 in a request.</summary>
    public int StatusCode => start.StatusCode;

    public string ReasonPhrase => start.ReasonPhrase;

    public string Version => start.Version;

    /// <summary>A short name, such as <c>INVITE</c> or <c>200 OK</c>.</summary>
    public string Label => field ??= start.Method ?? $"{SipSyntax.Digits(StatusCode)} {ReasonPhrase}".TrimEnd();

    public IReadOnlyList<SipHeader> Headers => field ??= headers.AsReadOnly();

    public string? CallId => field ??= Header("Call-ID");

    /// <summary>Null if the header is missing or unreadable, as with the properties that follow.</summary>
    public CSeq? CSeq => (sequence ??= new(Messages.CSeq.TryParse(Header("CSeq"), out var value) ? value : null)).Value;

    public NameAddress? From => field ??= Address(Header("From"));

    public NameAddress? To => field ??= Address(Header("To"));

    public string? FromTag => From?.Tag;

    public string? ToTag => To?.Tag;

    /// <summary>The first Contact.</summary>
    public NameAddress? Contact => field ??= Address(Values("Contact") is [var first, ..] ? first : null);

    public Via? TopVia => field ??= Values("Via") is [var first, ..] && Via.TryParse(first, out var via) ? via : null;

    public long? RSeq => SipSyntax.Number<uint>(Header("RSeq"));

    public RAck? RAck => Messages.RAck.TryParse(Header("RAck"), out var value) ? value : null;

    /// <summary>A provisional response that asks for a PRACK (RFC 3262 3).</summary>
    public bool IsReliableProvisional =>
        StatusCode is > 100 and < 200 && RSeq is not null && Lists("Require", "100rel");

    public ReadOnlyMemory<byte> Body { get; }

    /// <summary>The 0-based line on which the body starts.</summary>
    internal int BodyLine { get; }

    /// <summary>The bytes as they were received, or as they will be sent.</summary>
    public ReadOnlyMemory<byte> Bytes => received.IsEmpty ? written ??= Write() : received;

    /// <summary>The SDP body, also from inside a multipart body. Null if there is none, or if <see cref="SdpError"/> says why it is unreadable.</summary>
    public SessionDescription? Sdp => SdpBody.Description;

    /// <summary>Why the SDP, or the multipart body that may hold it, cannot be read; null if all is well.</summary>
    public string? SdpError => SdpBody.Error;

    /// <summary>The 0-based line on which the SDP starts. It differs from <see cref="BodyLine"/> in a multipart body.</summary>
    internal int SdpLine => SdpBody.Line;

    private FoundSdp SdpBody => field ??= FindSdp();

    /// <summary>Reads one datagram or one frame of a stream. The message keeps the memory: do not change it afterwards.</summary>
    /// <exception cref="SipFormatException">The framing, start line or header syntax is broken, or a limit (65,535 bytes, 256 headers) is passed.</exception>
    public static SipMessage Parse(ReadOnlyMemory<byte> bytes) => MessageParser.Parse(bytes);

    /// <summary>The whole value of the first line with this name, in any case or compact form.</summary>
    public string? Header(string name) => IndexOf(name) is >= 0 and var index ? headers[index].Value : null;

    /// <summary>The values of all lines with this name, one for each entry where the header is a list.</summary>
    public IReadOnlyList<string> Values(string name)
    {
        var first = IndexOf(name);
        if (first < 0 || IndexOf(name, first + 1) < 0)
        {
            return first < 0 ? [] : headers[first].Values;
        }

        List<string> values = [];
        for (var index = first; index >= 0; index = IndexOf(name, index + 1))
        {
            values.AddRange(headers[index].Values);
        }

        return values;
    }

    /// <summary>Whether a list header such as Supported holds the token, in any case.</summary>
    public bool Lists(string name, string token) => Values(name).Contains(token, StringComparer.OrdinalIgnoreCase);

    /// <summary>What is wrong with the headers that every message needs (RFC 3261 8.1.1); null if nothing is.</summary>
    public string? Validate() => MessageValidation.FirstProblem(this);

    public override string ToString() => Encoding.UTF8.GetString(Bytes.Span);

    /// <exception cref="SipFormatException">A multipart body is broken.</exception>
    internal List<BodyPart> BodyParts() => Body.IsEmpty ? [] : WholeBody.Leaves();

    /// <summary>The first line with this name, from a place on; -1 if there is none.</summary>
    internal int IndexOf(string name, int from = 0)
    {
        for (var index = from; index < headers.Length; index++)
        {
            if (headers[index].Is(name))
            {
                return index;
            }
        }

        return -1;
    }

    private static NameAddress? Address(string? text) => NameAddress.TryParse(text, out var address) ? address : null;

    private byte[] Write()
    {
        var first = $"{start}\r\n";
        var length = Encoding.UTF8.GetByteCount(first) + "\r\n".Length + Body.Length;
        foreach (var header in headers)
        {
            length +=
                Encoding.UTF8.GetByteCount(header.Name) + Encoding.UTF8.GetByteCount(header.Value) + ": \r\n".Length;
        }

        var bytes = new byte[length];
        var at = 0;
        void Append(string text) => at += Encoding.UTF8.GetBytes(text, bytes.AsSpan(at));
        Append(first);
        foreach (var header in headers)
        {
            Append(header.Name);
            Append(": ");
            Append(header.Value);
            Append("\r\n");
        }

        Append("\r\n");
        Body.Span.CopyTo(bytes.AsSpan(at));
        return bytes;
    }

    private FoundSdp FindSdp()
    {
        BodyPart? part = null;
        try
        {
            part = BodyParts().Find(candidate => candidate.MediaType == "application/sdp");
            return new(
                part is null ? null : SessionDescription.Parse(Encoding.UTF8.GetString(part.Content.Span)),
                null,
                part?.Line ?? BodyLine
            );
        }
        catch (SipFormatException error)
        {
            return new(null, error.Message, part?.Line ?? BodyLine);
        }
    }

    private sealed record FoundSdp(SessionDescription? Description, string? Error, int Line);
}
