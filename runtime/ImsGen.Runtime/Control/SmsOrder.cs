using ImsGen.Runtime.Profiles;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Sms;

namespace ImsGen.Runtime.Control;

/// <summary>What the user is to write, and to whom: as the tables say, or else a text that gives the segments and the alphabet that they expect.</summary>
internal sealed class SmsOrder(IReadOnlyList<KeyValuePair<string, string>> stated, Ixit ixit)
{
    public const string Action = "send-sms";
    public const string ShortText = "A test message from ImsGen";

    private const string Ucs2Text = "Привет из ImsGen";

    /// <summary>The last segment is half full, so that the width of the UE's reference does not change their number.</summary>
    public static string TextOf(int segments, SmsAlphabet alphabet)
    {
        var (sample, perSegment) = alphabet switch
        {
            SmsAlphabet.Gsm7 => (ShortText, 152),
            SmsAlphabet.Ucs2 => (Ucs2Text, 66),
            _ => (ShortText, 133),
        };
        var length = (perSegment * (segments - 1)) + (perSegment / 2);
        return segments <= 1
            ? sample
            : string.Concat(Enumerable.Repeat($"{sample}. ", length / 10))[..(length - 1)] + "!";
    }

    public void AddTo(Dictionary<string, string> details)
    {
        foreach (var (key, value) in stated)
        {
            details[key] = value;
        }

        details.TryAdd("number", DialledNumber.In(ixit.CalleeUri) ?? DialledNumber.Suggested);
        details.TryAdd("segments", "1");
        var alphabet = SmsText.AlphabetOf(SipSyntax.Number<byte>(details.GetValueOrDefault("coding")) ?? 0);
        details.TryAdd("message", TextOf(SipSyntax.Number<byte>(details["segments"]) ?? 1, alphabet));
    }
}
