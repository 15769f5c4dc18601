using System.Text;
using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Registration;
using ImsGen.Runtime.Results;
using ImsGen.Runtime.Setup;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Simulation;

/// <summary>Sorts what arrives: into the inbox of the running case, to the housekeeping, or aside as a stranger's.</summary>
internal sealed class Switchboard(LiveNetwork network)
{
    public const int MostInInbox = 256;
    private const int MostEarly = 16;

    /// <summary>Requests that came between two cases and may open the next.</summary>
    private readonly Queue<Arrival> early = new();

    private UeLocator Ue => network.Locator;

    public void Replay()
    {
        // Their retransmissions are absorbed, so they count for as long as the UE still waits for a response.
        var waiting = early.Where(arrival => network.Now - arrival.Time < network.Profile.T1 * 64).ToList();
        early.Clear();
        waiting.ForEach(Sort);
    }

    public void Sort(Arrival arrival)
    {
        var run = network.Running;
        if (
            run is null
            && arrival.Message is { IsRequest: true, ToTag: null } opening
            && (
                opening.Method == "INVITE"
                || (opening.Method == "REGISTER" && network.Binding.Accepted is null && !EndsOldRegistration(opening))
            )
        )
        {
            early.Enqueue(arrival);
            _ = early.Count > MostEarly && early.TryDequeue(out _);
            return;
        }

        var kind = KindOf(arrival, run);
        if (kind != TrafficKind.Stray && !network.Gate.Admits(arrival))
        {
            return;
        }

        kind = kind == TrafficKind.Flow && run!.Inbox.Count >= MostInInbox ? TrafficKind.Stray : kind;
        arrival.TraceIndex = run?.Trace.Add(
            Side.Ue,
            arrival.Bytes,
            arrival.Flow,
            arrival.Time,
            arrival.Message?.Label ?? arrival.Problem ?? "",
            arrival.Message is null ? TrafficKind.Malformed : kind
        ) ?? -1;
        if (kind == TrafficKind.Flow)
        {
            Ue.Learn(arrival.Flow);
            run!.Inbox.Add(arrival);
            network.Wake();
        }
        else if (kind == TrafficKind.Background && arrival.Message is { IsRequest: true } request)
        {
            Keep(arrival, request);
            network.Wake();
        }
        else if (arrival.Message is { IsRequest: true, Method: "REGISTER" or "BYE" } stray && Ue.IsAtUe(arrival.Flow))
        {
            TurnAway(new("", Side.Ue, stray, arrival.Flow, arrival.Time, null), run);
        }
        else if (
            arrival.Message is { IsRequest: true, Method: not "ACK" } unasked
            && Ue.IsFromUe(arrival.Flow, unasked)
        )
        {
            new Unasked(network).Refuse(arrival);
        }
    }

    /// <summary>A response that fits no transaction, but is plainly the UE's try at one of the case's requests.</summary>
    public Arrival Reunite(Arrival stray)
    {
        var response = stray.Message!;
        var request = network.Running?.History.All.LastOrDefault(sent =>
            sent is { Sender: Side.Ss, StepId.Length: > 0, Message: { IsRequest: true, Method: not "ACK" } candidate }
            && candidate.CallId == response.CallId
            && candidate.CSeq?.Number == response.CSeq?.Number
            && (candidate.Method == response.Method || candidate.TopVia?.Branch == response.TopVia?.Branch)
        );
        return request is null || !Ue.IsFromUe(stray.Flow)
            ? stray
            : stray with
            {
                Request = request.Message,
                Problem = $"branch {response.TopVia?.Branch ?? "missing"} and {response.Method}",
            };
    }

    /// <summary>Takes a request out of the inbox again, and answers it beside the flow.</summary>
    public void SetAside(CaseRun run, Arrival arrival)
    {
        run.Inbox.Remove(arrival);
        run.Trace.Assign(arrival.TraceIndex, null, TrafficKind.Background);
        Keep(arrival, arrival.Message!);
    }

    /// <summary>A UE that is restarted first ends the registration that it had before this run.</summary>
    private bool EndsOldRegistration(SipMessage request) =>
        request.Method == "REGISTER"
        && Binding.Expiry(request) == 0
        && network.Binding is { Accepted: null, Challenge: null }
        && network.Identities.IsPublic(request.To);

    private void TurnAway(Exchange request, CaseRun? run)
    {
        var (status, reason) =
            request.Message.Method == "BYE" ? (481, "Call/Transaction Does Not Exist")
            : EndsOldRegistration(request.Message) ? (200, "OK")
            : (403, "Forbidden");
        network.Post(Composer.Response(request, status, reason).WithoutBody(), request, "", TrafficKind.Stray);
        if (status == 403 && network.Binding.Accepted is null && !network.Identities.IsPublic(request.Message.To))
        {
            run?.Card.Remark(
                $"A REGISTER for {SipSyntax.Excerpt($"{request.Message.To?.Uri}")} was refused: that identity is not in the profile's \"ixit\"."
            );
            network.Binding.TurnedAwayFor = UnknownIdentity.Advice(request.Message);
            UnknownIdentity.StopIfLeftOut(run, request.Message);
        }
    }

    private TrafficKind KindOf(Arrival arrival, CaseRun? run)
    {
        if (arrival.Message is not { } message)
        {
            var text = Encoding.Latin1.GetString(arrival.Bytes.Span);
            var isOurs =
                Ue.IsFromUe(arrival.Flow)
                || (
                    Ue.IsAtUe(arrival.Flow)
                    && run?.History.Dialogs.Any(dialog =>
                        text.Contains(dialog.Of(Side.Ss).CallId, StringComparison.Ordinal)
                    ) == true
                );
            return run is not null && isOurs ? TrafficKind.Flow : TrafficKind.Stray;
        }

        if (!message.IsRequest)
        {
            return arrival.Request is null || !Ue.IsAtUe(arrival.Flow) ? TrafficKind.Stray
                : run is not null && network.IsOfCase(arrival.Request) ? TrafficKind.Flow
                : TrafficKind.Background;
        }

        var dialog = run?.History.DialogOf(message);
        var isInDialog =
            dialog is not null && Ue.IsAtUe(arrival.Flow) && dialog.Of(Side.Ss).Matches(message, sentLocally: false);
        var context = network.Contexts.Of(message);
        var isUe =
            message.Method == "REGISTER"
                ? (network.Identities.IsPublic(message.To) || network.Identities.IsPublic(message.From))
                    && (context.Binding.Accepted is null || Ue.IsAtUe(arrival.Flow) || IsAwaitedEmergency(arrival, run))
                : isInDialog || Ue.IsFromUe(arrival.Flow, message) || IsAwaitedEmergency(arrival, run);
        if (!isUe || EndsOldRegistration(message))
        {
            return TrafficKind.Stray;
        }

        if (run?.Allowances.Cover(arrival) == true)
        {
            return TrafficKind.Flow;
        }

        var claimant = run?.Plan.Claimant(arrival);
        claimant = IsOfOtherRegistration(message, claimant, run) ? null : claimant;
        var isResync = new Housekeeping(network, context).Resynchronises(message);
        var isOtherEvent = claimant is not null && IsOtherSubscription(message, claimant, run!);
        return claimant is not null && !isResync && !isOtherEvent ? TrafficKind.Flow
            : Housekeeping.IsRoutine(message)
            && (
                message.Method != "REGISTER"
                || context.Binding.Accepted is not null
                || isResync
                || network.Security == Security.None
            )
                ? TrafficKind.Background
            : isInDialog ? TrafficKind.Flow
            : TrafficKind.Stray;
    }

    private static bool IsOtherSubscription(SipMessage request, Step claimant, CaseRun run)
    {
        if (request.Method != "SUBSCRIBE")
        {
            return false;
        }

        // A handset subscribes to its voice mail and the like as soon as it is registered, and not always after the reg event.
        var package = Binding.EventOf(request);
        if (run.Registration?.Steps.Contains(claimant) == true)
        {
            return package is not ("reg" or "");
        }

        // A step that follows a call, as in a conference, is about that call.
        return run.Plan.CallBefore(claimant) is { } call && (package == "reg" || run.Plan.Open.Contains(call));
    }

    /// <summary>An emergency REGISTER, or an INVITE with no registration, is the first that is heard from its address.</summary>
    private bool IsAwaitedEmergency(Arrival arrival, CaseRun? run) =>
        network.Contexts.Of(arrival.Message!) != network.Contexts.Normal
        && run?.Plan.Claimant(arrival)
            is { Anchor: null, Emergency: Emergency.Registration or Emergency.UnregisteredCall };

    /// <summary>Either registration may be renewed while a step waits for the other, and is no stand-in for it.</summary>
    private bool IsOfOtherRegistration(SipMessage request, Step? claimant, CaseRun? run)
    {
        if (claimant is not { Method: "REGISTER" } || run?.Case.MayCallEmergency != true)
        {
            return false;
        }

        // One that only lacks its sos parameter is the step's, to be blamed for that.
        return network.Contexts.Of(request) == network.Contexts.Emergency
            ? claimant.Emergency == Emergency.None
            : claimant.Emergency != Emergency.None && request.CallId == network.Binding.Request?.Message.CallId;
    }

    private void Keep(Arrival arrival, SipMessage request)
    {
        var exchange = new Exchange("", Side.Ue, request, arrival.Flow, arrival.Time, null)
        {
            Dialog = request.ToTag is null ? null : network.History.DialogOf(request),
        };
        new Housekeeping(network, network.ContextOf(exchange)).Answer(network.History.Add(exchange));
    }
}
