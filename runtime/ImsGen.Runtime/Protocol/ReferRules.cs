using System.Text;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Protocol;

/// <summary>The rules on the subscription that a REFER creates.</summary>
internal static class ReferRules
{
    public static IReadOnlyList<ProtocolRule> All { get; } =
    [
        new(
            "refer-progress",
            "RFC 3515",
            "2.4.5",
            "A message/sipfrag in a NOTIFY for a REFER starts with a status line.",
            Progress
        )
        {
            Mutants =
            [
                new("no status line", message => message.WithBody(SipFragment.ContentType, "Trying\r\n"u8.ToArray())),
            ],
        },
    ];

    private static IEnumerable<Finding> Progress(Sighting seen)
    {
        var message = seen.Message;
        if (
            message is not { IsRequest: true, Method: "NOTIFY", Body.IsEmpty: false }
            || !Says(message, "Event", "refer")
        )
        {
            return [];
        }

        var body = Encoding.UTF8.GetString(message.Body.Span);
        return Says(message, "Content-Type", SipFragment.ContentType)
            ? [new("Message-body", SipFragment.TryParse(body, out _), "a status line", SipSyntax.Excerpt(body))]
            : [];
    }

    private static bool Says(SipMessage message, string header, string value) =>
        HeaderValue.Parse(message.Header(header) ?? "").Main.Equals(value, StringComparison.OrdinalIgnoreCase);
}
