using System.Globalization;
using System.Net;
using ImsGen.Runtime;
using ImsGen.Runtime.Reports;
using ImsGen.Runtime.Results;
using ImsGen.Sip.Sms;

namespace ImsGen.Capture.Calls;

/// <summary>Finds the UE and the call that a case is about. It never guesses between two.</summary>
internal static class CallPicker
{
    private const int ChoicesListed = 20;

    /// <exception cref="SetupException">No call fits, or several do. The message lists the choices.</exception>
    public static PickedCall Pick(SipCapture capture, CallQuery query)
    {
        var address = query.Ue();
        if (OwnRun(capture, query, address) is { } run)
        {
            return run;
        }

        var parties = Parties.Of(capture.Messages, address is { Port: > 0 } ? address.Address : null);
        var ues = parties.FindAll(party => !party.IsNetwork);

        // A faulty UE can look like a proxy, so the user's word wins.
        var named = address is null ? ues : parties.FindAll(party => party.Has(address));
        var candidates = named.Exists(ues.Contains) ? named.Intersect(ues) : named;
        var fitting = Calls(candidates, query.FirstMethod)
            .FindAll(call =>
                call.First.Sender == query.FirstSender
                && query.FitsEvent(call.First.Captured.Message)
                && (query.CallId is null || call.First.CallId == query.CallId)
            );
        if (fitting is [var only])
        {
            return new(only.Ue.Name, only.First.CallId, Messages(only), MayLack(capture, only.Ue.Address));
        }

        var wanted =
            $"{(address is null ? "a UE" : $"the UE at {query.UeAddress}")} {Verb(query.FirstSender)} the first {query.FirstMethod}"
            + (query.CallId is null ? "" : $" with Call-ID {Printable.Cut(query.CallId, 200)}");
        string[] lines =
            fitting.Count > 1
                ? [$"{capture.Path}: {wanted} in {fitting.Count} calls. Choose one:", .. List(fitting)]
                :
                [
                    $"{capture.Path}: the case needs a call in which {wanted}, and there is none.",
                    .. Alternatives(parties, ues, query.FirstMethod),
                    .. capture.Warnings,
                ];
        throw new SetupException(string.Join('\n', lines));
    }

    // A capture that ImsGen wrote is one case with one UE, and says who sent what. All of it counts, as it did in the run.
    private static PickedCall? OwnRun(SipCapture capture, CallQuery query, IPEndPoint? address)
    {
        if (query.CallId is not null || capture.Messages.Any(message => message.RecordedSender is null))
        {
            return null;
        }

        var messages = capture
            .Messages.Where(message => !message.IsStray)
            .Select(message => new SidedMessage(message.RecordedSender!.Value, message))
            .DistinctBy(Party.Identity)
            .ToList();
        var ports = messages.ConvertAll(message =>
            message.Sender == Side.Ue ? message.Captured.From : message.Captured.To
        );
        return
            ports.Find(port =>
                address is null || port.Equals(address) || (address.Port == 0 && port.Address.Equals(address.Address))
            )
                is { } ue
            ? new(
                ue.ToString(),
                messages.Find(message => message.RequestMethod == query.FirstMethod)?.CallId,
                messages,
                MayLack(capture, ue.Address)
            )
            : null;
    }

    // Before and after a NAT, one call shows at two addresses.
    private static List<Call> Calls(IEnumerable<Party> ues, string method) =>
        [
            .. ues.SelectMany(ue =>
                    ue.Messages.Where(message =>
                            method.Equals(message.RequestMethod, StringComparison.OrdinalIgnoreCase)
                            && !GoesOnWithSms(message)
                        )
                        .DistinctBy(message => message.CallId)
                        .Select(first => new Call(ue, first))
                )
                .DistinctBy(call => Party.Identity(call.First))
                .OrderBy(call => call.First.Captured.Time),
        ];

    private static List<SidedMessage> Messages(Call call)
    {
        // Bytes with no Call-ID belong to the call if they come before the UE has anything to do with another.
        var all = call.Ue.Messages;
        var nameless = all.SkipWhile(message => message != call.First)
            .TakeWhile(message =>
                message.RequestMethod != call.First.RequestMethod || message.CallId == call.First.CallId
            )
            .Where(message => message.CallId is null)
            .ToHashSet();
        return all.FindAll(message =>
            message.CallId is null
                ? nameless.Contains(message)
                : message.CallId == call.First.CallId
                    || IsLaterMessage(message, call)
                    || (message.RequestMethod ?? message.Captured.Message?.Method)
                        is "REGISTER"
                            or "SUBSCRIBE"
                            or "NOTIFY"
        );
    }

    /// <summary>A report or a later segment has a Call-ID of its own, and yet starts nothing.</summary>
    private static bool GoesOnWithSms(SidedMessage message) =>
        message.Captured.Message?.Sms
            is { IsAnswer: true }
                or { Tpdu: { Type: TpduType.StatusReport } or { Segment.Number: > 1 } };

    private static bool IsLaterMessage(SidedMessage message, Call call) =>
        call.First.RequestMethod == "MESSAGE"
        && (message.RequestMethod ?? message.Captured.Message?.Method) == "MESSAGE"
        && message.Captured.Frame >= call.First.Captured.Frame;

    private static bool MayLack(SipCapture capture, IPAddress ue) =>
        capture.Losses.Any(loss => loss.Hosts?.Contains(ue) != false);

    private static IEnumerable<string> Alternatives(List<Party> parties, List<Party> ues, string method) =>
        Calls(ues, method) is { Count: > 0 } calls ? ["The capture has:", .. List(calls)]
        : Calls(parties, method) is { Count: > 0 } hops
            ?
            [
                $"Whoever sends or receives {method} here acts as a proxy or registrar. If one of them is the UE, name it:",
                .. List(hops),
            ]
        : [$"The capture has no {method}. Its requests are: {Requests(parties)}."];

    private static string Requests(List<Party> parties) =>
        Printable.Cut(
            string.Join(
                ", ",
                parties
                    .SelectMany(party => party.Messages)
                    .Select(message => message.RequestMethod)
                    .OfType<string>()
                    .Distinct()
                    .DefaultIfEmpty("none")
            ),
            200
        );

    private static IEnumerable<string> List(List<Call> calls) =>
        [
            .. Columns.Align(
                calls
                    .Take(ChoicesListed)
                    .Select(call =>
                        new[]
                        {
                            $"  --ue-address {call.Ue.Name}",
                            call.First.CallId is { } id ? $"--call-id {Printable.Cut(id, 200)}" : "",
                            string.Create(
                                CultureInfo.InvariantCulture,
                                $"({Verb(call.First.Sender)} {call.First.RequestMethod} in frame {call.First.Captured.Frame}, {call.First.Captured.Time.UtcDateTime:HH:mm:ss} UTC)"
                            ),
                        }
                    )
            ),
            .. calls.Count > ChoicesListed ? [$"  and {calls.Count - ChoicesListed} more"] : Array.Empty<string>(),
        ];

    private static string Verb(Side sender) => sender == Side.Ue ? "sends" : "receives";

    private sealed record Call(Party Ue, SidedMessage First);
}
