using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Control;
using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Results;
using ImsGen.Runtime.Rules;

namespace ImsGen.Runtime.Simulation;

/// <summary>Carries out the steps that have no message.</summary>
internal sealed class Performer(CaseRun run)
{
    private (Step Step, DateTimeOffset Time)? lastAction;

    /// <summary>Set while the UE may be silent only because nobody has acted on it.</summary>
    public string? Excuse { get; private set; }

    /// <summary>The action that the control has been asked for and has not finished.</summary>
    public string? Pending { get; private set; }

    public async Task Perform(Step step)
    {
        run.Begin(step);
        if (step.Action is not (null or "radio") && !run.Network.IsRecording)
        {
            await LetInviteArrive();
        }

        // What the UE has sent by now may belong to a procedure that is missing, and must not hide that it is.
        if (!step.Blocks || !step.Gaps.Any(run.Gaps.IsOpen))
        {
            run.Receiver.RefuseUnexpected(step);
        }

        var status = step.Action is { } action ? await Act(step, action) : StepStatus.Done;
        if (step.Limit is { } limit)
        {
            var end = run.EndOf(limit);
            while (await run.Network.Await(run, end))
            {
                run.Receiver.RefuseUnexpected(step);
            }
        }

        var gaps = run.Gaps.Fill(step, null, () => new ManualStep(run.History.All));
        foreach (var work in gaps.SelectMany(outcome => outcome.Filled?.Work ?? []))
        {
            await work(run.Simulator);
        }

        Score(step, status, [.. gaps.SelectMany(outcome => GapKeeper.Results(outcome.Gap, outcome.Filled))]);
    }

    /// <summary>The UE has sent the message of a step.</summary>
    public void Noticed(Step step, Arrival arrival)
    {
        if (lastAction is { } action && step.IsMandatory && arrival.Time < action.Time)
        {
            run.Card.Remark(
                $"The UE sent the {step.Label} of step {step.Id} before the action of step {action.Step.Id} was asked for."
            );
        }

        (Excuse, lastAction) = step.IsMandatory ? (null, null) : (Excuse, lastAction);
    }

    /// <summary>False if nobody performs it.</summary>
    public async Task<bool> Ask(string action, Step? step)
    {
        Pending = action;
        var done = await run.Network.Perform(Describe(action, step), run.Cancellation);
        Pending = null;
        return done;
    }

    private UeAction Describe(string action, Step? step)
    {
        Dictionary<string, string> details = new()
        {
            ["spec"] = run.Case.Spec,
            ["case"] = run.Case.Clause,
            ["step"] = step?.Id ?? "",
            ["text"] = step?.Source.Words ?? "",
        };
        if (
            action.StartsWith("call-", StringComparison.Ordinal)
            || action is "transfer" or "invite-to-conference" or "refer-to-conference"
        )
        {
            details["callee"] = CalleeOf(step);
            if (DialledNumber.In(details["callee"]) is { } number)
            {
                details["number"] = number;
            }
        }

        foreach (var (name, value) in EmergencyDetails.Of(step, run.Plan.Steps))
        {
            details[name] = value;
        }

        if (action == SmsOrder.Action)
        {
            new SmsOrder(step?.Details ?? [], run.Network.Profile.Ixit).AddTo(details);
        }

        if (step is not null && CallFor(action) is { } call)
        {
            details["call"] = Sip.Messages.SipSyntax.Digits(call);
        }

        if (run.Case.UsesPreconditions is { } preconditions)
        {
            details["preconditions"] = preconditions ? "true" : "false";
        }

        return new(action, details);
    }

    /// <summary>The party that a table names, or else the profile's.</summary>
    private string CalleeOf(Step? step)
    {
        var named = step?.Details.FirstOrDefault(detail => detail.Key == "callee").Value;
        var uri = named is null ? null : Parameters.Fill(named, run.Network, asXml: false);
        return uri is null ? run.Network.Profile.Ixit.CalleeUri : FieldWriter.AsUri(uri);
    }

    /// <summary>Among several calls, the one of the message that the action is to bring about.</summary>
    private int? CallFor(string action)
    {
        var isDecision = action is "answer" or "reject";
        var effect = run.Plan.Open.FirstOrDefault(next =>
            next is { Sender: Side.Ue, IsForbidden: false }
            && (isDecision ? next is { Method: "INVITE", Status: >= 200 } : next.IsRequest)
        );
        var calls = new CallNumbers(run.History);
        return calls.AreSeveral && effect?.Anchor is { } anchor ? calls.Of(run.History.Of(anchor)?.Message) : null;
    }

    /// <summary>Nobody can answer an INVITE that is lost or under way. A UE that waits for its user says that it has it (RFC 3261 17.2.1).</summary>
    private async Task LetInviteArrive()
    {
        if (
            run.History.All.LastOrDefault(sent => sent.StepId.Length > 0)
            is not { Sender: Side.Ss, Message: { IsRequest: true, Method: "INVITE" } } invite
        )
        {
            return;
        }

        var profile = run.Network.Profile;
        var deadline = invite.Time + new[] { profile.OptionalWait, profile.StepTimeout, profile.T1 * 8 }.Min();
        while (
            !run.Inbox.Exists(arrival => arrival.Request == invite.Message) && await run.Network.Await(run, deadline)
        )
        {
            // Something else came.
        }
    }

    private async Task<StepStatus> Act(Step step, string action)
    {
        var asked = run.Network.Now;
        var done = await Ask(action, step);
        if (action != "radio")
        {
            lastAction = done ? (step, asked) : null;
            Excuse =
                done ? null
                : run.Network.IsRecording
                    ? $"A capture does not show whether the user performed the action \"{action}\" of step {step.Id}."
                : $"Nobody performed the action \"{action}\" of step {step.Id}. Give the profile a \"control\" command that does.";
        }

        return done ? StepStatus.Done : StepStatus.NotPerformed;
    }

    private void Score(Step step, StepStatus status, List<RuleResult> results)
    {
        var broken = results.FindAll(result => result.Status == RuleStatus.Broken);
        var open = results.Find(result => result.Status == RuleStatus.Unchecked);
        broken.ForEach(result =>
            run.Card.Fail(
                step.Phase,
                new(step.Id, result.Rule, result.Expected, result.Actual, result.Source),
                run.Unread.ExcuseFor(step, result)
            )
        );
        run.Finish(
            step,
            broken.Count > 0 ? StepStatus.Failed
                : open is not null ? StepStatus.Unchecked
                : results.Any(result => result.Status == RuleStatus.Held) ? StepStatus.Passed
                : status,
            results
        );
        if (broken.Count > 0)
        {
            run.StopUnlessGoingOn(step);
        }

        if (open is not null && step.Blocks)
        {
            throw run.Card.GiveUp($"Step {step.Id} cannot run: {open.Actual}.");
        }

        if (open is not null && step.Action is null)
        {
            run.Card.CastDoubt($"Step {step.Id} was not understood, and so was not carried out.");
        }
    }
}
