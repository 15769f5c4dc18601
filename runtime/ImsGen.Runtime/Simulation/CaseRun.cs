using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Protection;
using ImsGen.Runtime.Results;
using ImsGen.Runtime.Rules;

namespace ImsGen.Runtime.Simulation;

/// <summary>One run of one case: its state, and the order of its phases. All of it runs on one scheduler, so nothing here needs a lock.</summary>
internal sealed class CaseRun
{
    private readonly HandWritten hooks = new();
    private CancellationTokenSource stop = null!;
    private bool hasSpoiltRegistration;

    public CaseRun(TestCase testCase, Network network, Procedure? registration, IRunListener? listener)
    {
        (Case, Network, Registration) = (testCase, network, registration);
        Progress = Started = network.Now;
        History = new(network.Contexts);
        Plan = new([.. registration?.Steps ?? [], .. testCase.Steps], History, network.IsRecording);
        Card = new(testCase, listener);
        (Simulator, Sender, Receiver, Performer, Gaps) = (new(this), new(this), new(this), new(this), new(this, hooks));
        Unread = new(this);
        Allowances = new(this, new(this));
    }

    public TestCase Case { get; }

    public Network Network { get; }

    /// <summary>Null if the UE needs none, or is registered already.</summary>
    public Procedure? Registration { get; }

    public History History { get; }

    public Plan Plan { get; }

    public Scorecard Card { get; }

    public Trace Trace { get; } = new();

    public List<Arrival> Inbox { get; } = [];

    public SystemSimulator Simulator { get; }

    public Sender Sender { get; }

    public Receiver Receiver { get; }

    public Performer Performer { get; }

    public GapKeeper Gaps { get; }

    public Unread Unread { get; }

    public Allowances Allowances { get; }

    public DateTimeOffset Started { get; }

    /// <summary>When the last step took place. Time-outs count from here.</summary>
    public DateTimeOffset Progress { get; private set; }

    public Dictionary<string, DateTimeOffset> StepTimes { get; } = [];

    /// <summary>Set while a registration is run that only has to succeed, not to conform.</summary>
    public bool IsLenient { get; set; }

    public CancellationToken Cancellation { get; private set; }

    /// <summary>Sees each message of the UE with the rules that it was judged by.</summary>
    public Action<Step, Exchange, IReadOnlyList<Judged>>? Judged { get; init; }

    /// <summary>The waits that the case states are worth skipping, where a virtual clock can.</summary>
    public bool WaitsLong => StatedWaits >= TimeSpan.FromSeconds(3);

    private TimeSpan StatedWaits =>
        TimeSpan.FromSeconds(
            Math.Min(Case.Steps.Sum(step => step.Limit?.Seconds ?? 0), TimeSpan.FromDays(7).TotalSeconds)
        );

    public static string? SkipReason(TestCase testCase, UeProfile profile) =>
        testCase.Capabilities.Select(profile.Misfit).FirstOrDefault(misfit => misfit is not null) is { } reason ? reason
        : testCase.Registers && profile.Security == Security.None
            ? "The case tests registration, and the profile's security is none."
        : testCase.Steps.Any(step => step is { Method: "REGISTER", Status: 401 }) && profile.Security == Security.Giba
            ? "The case tests authentication, and the profile's security is giba."
        : null;

    public void Begin(Step step)
    {
        Cancellation.ThrowIfCancellationRequested();
        Plan.Begin(step).ForEach(passed => Finish(passed, StepStatus.Absent));
    }

    public void Finish(
        Step step,
        StepStatus status,
        IReadOnlyList<RuleResult>? rules = null,
        DateTimeOffset? time = null
    )
    {
        Plan.Finish(step);
        if (status != StepStatus.Absent)
        {
            StepTimes[step.Id] = time ?? Network.Now;
            Progress = step.Standing is null ? Network.Now : Progress;
        }

        Card.Record(step, status, rules, History.Of(step.Id)?.Message.Sms);
    }

    /// <summary>Ends the flow after a mismatch, unless it is a recording or the user wants every finding.</summary>
    public void StopUnlessGoingOn(Step failed)
    {
        if (Network.IsRecording)
        {
            return;
        }

        if (!Network.Profile.KeepGoing)
        {
            throw new CaseStopped();
        }

        if (!Card.IsFail)
        {
            Card.CastDoubt($"The run went on after the mismatch of step {failed.Id}.");
        }

        hasSpoiltRegistration |= failed.Method == "REGISTER" || Registration?.Steps.Contains(failed) == true;
    }

    /// <summary>The end of a step's limit.</summary>
    public DateTimeOffset EndOf(TimeLimit limit) =>
        (limit.Since is { } since ? StepTimes.GetValueOrDefault(since, Progress) : Progress).AddSeconds(limit.Seconds);

    public async Task InParallel(Func<Task>[] lanes)
    {
        var running = lanes.Select(lane => lane()).ToList();
        await foreach (var done in Task.WhenEach(running))
        {
            if (!done.IsCompletedSuccessfully)
            {
                await stop.CancelAsync();
                await Task.WhenAll(running)
                    .ConfigureAwait(
                        ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                    );
                await done;
            }
        }
    }

    public async Task<CaseResult> Run(TimeProvider time, CancellationToken cancellation)
    {
        Procedure[] procedures = Registration is null ? [Case] : [Registration, Case];
        if (SkipReason(Case, Network.Profile) is { } reason)
        {
            Card.End(Verdict.Skipped, reason);
        }
        else
        {
            var limit = Network.Profile.GuardTimeout + StatedWaits;
            using var guard = new CancellationTokenSource(limit, time);
            using (stop = CancellationTokenSource.CreateLinkedTokenSource(guard.Token, cancellation))
            {
                Cancellation = stop.Token;
                await Guarded(() => RunPhases(procedures), () => cancellation.IsCancellationRequested ? null : limit);
            }

            Cancellation = CancellationToken.None;
            await Guarded(Conclude, () => null);
        }

        foreach (var remark in procedures.SelectMany(procedure => procedure.Remarks))
        {
            Card.Remark(EspRemarks.Settle(remark, Network));
        }

        if (Trace.Dropped > 0)
        {
            Card.Remark($"{Trace.Dropped} messages beside the flow were not kept.");
        }

        return Card.Result(Plan.Steps) with
        {
            Started = Started,
            Duration = Network.Now - Started,
            Errata = [.. procedures.SelectMany(procedure => procedure.Errata).Distinct()],
            BuiltIn = [.. procedures.SelectMany(procedure => procedure.BuiltIn).Distinct()],
            IsEspChecked = Network.HasCheckedEsp,
            Messages = Trace.Messages,
        };
    }

    private async Task RunPhases(Procedure[] procedures)
    {
        Array.ForEach(procedures, Gaps.Open);
        await Network.Prepare(this);
        await Case.RunPreamble(Simulator);
        await Case.MainBehaviour(Simulator);
        Plan.Open.ToList().ForEach(passed => Finish(passed, StepStatus.Absent));
        Receiver.TakeLate();
        Allowances.Close();
        Gaps.CheckCase(Case);
    }

    private async Task Conclude()
    {
        var end = Network.Now;
        try
        {
            await Network.Release(this);
        }
        finally
        {
            // Had the run stopped at the mismatch, no later case could have built on this registration either.
            if (hasSpoiltRegistration)
            {
                Network.Binding.Forget();
            }

            new Review(this).Run(end);
        }
    }

    private async Task Guarded(Func<Task> work, Func<TimeSpan?> expiredGuard)
    {
        try
        {
            await work();
        }
        catch (CaseStopped)
        {
            // The scorecard has the cause.
        }
        catch (Exception error)
            when (error is OperationCanceledException or SetupException
                && Cancellation.IsCancellationRequested
                && expiredGuard() is null
            )
        {
            // Ctrl+C reaches a running control command too, which is then no fault of the set-up.
            Card.GiveUp("The run was interrupted.");
        }
        catch (OperationCanceledException) when (Cancellation.IsCancellationRequested && expiredGuard() is { } limit)
        {
            if (Performer.Pending is { } action)
            {
                Card.End(
                    Verdict.Error,
                    $"The UE control had not finished \"{action}\" when the guard timer of {Receiver.Seconds(limit)} expired."
                );
            }
            else if (Plan.Current is { } step)
            {
                Card.Fail(
                    Phase.Body,
                    new(
                        step.Id,
                        "guard timer",
                        $"the case to end within {Receiver.Seconds(limit)}",
                        "it still running",
                        step.Source
                    ),
                    Performer.Excuse ?? Unread.ExcuseForFlow(step)
                );
                Card.Record(step, StepStatus.Failed);
            }
            else
            {
                Card.GiveUp($"The guard timer of {Receiver.Seconds(limit)} expired before the first step.");
            }
        }
        catch (SetupException error)
        {
            Card.End(Verdict.Error, error.Message);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            Card.End(Verdict.Error, $"Step {Plan.Current?.Id} threw {error.GetType().Name}: {error.Message}");
        }
    }
}
