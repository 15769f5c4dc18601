using System.Net;
using ImsGen.Runtime.Bodies;
using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Control;
using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Registration;
using ImsGen.Runtime.Results;
using ImsGen.Runtime.Rules;
using ImsGen.Runtime.Setup;
using ImsGen.Runtime.Simulation;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Transports;

namespace ImsGen.Runtime.Judging;

/// <summary>Lets the network side of a capture stand in for the SS, so that the same generated steps judge the UE's side.</summary>
internal sealed class RecordedNetwork : Network
{
    private const string NoMessage = "The capture holds no message of this case.";

    private readonly Recording recording;
    private readonly List<Recorded> unused;
    private readonly Dictionary<Recorded, int> traced = [];
    private readonly RecordedChallenges challenges;

    /// <summary>The first SUBSCRIBE of each Call-ID.</summary>
    private readonly Dictionary<string, SipMessage> subscriptions;

    private DateTimeOffset now;

    private RecordedNetwork(TestCase testCase, Recording recording, UeProfile? profile)
        : base(
            profile
                ?? new()
                {
                    Security =
                        testCase.Registers || recording.IsOwnRegistration
                            ? recording.SecurityAskedFor
                            : recording.Security,
                }
        )
    {
        (this.recording, unused, now, KnowsLab) = (
            recording,
            [.. recording.Messages],
            recording.Messages[0].Arrival.Time,
            profile is not null
        );
        (Address, Ports) = (recording.Messages[0].Flow.Local.Address, recording.Ports);
        Media = new(Address, _ => 9);
        challenges = new(this);
        subscriptions = recording
            .Messages.Select(item => item.Message)
            .OfType<SipMessage>()
            .Where(message => message is { IsRequest: true, Method: "SUBSCRIBE", ToTag: null, CallId: not null })
            .DistinctBy(message => message.CallId)
            .ToDictionary(message => message.CallId!);

        // All at once, since a re-authentication during the call is no step's business.
        foreach (
            var item in recording.Messages.Where(item =>
                item is { Sender: Side.Ss, Message: { Method: "REGISTER", IsRequest: false } }
            )
        )
        {
            var register = recording.RequestOf(item)?.Message;
            Contexts.Of(register ?? item.Message!).Agreements.Observe(register, item.Message!, item.Arrival.Time);
        }

        // Messages that Wireshark has exported no longer show their ESP.
        var showsEsp = recording.Messages.Any(item => item.Flow.Spi is not null);
        ExpectsEsp = profile is null ? showsEsp : profile.UseEsp && (showsEsp || recording.IsOwn);
    }

    public override IPAddress Address { get; }

    public override SsPorts Ports { get; }

    public override MediaEndpoint Media { get; }

    public override DateTimeOffset Now => now;

    public override bool KnowsLab { get; }

    public override bool ExpectsEsp { get; }

    public override bool IsRecording => true;

    public override SipUri? UeContact => base.UeContact ?? SipUri.Parse($"sip:{recording.Messages[0].Flow.Remote}");

    public static Task<CaseResult> Judge(
        TestCase testCase,
        Recording recording,
        UeProfile? profile,
        IRunListener? listener
    )
    {
        var network = new RecordedNetwork(testCase, recording, profile);

        // Under GIBA, the first REGISTER of a case that re-registers looks just like that of a preamble.
        var isAmbiguous = testCase.Registers && network.Security == Security.Giba;
        var hasPreamble = testCase.StartsRegistered && recording.IsOwnRegistration && !isAmbiguous;
        var registration = hasPreamble ? testCase.Registration(network.Security) : null;
        return new CaseRun(testCase, network, registration, listener).Run(TimeProvider.System, CancellationToken.None);
    }

    public override bool SendsOverTcp(Exchange? anchor) => false;

    public override Task Prepare(CaseRun run)
    {
        foreach (var item in recording.Messages)
        {
            var kind =
                item.Message is null ? TrafficKind.Malformed
                : IsBeside(item, run) ? TrafficKind.Background
                : TrafficKind.Flow;
            traced[item] = run.Trace.Add(
                item.Sender,
                item.Arrival.Bytes,
                item.Flow,
                item.Arrival.Time,
                item.Message?.Label ?? item.Arrival.Problem ?? "",
                kind
            );
        }

        if (recording.IsAllStray)
        {
            throw TurnedAway(run);
        }

        var start = unused.Find(item => !IsBeside(item, run))?.Arrival.Time ?? DateTimeOffset.MaxValue;
        foreach (var item in unused.Where(item => IsBeside(item, run) && item.Arrival.Time <= start))
        {
            var request = item.Message!.IsRequest ? null : recording.RequestOf(item)?.Message;
            run.History.Add(
                new(
                    "",
                    item.Sender,
                    item.Message,
                    item.Flow,
                    item.Arrival.Time,
                    run.History.All.FirstOrDefault(earlier => earlier.Message == request)
                )
            );
        }

        unused.RemoveAll(item => IsBeside(item, run));
        now = unused is [var first, ..] ? first.Arrival.Time : throw run.Card.GiveUp(NoMessage);
        return Enrolment.Register(run);
    }

    public override Exchange Transmit(CaseRun run, ToSend planned, SipMessage message)
    {
        var (step, anchor) = (planned.Step, planned.Anchor);
        var found = unused.Find(item =>
            item is { Sender: Side.Ss, Message: { } candidate }
            && step.Names(candidate, candidate.Method)
            && (
                candidate.IsRequest
                    ? anchor is null || candidate.CallId == anchor.Message.CallId
                    : recording.RequestOf(item)?.Message == anchor?.Message
            )
            && anchor?.Dialog?.IsOfSibling(candidate) != true
            && (step.Method != "PRACK" || !step.IsRequest || candidate.RAck == message.RAck)
        );
        if (found is null)
        {
            // A 100 Trying is the business of one hop, and changes nothing for the UE.
            return step.Status == 100
                ? new(step.Id, Side.Ss, message, anchor!.Flow, now, anchor)
                : throw run.Card.GiveUp(
                    $"The recorded network did not send the {step.Label} of step {step.Id}, so the rest was not judged."
                );
        }

        unused.TakeWhile(item => item != found).Where(IsReady).ToList().ForEach(item => Deliver(run, item));
        if (step.Method != "ACK")
        {
            run.Receiver.RefuseUnexpected(step);
        }

        Use(found);
        run.Trace.Assign(traced[found], step.Id);
        var scope = new Scope(
            found.Message!,
            Side.Ss,
            found.Flow.Protocol == SipProtocol.Tcp,
            anchor,
            anchor?.Dialog,
            run.History,
            this
        );
        var departures = Departures.Of(planned, message, scope);
        foreach (
            var departure in departures.Select(result =>
                $"{result.Rule}: expected {result.Expected}, got {result.Actual}"
            )
        )
        {
            run.Card.CastDoubt(
                $"The recorded network did not do what step {step.Id} asks of the SS, in frame {found.Frame}: {departure}."
            );
            run.Card.Remark($"The network's {step.Label} of step {step.Id}, {departure}");
        }

        var sent = run.History.Add(new(step.Id, Side.Ss, found.Message!, found.Flow, found.Arrival.Time, anchor));
        if (found.Message is { Method: "REGISTER", StatusCode: 401 })
        {
            challenges.Adopt(run, scope.Context.Challenger, found, departures);
            Resynchronise(run, scope.Context);
        }
        else if (found.Message is { Method: "REGISTER", StatusCode: 200 })
        {
            scope.Context.Challenger.Spend(anchor!.Message);
        }

        return sent;
    }

    public override void Acknowledge(Exchange response)
    {
        // The recorded network's PRACK, and the answer to it, are never asked for.
    }

    public override Task<bool> Await(CaseRun run, DateTimeOffset deadline)
    {
        var next = unused.TakeWhile(item => item != GivingUp(run)).FirstOrDefault(IsReady);
        if (next is null || next.Arrival.Time > deadline)
        {
            return Task.FromResult(false);
        }

        Deliver(run, next);
        return Task.FromResult(true);
    }

    /// <summary>The user took as long as the UE's next message shows.</summary>
    public override Task<bool> Perform(UeAction action, CancellationToken cancellation)
    {
        now =
            action.Name != "radio" && unused.Find(IsReady) is { } next && next.Arrival.Time > now
                ? next.Arrival.Time
                : now;
        return Task.FromResult(false);
    }

    public override string? ExcuseForSilence(CaseRun run, bool ueWentOn)
    {
        if (!recording.IsOwn && !ueWentOn && run.Plan.Current is { Emergency: not Emergency.None, Anchor: null })
        {
            return "Only one call at one address is judged, and the UE may have gone on at another.";
        }

        var end = GivingUp(run);
        var waited = (end?.Arrival.Time ?? recording.End) - run.Progress;
        var needed = run.Plan.Current?.Limit is { } limit ? run.EndOf(limit) - run.Progress : Profile.StepTimeout;
        return recording.MayLackMessages ? "Part of the capture could not be read, so a missing message proves nothing."
            : ueWentOn || recording.IsOwn || waited >= needed ? null
            : $"{(end is null ? "The capture ends" : $"The recorded network sent {end.Message!.Label}")} {Receiver.Seconds(waited)} into this step, before its time was up.";
    }

    public override RuleResult Weigh(CaseRun run, RuleResult result)
    {
        var wantsDefaultIdentity =
            UnknownIdentity.HasDefaultIdentities(Profile.Ixit)
            && result.Expected.Contains(Identities.Public[0], StringComparison.Ordinal);
        if (result.Status == RuleStatus.Broken && wantsDefaultIdentity && KnowsLab && !recording.IsOwn)
        {
            run.Card.CastDoubt(
                "The profile has no identities of its own. Put those of the recorded UE under \"ixit\"."
            );
        }

        return challenges.Weigh(run, result);
    }

    public override Task Release(CaseRun run)
    {
        if (Profile.UseEsp && !HasCheckedEsp)
        {
            run.Card.CastDoubt(
                "The profile has \"esp\": true, but the capture lacks ESP or the registration that gives its keys."
            );
        }

        return Task.CompletedTask;
    }

    private static bool IsPlanned(SipMessage message, CaseRun run) =>
        run.Plan.Open.Any(step => step.Sender == Side.Ss && step.Names(message, message.Method));

    /// <summary>Registration and its like, where the case has no step for them.</summary>
    private bool IsBeside(Recorded item, CaseRun run) =>
        item.Message is { } message
        && Recording.IsRoutine(message)
        && (
            !run.Plan.Steps.Any(step => step.Method == message.Method && IsOfSameRegistration(item, step, run))
            || IsOfOtherSubscription(message, run)
        );

    private bool IsOfSameRegistration(Recorded item, Step step, CaseRun run)
    {
        if (step.Method != "REGISTER" || !run.Case.MayCallEmergency)
        {
            return true;
        }

        var register = item.Message!.IsRequest ? item : recording.RequestOf(item) ?? item;
        return (Contexts.Of(register.Message!) == Contexts.Emergency) == (step.Emergency == Emergency.Registration);
    }

    /// <summary>It is in the dialog of a SUBSCRIBE for a package that no step asks for.</summary>
    private bool IsOfOtherSubscription(SipMessage message, CaseRun run) =>
        subscriptions.TryGetValue(message.CallId ?? "", out var subscribe)
        && run.Plan.Steps.Where(step => step is { Method: "SUBSCRIBE", IsRequest: true }).ToList() is [_, ..] steps
        && !steps.Exists(step => step.Names(subscribe, step.Method));

    private CaseStopped TurnedAway(CaseRun run)
    {
        var refused = recording.Messages.FirstOrDefault(item =>
            item.Message is { IsRequest: true, Method: "REGISTER" } && recording.ResponseTo(item, 403) is not null
        );
        return refused is null
            ? run.Card.GiveUp(NoMessage)
            : run.Card.End(Verdict.Error, UnknownIdentity.Advice(refused.Message!));
    }

    /// <summary>As in a run, a good challenge that the SIM finds stale gives way to the next (RFC 3310 3.4).</summary>
    private void Resynchronise(CaseRun run, UeContext context)
    {
        while (
            context.Challenger.HasGenuineMac
            && unused.Find(item => item.Message is { IsRequest: true, Method: "REGISTER" }) is { } refusal
            && ChallengeRefusal.IsForSequenceNumber(refusal.Message!)
            && context.Binding.SequenceRefusals < Housekeeping.MostResynchronisations
            && recording.ResponseTo(refusal, 401) is { } fresh
        )
        {
            var stale = context.Binding.Challenge!;
            run.History.Resynchronised(stale, TakeBeside(run, fresh, TakeBeside(run, refusal, null)));
            context.Challenger.Adopt(fresh.Message!);
        }
    }

    private Exchange TakeBeside(CaseRun run, Recorded item, Exchange? anchor)
    {
        Use(item);
        run.Trace.Assign(traced[item], null, TrafficKind.Background);
        return run.History.Add(new("", item.Sender, item.Message!, item.Flow, item.Arrival.Time, anchor));
    }

    /// <summary>The message by which the network ends the call although the case is not that far.</summary>
    private Recorded? GivingUp(CaseRun run) =>
        unused.Find(item =>
            item
                is {
                    Sender: Side.Ss,
                    Message: { IsRequest: true, Method: "CANCEL" or "BYE" } or { StatusCode: >= 400 }
                }
            && !IsPlanned(item.Message, run)
        );

    /// <summary>A response has no place until a step has sent its request.</summary>
    private bool IsReady(Recorded item) =>
        item.Sender == Side.Ue
        && (
            item.Message is not { IsRequest: false }
            || (recording.RequestOf(item) is { } request && !unused.Contains(request))
        );

    private void Deliver(CaseRun run, Recorded item)
    {
        foreach (
            var extra in unused
                .TakeWhile(other => other != item)
                .Where(other =>
                    other is { Sender: Side.Ss, Message: not ({ StatusCode: 100 } or { Method: "PRACK" or "ACK" }) }
                )
        )
        {
            if (extra.Message is null || !IsPlanned(extra.Message, run))
            {
                run.Card.CastDoubt(
                    $"The recorded network sent {extra.Arrival} in frame {extra.Frame}, which the case does not ask of the SS."
                );
            }
        }

        Use(item);
        var request = item.Message is { IsRequest: false } ? recording.RequestOf(item)!.Message : null;
        var fits =
            request is null
            || (request.Method == item.Message!.Method && request.TopVia?.Branch == item.Message.TopVia?.Branch);
        run.Inbox.Add(
            item.Arrival with
            {
                Request = request,
                TraceIndex = traced[item],
                Problem = fits
                    ? item.Arrival.Problem
                    : $"branch {item.Message!.TopVia?.Branch} and {item.Message.Method}",
            }
        );
    }

    private void Use(Recorded item)
    {
        unused.Remove(item);
        now = item.Arrival.Time > now ? item.Arrival.Time : now;
    }
}
