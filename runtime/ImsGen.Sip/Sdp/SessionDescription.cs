using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sdp;

/// <summary>
/// An SDP body that keeps every line, in order. It needs v= first and readable o= and m= lines.
/// Which other lines must be there, and where, is for the caller to judge.
/// </summary>
public sealed class SessionDescription
{
    private readonly string text;

    private SessionDescription(string text, SdpLine[] lines)
    {
        this.text = text;
        Lines = lines.AsReadOnly();
        int[] cuts = [.. lines.Where(line => line.Type == 'm').Select(line => line.Index), lines.Length];
        Session = new(lines[..cuts[0]]);
        Media = [.. cuts.Zip(cuts.Skip(1), (from, to) => new MediaSection(lines[from..to]))];

        var origin = Session.First('o') ?? throw new SipFormatException("the SDP has no o= line");
        Origin =
            SipSyntax.Words(origin.Value) is [var user, var id, var digits, var network, var family, var address]
            && SipSyntax.Number<UInt128>(digits) is { } version
                ? new(user, id, version, network, family, address)
                : throw Malformed(origin, "o=user id version network family address");
    }

    public IReadOnlyList<SdpLine> Lines { get; }

    /// <summary>The lines before the first m= line.</summary>
    public SdpSection Session { get; }

    public IReadOnlyList<MediaSection> Media { get; }

    public SdpOrigin Origin { get; }

    /// <summary>Lines may end in CRLF or LF (RFC 4566 5).</summary>
    /// <exception cref="SipFormatException">The text is not SDP.</exception>
    public static SessionDescription Parse(string text) =>
        text.StartsWith("v=", StringComparison.Ordinal)
            ? new(
                text,
                [
                    .. text.TrimEnd('\r', '\n')
                        .Split('\n')
                        .Select((line, index) => ReadLine(line.EndsWith('\r') ? line[..^1] : line, index)),
                ]
            )
            : throw new SipFormatException("the SDP does not start with v=");

    /// <summary>Joins lines such as <c>v=0</c> with CRLF.</summary>
    /// <exception cref="SipFormatException">The lines are not SDP.</exception>
    /// <exception cref="ArgumentException">A line holds a line break.</exception>
    public static SessionDescription FromLines(params IEnumerable<string> lines) =>
        Parse(string.Join("\r\n", lines.Select(line => SipSyntax.OneLine(line, nameof(lines))).Append("")));

    /// <summary>The text exactly as it was read.</summary>
    public override string ToString() => text;

    internal static SipFormatException Malformed(SdpLine line, string form) =>
        Malformed(line.ToString(), line.Index, form);

    private static SipFormatException Malformed(string line, int index, string form) =>
        new($"SDP line {index + 1}, {SipSyntax.Excerpt(line)}, is not '{form}'");

    private static SdpLine ReadLine(string line, int index) =>
        line is [>= 'a' and <= 'z', '=', ..] && !line.Contains('\r')
            ? new(line[0], line[2..], index)
            : throw Malformed(line, index, "letter=value");
}
