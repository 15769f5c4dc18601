using ImsGen.Runtime.Rules;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Transports;
using static ImsGen.Runtime.Protocol.Breaking;

namespace ImsGen.Runtime.Protocol;

/// <summary>The rules on the form of one message.</summary>
internal static class MessageRules
{
    public static IReadOnlyList<ProtocolRule> All { get; } =
    [
        new("sip-version", "RFC 3261", "7.1", "The version is SIP/2.0.", Version)
        {
            Mutants = [new("SIP/2.1", message => Field.Version.Write(message, "SIP/2.1"))],
        },
        new("said-once", "RFC 3261", "7.3.1", "A header that is no list, and a tag, has one value.", SaidOnce)
        {
            Mutants =
            [
                new("a second Content-Type", message =>
                    message.Body.IsEmpty ? message : message.Add("c", "text/plain")
                ),
                Changing("a second tag", "From", from => $"{from};tag=mutant"),
            ],
        },
        new(
            "needed-headers",
            "RFC 3261",
            "7.4.1, 8.1.1, 8.2 and 20",
            "A request has Max-Forwards, a body has its type, and a refusal says what it takes.",
            NeededHeaders
        )
        {
            Mutants = [Removing("Max-Forwards"), Removing("Content-Type")],
        },
        new("content-length", "RFC 3261", "18.3", "A message over TCP has a Content-Length.", ContentLength)
        {
            Mutants =
            [
                new("Content-Length removed", message =>
                    message.Body.IsEmpty ? message.Without("Content-Length") : message
                ),
            ],
        },
        new(
            "option-tags",
            "RFC 3261",
            "8.2.2.3 and 8.2.4",
            "A response requires only what the other side supports. A CANCEL, and an ACK, requires nothing new.",
            OptionTags
        )
        {
            Mutants = [Adding("Require", "mutant")],
        },
    ];

    private static IEnumerable<Finding> Version(Sighting seen) =>
        [Finding.Equal("SIP-Version", "SIP/2.0", seen.Message.Version)];

    /// <summary>A row could hold for one reading of the message while a network takes the other.</summary>
    private static IEnumerable<Finding> SaidOnce(Sighting seen)
    {
        var message = seen.Message;
        var contradicted = message
            .Headers.Where(header => message.Header(header.Name) != header.Value && !HeaderNames.IsList(header.Name))
            .Select(header => header.CanonicalName)
            .Distinct();
        foreach (var name in contradicted.Where(name => Matters(name, seen)))
        {
            yield return new(name, false, "one value", string.Join(" and ", message.Values(name)));
        }

        foreach (var (name, party) in new[] { ("From", message.From), ("To", message.To) })
        {
            if (party?.Tag is { } tag)
            {
                var tags = party.Parameters.Where(parameter => Comparison.SameWord("tag", parameter.Name));
                yield return new(
                    $"{name} tag",
                    tag.Length > 0 && tags.All(other => other.Text == tag),
                    "one tag",
                    $"{party}"
                );
            }
        }
    }

    private static bool Matters(string header, Sighting seen) =>
        header is "Content-Type" or "RSeq" or "RAck" or "Max-Forwards" or "Expires" or "Event" or "Session-Expires"
        || FieldsOf(seen).Any(field => HeaderNames.Same(field.HeaderName, header) && !field.IsAuthentication);

    private static IEnumerable<Finding> NeededHeaders(Sighting seen)
    {
        var message = seen.Message;
        if (message.IsRequest)
        {
            var hops = message.Header("Max-Forwards");
            yield return new("Max-Forwards", SipSyntax.Number<byte>(hops) is not null, "a number up to 255", hops);
        }

        if (!message.Body.IsEmpty)
        {
            yield return Finding.Present("Content-Type", message.Header("Content-Type"));
        }

        var reason = message.StatusCode switch
        {
            401 => "WWW-Authenticate",
            405 => "Allow",
            407 => "Proxy-Authenticate",
            420 => "Unsupported",
            421 => "Require",
            423 => "Min-Expires",
            _ => null,
        };
        if (reason is not null)
        {
            yield return Finding.Present(reason, message.Header(reason));
        }
    }

    private static IEnumerable<Finding> ContentLength(Sighting seen) =>
        seen.Flow.Protocol == SipProtocol.Tcp
            ? [Finding.Present("Content-Length", seen.Message.Header("Content-Length"))]
            : [];

    private static IEnumerable<Finding> OptionTags(Sighting seen)
    {
        var message = seen.Message;
        IEnumerable<string> allowed;
        if (message.StatusCode is > 0 and < 300 && seen.Request is { } request)
        {
            // Phones take what the INVITE supports to hold for the whole dialog.
            allowed = seen
                .Peers.Append(request)
                .SelectMany(peer => peer.Values("Supported").Concat(peer.Values("Require")));
        }
        else if (message is { IsRequest: true, Method: "ACK" })
        {
            allowed = seen.Own.Where(own => own.Method == "INVITE").SelectMany(invite => invite.Values("Require"));
        }
        else if (message is { IsRequest: true, Method: "CANCEL" })
        {
            allowed = [];
        }
        else
        {
            return [];
        }

        var required = message.Values("Require");
        var beyond =
            required.Count == 0 ? [] : required.Except(allowed.Append("sec-agree"), StringComparer.OrdinalIgnoreCase);
        var unasked = beyond.Where(tag => tag.Length > 0 && !IsAskedByRow(tag, seen)).ToList();
        var wanted = message.IsRequest ? "no option tag that is new" : "only option tags that the request supports";
        return
        [
            new(
                "Require",
                unasked.Count == 0,
                wanted,
                unasked.Count == 0 ? message.Header("Require") : string.Join(", ", unasked)
            ),
        ];
    }

    private static bool IsAskedByRow(string tag, Sighting seen) =>
        FieldsOf(seen)
            .Any(field => HeaderNames.Same(field.HeaderName, "Require") && Comparison.SameWord(field.Name, tag));

    private static IEnumerable<Field> FieldsOf(Sighting seen) =>
        seen.Asked?.Rules.Concat(seen.Asked.Defaults).Select(rule => rule.Field) ?? [];
}
