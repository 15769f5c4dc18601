using System.Text;
using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Summaries;

/// <summary>The body of a NOTIFY that says which messages wait (RFC 3842 5.2).</summary>
public sealed record MessageSummary
{
    public const string ContentType = "application/simple-message-summary";

    internal const string Waiting = "Messages-Waiting";
    internal const string AccountName = "Message-Account";

    private const int MostLines = 1000;

    public bool HasMessages { get; init; }

    /// <summary>The URI of the message account.</summary>
    public string? Account { get; init; }

    public IReadOnlyList<MessageCount> Counts { get; init; } = [];

    /// <summary>The headers of each new message that it describes.</summary>
    public IReadOnlyList<IReadOnlyList<KeyValuePair<string, string>>> Messages { get; init; } = [];

    /// <summary>The summary's own lines, and then those of each message.</summary>
    private IEnumerable<IEnumerable<KeyValuePair<string, string>>> Blocks => [OwnLines, .. Messages];

    private IEnumerable<KeyValuePair<string, string>> OwnLines =>
        [
            new(Waiting, HasMessages ? "yes" : "no"),
            .. Account is null ? [] : new[] { KeyValuePair.Create(AccountName, Account) },
            .. Counts.Select(count => KeyValuePair.Create(count.Class, count.Value)),
        ];

    /// <exception cref="SipFormatException">It is no message summary, or has more than 1,000 lines.</exception>
    public static MessageSummary Parse(ReadOnlySpan<byte> body)
    {
        var lines = Encoding.UTF8.GetString(body).TrimEnd('\r', '\n').Split('\n');
        if (lines.Length > MostLines)
        {
            throw new SipFormatException($"it has {lines.Length} lines, and the most is {MostLines}");
        }

        List<List<KeyValuePair<string, string>>> blocks =
        [
            [],
        ];
        foreach (var line in lines.Select(line => line.TrimEnd('\r')))
        {
            if (line.Length == 0)
            {
                blocks.Add([]);
            }
            else
            {
                blocks[^1].Add(NameAndValue(line));
            }
        }

        if (blocks[0] is not [var first, ..] || !IsSame(first.Key, Waiting))
        {
            throw new SipFormatException($"it does not start with {Waiting}");
        }

        var described = new MessageSummary { Messages = [.. blocks.Skip(1).Where(block => block.Count > 0)] };
        return blocks[0].Aggregate(described, (summary, line) => summary.With(line.Key, 0, line.Value));
    }

    /// <summary>The value of a line of its own, or with a message above 0 that of a header of that message. Null if there is none.</summary>
    public string? ValueOf(string name, int message = 0) =>
        Blocks.ElementAtOrDefault(message)?.FirstOrDefault(line => IsSame(line.Key, name)).Value;

    /// <summary>The summary with such a line set, or with null left out.</summary>
    /// <exception cref="SipFormatException">The line cannot have that value.</exception>
    public MessageSummary With(string name, int message, string? value)
    {
        if (!SipSyntax.IsToken(name) || value.AsSpan().ContainsAny('\r', '\n'))
        {
            throw new SipFormatException($"{SipSyntax.Excerpt($"{name}: {value}")} is not one line with a name");
        }

        if (message > 0)
        {
            return WithHeader(name, message - 1, value);
        }

        if (IsSame(name, Waiting))
        {
            return IsSame(value, "yes") || IsSame(value, "no")
                ? this with
                {
                    HasMessages = IsSame(value, "yes"),
                }
                : throw new SipFormatException($"{Waiting} is yes or no, not {SipSyntax.Excerpt(value ?? "")}");
        }

        MessageCount[] counted = value is null || IsSame(name, AccountName) ? [] : [MessageCount.Parse(name, value)];
        return IsSame(name, AccountName)
            ? this with
            {
                Account = value,
            }
            : this with
            {
                Counts = [.. Counts.Where(count => !IsSame(count.Class, name)), .. counted],
            };
    }

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(ToString());

    public override string ToString() =>
        string.Join(
            "\r\n",
            Blocks.Select(block => string.Concat(block.Select(line => $"{line.Key}: {line.Value}\r\n")))
        );

    private static bool IsSame(string? one, string other) => other.Equals(one, StringComparison.OrdinalIgnoreCase);

    private static KeyValuePair<string, string> NameAndValue(string line) =>
        line.Split(':', 2, StringSplitOptions.TrimEntries) is [var name, var value] && SipSyntax.IsToken(name)
            ? new(name, value)
            : throw new SipFormatException($"the line {SipSyntax.Excerpt(line)} has no name and colon");

    private MessageSummary WithHeader(string name, int index, string? value)
    {
        List<IReadOnlyList<KeyValuePair<string, string>>> messages = [.. Messages];
        while (messages.Count <= index)
        {
            messages.Add([]);
        }

        KeyValuePair<string, string>[] added = value is null ? [] : [new(name, value)];
        messages[index] = [.. messages[index].Where(header => !IsSame(header.Key, name)), .. added];
        return this with { Messages = [.. messages.Where(headers => headers.Count > 0)] };
    }
}
