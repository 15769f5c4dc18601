using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace ImsGen.Sip.Messages;

/// <summary>A message/sipfrag body that starts with a status line, as the NOTIFYs for a REFER have (RFC 3515 2.4.5).</summary>
/// <param name="StatusCode">From 100 to 699.</param>
/// <param name="Reason">For people; no program acts on it.</param>
public sealed record SipFragment(int StatusCode, string Reason)
{
    public const string ContentType = "message/sipfrag";

    /// <summary>Reads the status line. Any headers after it are let be.</summary>
    public static bool TryParse(string body, [NotNullWhen(true)] out SipFragment? fragment)
    {
        var end = body.AsSpan().IndexOfAny('\r', '\n');
        var words = (end < 0 ? body : body[..end]).Split(' ', 3);
        fragment =
            words is [var version, { Length: 3 } code, .. var reason]
            && version.Equals("SIP/2.0", StringComparison.OrdinalIgnoreCase)
            && SipSyntax.Number<int>(code) is >= 100 and < 700 and var status
                ? new(status, string.Concat(reason))
                : null;
        return fragment is not null;
    }

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(ToString());

    public override string ToString() => $"SIP/2.0 {SipSyntax.Digits(StatusCode)} {Reason.ReplaceLineEndings(" ")}\r\n";
}
