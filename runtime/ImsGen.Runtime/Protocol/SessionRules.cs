using ImsGen.Runtime.Results;
using ImsGen.Sip.Dialogs;
using ImsGen.Sip.Messages;
using static ImsGen.Runtime.Protocol.Breaking;

namespace ImsGen.Runtime.Protocol;

/// <summary>The rules on how long a session lasts, and on the one that takes its place.</summary>
internal static class SessionRules
{
    private const string Interval = "Session-Expires";
    private const string Least = "Min-SE";

    public static IReadOnlyList<ProtocolRule> All { get; } =
    [
        new(
            "session-timer",
            "RFC 4028",
            "7.1, 7.3 and 9",
            "A request asks for no less than its Min-SE, which is at least that of a 422. A 2xx names the refresher, keeps the one that was asked for, and never raises the interval.",
            seen => seen.Message.IsRequest ? Asked(seen) : Granted(seen)
        )
        {
            IsLeftToTables = true,
            ExcusesNoUe = true,
            Mutants =
            [
                Removing(Least),
                Changing("a shorter interval", Interval, _ => "90"),
                Changing("a longer interval", Interval, interval => $"1{interval}"),
                Changing("no refresher", Interval, interval => interval.Split(';')[0]),
            ],
        },
        new(
            "replaces",
            "RFC 3891",
            "4 and 6.1, with RFC 3515 2.4.3",
            "A Replaces in a Refer-To of the UE names one of its dialogs as the far end sees it. The INVITE that a REFER asks for has the Replaces of that REFER.",
            seen => seen is { Sender: Side.Ue, Message.IsRequest: true } ? Referred(seen).Concat(Followed(seen)) : []
        )
        {
            Mutants =
            [
                Removing(Replaces.Header),
                Changing("another dialog", "Refer-To", target => target.Replace("Replaces=", "Replaces=mutant")),
            ],
        },
    ];

    private static long? Seconds(SipMessage message, string header) =>
        SipSyntax.Number<long>(HeaderValue.Parse(message.Header(header) ?? "").Main);

    private static string? Refresher(SipMessage message) =>
        HeaderValue.Parse(message.Header(Interval) ?? "")["refresher"];

    private static IEnumerable<Finding> Asked(Sighting seen)
    {
        var request = seen.Message;
        var demanded = seen.Peers.Where(peer => peer.StatusCode == 422).Max(refusal => Seconds(refusal, Least));
        var least = Seconds(request, Least);
        if (demanded is not null && request is { Method: "INVITE", ToTag: null })
        {
            yield return new(Least, least >= demanded, $"at least {demanded}, as in the 422", request.Header(Least));
        }

        if (least is not null && Seconds(request, Interval) is { } asked)
        {
            yield return new(Interval, asked >= least, $"at least the Min-SE of {least}", $"{asked}");
        }
    }

    private static IEnumerable<Finding> Granted(Sighting seen)
    {
        var response = seen.Message;
        if (
            seen.Request is not { } request
            || response.StatusCode / 100 != 2
            || Seconds(response, Interval) is not { } granted
        )
        {
            yield break;
        }

        var subject = $"{Interval} refresher";
        yield return Refresher(request) is { } chosen && request.Lists("Supported", "timer")
            ? Finding.Equal(subject, chosen, Refresher(response))
            : Finding.Present(subject, Refresher(response));
        if (Seconds(request, Interval) is { } asked)
        {
            yield return new(Interval, granted <= asked, $"at most {asked}", $"{granted}");
        }
    }

    private static IEnumerable<Finding> Referred(Sighting seen)
    {
        if (seen.Message.Method != "REFER" || Replaces.In(seen.Message.Header("Refer-To")) is not { } named)
        {
            return [];
        }

        // A capture may have started after the call that is meant.
        var dialogs = seen.Everything.Select(earlier => earlier.Dialog?.Of(Side.Ss)).OfType<Dialog>().ToList();
        var isUnseen = seen.Network.IsRecording && !dialogs.Exists(dialog => dialog.CallId == named.CallId);
        return isUnseen
            ? []
            : [new("Refer-To Replaces", dialogs.Exists(named.Names), "a dialog of the UE", $"{named}")];
    }

    private static IEnumerable<Finding> Followed(Sighting seen)
    {
        static bool Opens(SipMessage message) => message is { IsRequest: true, Method: "INVITE", ToTag: null };
        var cause = seen.Everything.LastOrDefault(earlier =>
            earlier.Sender == Side.Ss ? earlier.Message is { IsRequest: true, Method: "REFER" } : Opens(earlier.Message)
        );
        if (!Opens(seen.Message) || Replaces.In(cause?.Message.Header("Refer-To")) is not { } asked)
        {
            return [];
        }

        var actual = seen.Message.Header(Replaces.Header);
        return [new(Replaces.Header, Replaces.Parse(actual ?? "") == asked, $"{asked}", actual)];
    }
}
