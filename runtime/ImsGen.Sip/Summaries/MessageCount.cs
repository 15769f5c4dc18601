using System.Text.RegularExpressions;
using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Summaries;

/// <summary>How many messages of one class wait, such as "Voice-Message: 2/8 (0/2)".</summary>
public sealed partial record MessageCount
{
    public required string Class { get; init; }

    public uint New { get; init; }

    public uint Old { get; init; }

    /// <summary>Null if the line does not tell the urgent ones apart.</summary>
    public (uint New, uint Old)? Urgent { get; init; }

    internal string Value => $"{Pair((New, Old))}{(Urgent is { } urgent ? $" ({Pair(urgent)})" : "")}";

    [GeneratedRegex(@"\A([0-9]+)\s*/\s*([0-9]+)(?:\s*\(\s*([0-9]+)\s*/\s*([0-9]+)\s*\))?\z")]
    private static partial Regex Counts { get; }

    /// <summary>A count that is too great is the greatest (RFC 3842 3.5).</summary>
    internal static MessageCount Parse(string name, string value)
    {
        var match = Counts.Match(value);
        uint Count(int group) => SipSyntax.Number<uint>(match.Groups[group].Value) ?? uint.MaxValue;

        return match.Success
            ? new()
            {
                Class = name,
                New = Count(1),
                Old = Count(2),
                Urgent = match.Groups[3].Success ? (Count(3), Count(4)) : null,
            }
            : throw new SipFormatException(
                $"{SipSyntax.Excerpt(name)} has {SipSyntax.Excerpt(value)}, not counts such as 2/8"
            );
    }

    private static string Pair((uint New, uint Old) counts) =>
        $"{SipSyntax.Digits(counts.New)}/{SipSyntax.Digits(counts.Old)}";
}
