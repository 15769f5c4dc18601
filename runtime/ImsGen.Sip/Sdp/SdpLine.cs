using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sdp;

/// <summary>One <c>type=value</c> line.</summary>
/// <param name="Type">The letter before the equals sign.</param>
/// <param name="Value">All that follows it, as written.</param>
/// <param name="Index">The 0-based line within the description.</param>
public sealed record SdpLine(char Type, string Value, int Index)
{
    private Memo<(string Name, string Argument)> parts;

    /// <summary>What stands before the colon of an a= or b= line, such as <c>rtpmap</c> or <c>AS</c>.</summary>
    public string Name => parts.Of(Value, Split).Name;

    /// <summary>What follows the colon of an a= or b= line; empty for a flag such as <c>a=sendrecv</c>.</summary>
    public string Argument => parts.Of(Value, Split).Argument;

    public override string ToString() => $"{Type}={Value}";

    private static (string, string) Split(string value) =>
        value.IndexOf(':') is >= 0 and var colon
            ? (value[..colon].Trim(), value[(colon + 1)..].Trim())
            : (value.Trim(), "");
}
