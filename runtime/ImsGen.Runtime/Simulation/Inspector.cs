using ImsGen.Runtime.Bodies;
using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Protocol;
using ImsGen.Runtime.Results;
using ImsGen.Runtime.Rules;
using ImsGen.Runtime.Setup;
using ImsGen.Sip.Transports;

namespace ImsGen.Runtime.Simulation;

/// <summary>Holds one message of the UE against every rule of its step.</summary>
internal sealed class Inspector(CaseRun run)
{
    private readonly List<(ToReceive Expected, Arrival Arrival)> taken = [];

    /// <param name="expected">The step's rules.</param>
    /// <param name="arrival">The message.</param>
    /// <param name="limit">The end of the step's time limit, if it has one.</param>
    public Exchange Take(ToReceive expected, Arrival arrival, DateTimeOffset? limit)
    {
        var (step, message) = (expected.Step, arrival.Message!);
        run.Inbox.Remove(arrival);
        run.Trace.Assign(arrival.TraceIndex, step.Id);
        var scope = ScopeOf(expected, arrival);
        List<Judged> judged =
        [
            .. expected.Rules.Select(rule => rule.Check(scope)).OfType<Judged>(),
            .. Sdp(expected, scope),
            .. expected.Defaults.Select(rule => rule.Check(scope)).OfType<Judged>(),
            .. new DialogChoice(run.History).Judge(expected, message),
            .. Intrinsic(step, arrival, limit).Select(result => new Judged(result)),
        ];
        BodyFieldRule.DropRepeats(judged);
        var stated = judged.ConvertAll(one => one.Result).FindAll(result => result.Status == RuleStatus.Broken);
        judged.AddRange(Referee.Judge(Sight(expected, arrival)));
        if ((StreamOrder.Check(run, step, arrival, taken) ?? SubmissionOrder.Check(run, step, arrival)) is { } breach)
        {
            judged.Add(new(breach));
        }

        var echoes = judged
            .Where(one => one.Protocol is not null && IsEcho(one.Result, stated))
            .Select(one => one.Result)
            .ToList();
        taken.Add((expected, arrival));
        var gaps = run
            .Gaps.Fill(step, scope, () => new MessageCheck(message, run.History.All))
            .SelectMany(outcome => GapKeeper.Results(outcome.Gap, outcome.Filled));
        List<RuleResult> results = [.. judged.Select(one => run.Network.Weigh(run, one.Result)), .. gaps];
        var exchange = run.History.Add(
            new(step.Id, Side.Ue, message, arrival.Flow, arrival.Time, expected.Anchor) { Dialog = scope.Dialogs }
        );
        run.Judged?.Invoke(step, exchange, judged);
        new SetupFaults(run).CheckMessage(message, results);
        judged
            .FindAll(one => one.Result.Status == RuleStatus.Unchecked)
            .ForEach(one => run.Card.Unchecked(step.Id, Unsettled(one.Result), one.Result.Source));
        foreach (var waived in judged.Where(one => one is { Protocol: not null, Result.Status: RuleStatus.Waived }))
        {
            run.Card.Remark(Review.Waiver(waived.Protocol!, waived.Result, step.Id, run.Network));
        }

        run.Performer.Noticed(step, arrival);
        Score(step, results, echoes, arrival.Time);
        if (exchange.IsReliable && !run.Plan.WillAcknowledge(step))
        {
            run.Network.Acknowledge(exchange);
        }

        return exchange;
    }

    /// <summary>Whether the message keeps the step's rules on one field.</summary>
    public bool Fits(ToReceive expected, Arrival arrival, Field field)
    {
        var scope = ScopeOf(expected, arrival);
        return expected
            .Rules.Concat(expected.Defaults)
            .Where(rule =>
                (rule.Field.Kind, rule.Field.HeaderName, rule.Field.Name) == (field.Kind, field.HeaderName, field.Name)
            )
            .All(rule => rule.Check(scope)?.Result.Status != RuleStatus.Broken);
    }

    /// <summary>A UE may send an unreliable provisional response anew (RFC 3261 13.3.1.1). False if the message is none that a step has taken.</summary>
    public bool TakeRepeat(Arrival arrival)
    {
        var (expected, _) = arrival is not { Problem: null, Message: { StatusCode: > 0 and < 200, RSeq: null } message }
            ? default
            : taken.Find(item =>
                arrival.IsFor(item.Expected.Step, item.Expected.Anchor)
                && item.Arrival.Message is { RSeq: null } first
                && first.Body.Span.SequenceEqual(message.Body.Span)
            );
        if (expected is null)
        {
            return false;
        }

        var scope = ScopeOf(expected, arrival);
        if (
            expected.Rules.Concat(expected.Defaults).Any(rule => rule.Check(scope)?.Result.Status == RuleStatus.Broken)
            || Referee.Results(Sight(expected, arrival)).Any(item => item.Result.Status == RuleStatus.Broken)
        )
        {
            Take(expected, arrival, null);
        }
        else
        {
            run.Inbox.Remove(arrival);
            run.Trace.Assign(arrival.TraceIndex, null, TrafficKind.Retransmission);
        }

        return true;
    }

    private static IEnumerable<RuleResult> Intrinsic(Step step, Arrival arrival, DateTimeOffset? limit)
    {
        if (arrival.Problem is { } problem)
        {
            yield return new()
            {
                Rule = "transaction",
                Status = RuleStatus.Broken,
                Expected = "the Via branch and CSeq method of the request",
                Actual = problem,
                Source = new("RFC 3261", "17.1.3", "matching a response to its request"),
            };
        }

        if (step.Limit is { } span && limit is { } end)
        {
            var holds = span.NotBefore ? arrival.Time >= end : arrival.Time <= end;
            var elapsed = TimeSpan.FromSeconds(span.Seconds) + (arrival.Time - end);
            var wanted =
                $"{(span.NotBefore ? "not before" : "within")} {Receiver.Seconds(TimeSpan.FromSeconds(span.Seconds))}";
            yield return new()
            {
                Rule = "time",
                Status = holds ? RuleStatus.Held : RuleStatus.Broken,
                Expected = wanted,
                Actual = $"it after {Receiver.Seconds(elapsed)}",
                Source = step.Source,
            };
        }
    }

    /// <summary>Whether a row has already reported the line, or the missing header, that a protocol rule finds fault with.</summary>
    private static bool IsEcho(RuleResult result, List<RuleResult> stated) =>
        stated.Exists(row =>
            row.Line == result.Line && (row.Line is not null || row.Rule.Split(' ')[0] == result.Rule.Split(' ')[0])
        );

    private Scope ScopeOf(ToReceive expected, Arrival arrival)
    {
        var message = arrival.Message!;
        var dialog = expected.Anchor?.Dialog
            ?? (
                message is { IsRequest: true, ToTag: not null, Method: not "INVITE" }
                    ? run.History.DialogOf(message)
                    : null
            );
        return new(
            message,
            Side.Ue,
            arrival.Flow.Protocol == SipProtocol.Tcp,
            expected.Anchor,
            dialog,
            run.History,
            run.Network
        );
    }

    private Sighting Sight(ToReceive expected, Arrival arrival) =>
        new(
            new(expected.Step.Id, Side.Ue, arrival.Message!, arrival.Flow, arrival.Time, expected.Anchor),
            [.. run.History.All],
            run.Network
        )
        {
            Asked = expected,
        };

    private string Unsettled(RuleResult result) =>
        $"{result.Rule}: expected {result.Expected}, got {result.Actual}, "
        + (
            run.Network.KnowsLab
                ? "but a note on it is not understood"
                : "which may be right for the recorded network. Give its profile with --ue"
        );

    private IEnumerable<Judged> Sdp(ToReceive expected, Scope scope)
    {
        var message = scope.Message;
        if (message.Body.IsEmpty || (expected.Sdp is null && message.SdpError is null))
        {
            return [];
        }

        if (message.Sdp is not { } sdp || expected.Sdp is null)
        {
            var actual = message.SdpError is { } error
                ? $"a malformed body: {error}"
                : $"a body of type {message.Header("Content-Type") ?? "unknown"}";
            return
            [
                new(
                    new()
                    {
                        Rule = "Message-body",
                        Status = RuleStatus.Broken,
                        Expected = expected.Sdp is null && message.IsMultipart ? "a body that can be read" : "SDP",
                        Actual = actual,
                        Line = message.BodyLine,
                        Source = expected.Sdp?.Source ?? expected.Step.Source,
                    }
                ),
            ];
        }

        return expected.Sdp.Judge(
            new SdpScope(
                sdp,
                scope.Dialogs?.LastSdpOf(Side.Ue),
                run.Network.Media.AddressType,
                message.SdpLine,
                !expected.Step.Gaps.Any(run.Gaps.IsOpen)
            )
        );
    }

    private void Score(Step step, List<RuleResult> results, List<RuleResult> echoes, DateTimeOffset time)
    {
        var broken = results.FindAll(result => result.Status == RuleStatus.Broken);
        if (run.IsLenient && broken.Count > 0)
        {
            run.Card.Remark(
                $"The REGISTER of step {step.Id} departs from the default message in: {string.Join(", ", broken.Select(result => result.Rule).Distinct())}."
            );
            run.Finish(step, StepStatus.Done, results, time);
            return;
        }

        foreach (var result in broken.Except(echoes))
        {
            var failure = new Failure(step.Id, result.Rule, result.Expected, result.Actual, result.Source);
            run.Card.Fail(step.Phase, failure, run.Unread.ExcuseFor(step, result) ?? new Review(run).ExcuseBySs());
        }

        run.Finish(
            step,
            broken.Count > 0 ? StepStatus.Failed
                : results.Any(result => result.Status == RuleStatus.Unchecked) ? StepStatus.Unchecked
                : StepStatus.Passed,
            results,
            time
        );
        if (broken.Count > 0)
        {
            run.StopUnlessGoingOn(step);
        }
    }
}
