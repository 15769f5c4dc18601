using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Rules;

public sealed partial class Value
{
    /// <summary>A message/sipfrag body with the code of this status line. The reason phrase is free (RFC 3261 7.2).</summary>
    public static Value SipFragment(string statusLine) =>
        Sip.Messages.SipFragment.TryParse(statusLine, out var wanted)
            ? Such(
                statusLine,
                body => Sip.Messages.SipFragment.TryParse(body, out var found) && found.StatusCode == wanted.StatusCode,
                wanted.ToString(),
                new SipFragment(wanted.StatusCode == 180 ? 183 : 180, wanted.Reason).ToString()
            )
            : throw new ArgumentException($"\"{statusLine}\" is no status line.", nameof(statusLine));
}
