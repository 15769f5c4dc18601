using System.Globalization;
using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Protocol;
using ImsGen.Runtime.Results;
using ImsGen.Runtime.Setup;
using ImsGen.Sip.Transports;

namespace ImsGen.Runtime.Simulation;

/// <summary>Carries out the steps in which the UE sends: waits for the right message, and blames the right step when it does not come.</summary>
internal sealed class Receiver(CaseRun run)
{
    /// <summary>Optional steps that the flow has left behind. Their message is still checked if it comes.</summary>
    private readonly List<ToReceive> late = [];

    /// <summary>The optional steps since the last message, which would have been acceptable too.</summary>
    private readonly List<Step> passedOver = [];
    private readonly Inspector inspector = new(run);

    private Profiles.UeProfile Profile => run.Network.Profile;

    public static string Seconds(TimeSpan span) =>
        string.Create(CultureInfo.InvariantCulture, $"{span.TotalSeconds:0.###} s");

    public async Task<Exchange?> Receive(ToReceive expected, bool mayBeAbsent)
    {
        var step = expected.Step;
        run.Begin(step);
        var (start, end) = (run.Progress, step.Limit is null ? (DateTimeOffset?)null : run.EndOf(step.Limit));
        var deadline = step.Limit is { NotBefore: false } ? end!.Value : (end ?? start) + Patience(step, mayBeAbsent);

        // Nobody repeats an unreliable 180 unasked. Before its loss is blamed on the UE, the last quarter of the wait asks.
        var reminder =
            !mayBeAbsent
            && step is { Status: 180, Limit: null }
            && expected.Anchor?.Flow.Protocol == SipProtocol.Udp
            && !run.Network.IsRecording
                ? deadline - ((deadline - start) / 4)
                : deadline;
        while (true)
        {
            TakeLate();
            var next = run.Inbox.Find(arrival =>
                arrival.IsFor(step, expected.Anchor) || ClaimantOf(arrival, step) is null
            );
            if (next?.IsFor(step, expected.Anchor) == true)
            {
                passedOver.Clear();
                return inspector.Take(expected, next, end);
            }

            var overtaker = run.Inbox.Find(arrival =>
                ClaimantOf(arrival, step) is { } later && (later.Lane == step.Lane || later.Lane == 0)
            );
            var isLeftToLaterSteps = next is null ? overtaker is not null : !EndsPreamble(step);
            if (mayBeAbsent && isLeftToLaterSteps)
            {
                return PassOver(expected);
            }

            if (next is not null)
            {
                Reject(step, next, Acceptable(step));
                continue;
            }

            // After the final response, a provisional one can only be under way.
            var final = step.Status is > 0 and < 200
                ? run.Inbox.Find(arrival =>
                    arrival.Message?.StatusCode >= 200 && arrival.Request == expected.Anchor?.Message
                )
                : null;
            if (
                await run.Network.Await(
                    run,
                    new[] { deadline, final is null ? reminder : final.Time + (Profile.T1 * 4) }.Min()
                )
            )
            {
                continue;
            }

            if (final is not null || reminder >= deadline)
            {
                return mayBeAbsent ? PassOver(expected) : throw TimeOut(step, deadline - start, final ?? overtaker);
            }

            run.Network.Repeat(expected.Anchor!);
            reminder += new[] { Profile.T1, (deadline - start) / 32 }.Max();
        }
    }

    public async Task Forbid(ToReceive forbidden)
    {
        var step = forbidden.Step;
        run.Begin(step);
        var end = step.Limit is null ? run.Progress + Profile.StepTimeout : run.EndOf(step.Limit);
        var expected = $"no {step.Label} within {Seconds(end - run.Progress)}";
        do
        {
            if (run.Inbox.Find(arrival => arrival.IsFor(step, forbidden.Anchor) && arrival.Time <= end) is { } sent)
            {
                Reject(step, sent, expected);
                return;
            }

            RefuseUnexpected(step);
        } while (await run.Network.Await(run, end));

        if (run.Network.ExcuseForSilence(run, ueWentOn: false) is { } excuse)
        {
            run.Card.CastDoubt(excuse);
        }

        run.Finish(
            step,
            StepStatus.Passed,
            [
                new()
                {
                    Rule = "message",
                    Status = RuleStatus.Held,
                    Expected = expected,
                    Actual = "none",
                    Source = step.Source,
                },
            ]
        );
    }

    /// <summary>Before the SS acts, a message that has no place fails the step of the UE that was due, or else this one.</summary>
    public void RefuseUnexpected(Step at)
    {
        TakeLate();
        foreach (var arrival in run.Inbox.FindAll(arrival => ClaimantOf(arrival, at) is null))
        {
            var blamed = at.Sender is null && run.Plan.NextOfUe() is { } due ? due : at;
            Reject(
                blamed,
                arrival,
                blamed is { Sender: Side.Ue, IsForbidden: false }
                    ? Acceptable(blamed)
                    : $"nothing from the UE before step {at.Id} is over"
            );
        }
    }

    /// <summary>Takes what no open step wants and yet is no mistake: an optional message that came late, a provisional response sent anew, or a 100 Trying.</summary>
    public void TakeLate()
    {
        run.Allowances.TakeAll();
        foreach (var arrival in run.Inbox.FindAll(arrival => run.Plan.Claimant(arrival) is null))
        {
            if (late.Find(expected => arrival.IsFor(expected.Step, expected.Anchor)) is { } expected)
            {
                late.Remove(expected);
                inspector.Take(expected, arrival, null);
            }
            else if (arrival.Message is { } message && Copies.OriginalOf(message, run.History.All)?.Sender == Side.Ue)
            {
                // Only a capture gives a copy as a message of its own. The review compares the two.
                run.Inbox.Remove(arrival);
                run.Trace.Assign(arrival.TraceIndex, null, TrafficKind.Retransmission);
            }
            else if (!inspector.TakeRepeat(arrival) && arrival is { Message.StatusCode: 100, Problem: null })
            {
                run.Inbox.Remove(arrival);
                run.Trace.Assign(arrival.TraceIndex, null, TrafficKind.Background);
            }
        }
    }

    private Step? ClaimantOf(Arrival arrival, Step at) =>
        run.Plan.Claimant(arrival) ?? run.Unread.LaterClaimant(arrival, at);

    /// <summary>An optional message is waited for as long as the UE is due to send anyway, and otherwise only for a while.</summary>
    private TimeSpan Patience(Step step, bool mayBeAbsent) =>
        !mayBeAbsent
        || step.HasAlternative
        || Profile.OptionalWait > Profile.StepTimeout
        || run.Plan.NextCertain(step) is { Sender: Side.Ue, IsForbidden: false }
            ? Profile.StepTimeout
            : Profile.OptionalWait;

    /// <summary>A message with no place that comes during such a step spoils the preamble, and must not fail the case's first step.</summary>
    private bool EndsPreamble(Step step) =>
        step.Phase == Phase.Preamble && run.Plan.NextCertain(step) is { Phase: Phase.Body };

    private Exchange? PassOver(ToReceive expected)
    {
        late.Add(expected);
        passedOver.Add(expected.Step);
        run.Finish(expected.Step, StepStatus.Absent);
        return null;
    }

    private string Acceptable(Step step) =>
        string.Join(
            " or ",
            passedOver
                .Select(optional => $"{optional.Label} (optional)")
                .Append(step.Status >= 200 ? $"{step.Label} for {step.Method}" : step.Label)
        );

    private void Reject(Step step, Arrival arrival, string expected)
    {
        run.Trace.Assign(arrival.TraceIndex, step.Id);
        var (wanted, actual) = new DialogChoice(run.History).Contrast(step, expected, arrival);
        Fail(step, wanted, actual, null);
        if (EndsFlow(arrival))
        {
            throw new CaseStopped();
        }

        run.StopUnlessGoingOn(step);
        run.Inbox.Remove(arrival);
        if (run.Network is LiveNetwork live)
        {
            new Unasked(live).Dismiss(run, arrival);
        }
    }

    private bool EndsFlow(Arrival unexpected) =>
        unexpected.Message switch
        {
            null or { StatusCode: >= 300 } => true,
            { IsRequest: true, Method: "BYE" or "CANCEL" } or { StatusCode: >= 200 } => !run.Network.IsRecording,
            _ => false,
        };

    private CaseStopped TimeOut(Step step, TimeSpan waited, Arrival? instead)
    {
        new SetupFaults(run).CheckSilence(step);
        var stray = run.Trace.Messages.LastOrDefault(message =>
            message.Kind is TrafficKind.Stray or TrafficKind.Malformed
            && message.Sender == Side.Ue
            && message.Time >= run.Progress
        );
        var aside = stray switch
        {
            null => "",
            { IsDiscardedEsp: true } => $", only {stray.Label} from {stray.From.Address}, which was discarded",
            _ => $", only {stray.Label} from {stray.From} that is not part of this case",
        };
        var actual =
            instead is not null ? $"{instead} without it"
            : run.Network.IsRecording ? "nothing"
            : $"nothing within {Seconds(waited)}{aside}";
        run.Trace.Assign(instead?.TraceIndex ?? -1, step.Id);
        Fail(
            step,
            Acceptable(step),
            actual,
            (instead is null ? run.Performer.Excuse : null) ?? run.Network.ExcuseForSilence(run, instead is not null)
        );
        return new();
    }

    private void Fail(Step step, string expected, string actual, string? excuse)
    {
        excuse ??= run.Unread.ExcuseForFlow(step) ?? new Review(run).ExcuseBySs();
        run.Card.Fail(step.Phase, new(step.Id, "message", expected, actual, step.Source), excuse);
        run.Card.Record(
            step,
            StepStatus.Failed,
            [
                new()
                {
                    Rule = "message",
                    Status = RuleStatus.Broken,
                    Expected = expected,
                    Actual = actual,
                    Line = 0,
                    Source = step.Source,
                },
            ]
        );
    }
}
