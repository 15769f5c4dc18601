using System.Net;
using ImsGen.Runtime.Bodies;
using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Control;
using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Protection;
using ImsGen.Runtime.Registration;
using ImsGen.Runtime.Results;
using ImsGen.Runtime.Rules;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Transactions;
using TrafficKind = ImsGen.Runtime.Results.TrafficKind;

namespace ImsGen.Runtime.Simulation;

/// <summary>The SS on real sockets. It outlives a case, so that one registration can serve a suite.</summary>
internal sealed class LiveNetwork : Network, IAsyncDisposable
{
    // RFC 3261 18.1.1, for a path whose MTU is not known.
    private const int LargestDatagram = 1300;

    private readonly Worker worker = new();
    private readonly HashSet<SipMessage> caseRequests = [];
    private readonly SsSockets sockets;
    private readonly TransactionLayer layer;
    private readonly Switchboard switchboard;
    private readonly Dictionary<UeContext, Negotiator> negotiators;
    private readonly IUeControl? control;
    private readonly TimeProvider time;
    private TaskCompletionSource changed = new();
    private Exception? fault;

    public LiveNetwork(UeProfile profile, SsSockets sockets, IUeControl? control, TimeProvider time)
        : base(profile)
    {
        (this.sockets, this.control, this.time, Locator, switchboard) = (sockets, control, time, new(this), new(this));
        negotiators = Contexts.All.ToDictionary(
            context => context,
            context => new Negotiator(this, context, sockets.ProtectedPorts)
        );
        Gate = new(this);
        sockets.ProtectedPorts.Esp?.Discarded += discard => Queue(discard.Bytes.Length, now => Gate.Note(discard, now));
        layer = new(
            sockets.Transport,
            new(Received, Observed, Failed),
            new(profile.T1) { Timeout = new[] { profile.T1 * 64, profile.StepTimeout }.Max() },
            time
        );
        sockets.ReceiveBy(worker.Pump);
        layer.Start();
    }

    public UeLocator Locator { get; }

    public EspGate Gate { get; }

    /// <summary>Null for a UE that lives in real time.</summary>
    public IFastForward? FastForward { get; init; }

    public override uint? UeSsrc => sockets.AudioSource;

    public CaseRun? Running { get; private set; }

    /// <summary>A case is running, and has not come to its postamble.</summary>
    public bool IsInSteps { get; private set; }

    /// <summary>Between cases, one that only keeps the registration up to date.</summary>
    public History History => Running?.History ?? new(Contexts);

    public override IPAddress Address => sockets.Listen.Address;

    public override SsPorts Ports => sockets.Ports;

    public override MediaEndpoint Media => sockets.Media;

    public override DateTimeOffset Now => time.GetUtcNow();

    public Task<CaseResult> Run(
        TestCase testCase,
        IRunListener? listener,
        Action<Step, Exchange, IReadOnlyList<Judged>>? judged,
        CancellationToken cancellation
    ) =>
        worker.Run(async () =>
        {
            worker.ForgetShed();
            var startsOver = Enrolment.MustStartOver(testCase, this);
            var registers = testCase.StartsRegistered && (startsOver || !Binding.IsLiveAt(Now));
            if (registers && !startsOver)
            {
                Binding.Forget();
            }

            Running = new(testCase, this, registers ? testCase.Registration(Security) : null, listener)
            {
                Judged = judged,
            };
            try
            {
                return await Running.Run(time, cancellation);
            }
            finally
            {
                (Running, fault) = (null, null);
                caseRequests.Clear();
                Contexts.ForgetCalls();
            }
        });

    public bool IsOfCase(SipMessage request) => caseRequests.Contains(request);

    public void Wake() => Interlocked.Exchange(ref changed, new()).SetResult();

    /// <summary>Ends the steps at their next wait. The scorecard must already say why.</summary>
    public void StopSteps()
    {
        fault ??= new CaseStopped();
        Wake();
    }

    public override bool SendsOverTcp(Exchange? anchor) => Locator.UsesTcp(anchor);

    public override Task Prepare(CaseRun run)
    {
        IsInSteps = true;
        return new Enrolment(this, run, switchboard).Run();
    }

    public override async Task Release(CaseRun run)
    {
        IsInSteps = false;
        fault = fault is CaseStopped ? null : fault;
        try
        {
            await new Postamble(this, run, switchboard).Run();
        }
        finally
        {
            layer.StopRetransmissions();
        }
    }

    public override Exchange Transmit(CaseRun run, ToSend planned, SipMessage message)
    {
        if (message is { Method: "REGISTER", StatusCode: >= 200 and < 300 })
        {
            new Enrolment(this, run, switchboard).Admit(planned.Anchor!, planned.Step);
        }

        // RFC 3329 2.3.1: the list of mechanisms answers the UE's own.
        message =
            run.IsLenient && planned.Anchor?.Message.Header("Security-Client") is null
                ? message.Without("Security-Server")
                : message;
        return run.History.Add(Post(message, planned.Anchor, planned.Step.Id, TrafficKind.Flow));
    }

    public override void Acknowledge(Exchange response) =>
        SendAside(new Composer(this).Request("PRACK", response).WithoutBody(), response, TrafficKind.Background);

    public override void Repeat(Exchange invite) => layer.Repeat(invite.Message, invite.Flow);

    public override string? ExcuseForSilence(CaseRun run, bool ueWentOn) =>
        worker.HasShed
            ? "More traffic came than the SS can buffer, so a message of the UE may have been dropped."
            : Gate.DoubtOnSilence(run);

    /// <summary>Sends a message that no step asks for.</summary>
    public Exchange SendAside(SipMessage message, Exchange? anchor, TrafficKind kind) =>
        History.Add(Post(message, anchor, "", kind));

    /// <summary>Sends a message without taking it into any dialog.</summary>
    public Exchange Post(SipMessage message, Exchange? anchor, string step, TrafficKind kind)
    {
        // What the UE has sent before this message must also be dated before it, or a UE that did not wait would pass.
        worker.Pump?.CatchUp();
        return message.IsRequest
            ? PostRequest(message, anchor, step, kind)
            : PostResponse(message, anchor!, step, kind);
    }

    public override async Task<bool> Await(CaseRun run, DateTimeOffset deadline)
    {
        var signal = changed.Task;
        var wakeUp =
            FastForward is { } clock && IdleSkipper.Applies(run, IsInSteps)
                ? await new IdleSkipper(run, clock, worker).Skip(deadline, signal)
                : deadline;
        if (fault is null && wakeUp - Now is { Ticks: > 0 } left)
        {
            // Timers round down to milliseconds, and would otherwise end a wait just short of its deadline.
            await signal
                .WaitAsync(left + TimeSpan.FromMilliseconds(1), time, run.Cancellation)
                .ConfigureAwait(
                    ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
                );
            if (!signal.IsCompleted)
            {
                await worker.CatchUp();
            }
        }

        run.Cancellation.ThrowIfCancellationRequested();
        return Interlocked.Exchange(ref fault, null) is { } error ? throw error : signal.IsCompleted || Now < deadline;
    }

    public override async Task<bool> Perform(UeAction action, CancellationToken cancellation)
    {
        try
        {
            return control is not null
                && await Task.Run(() => control.Perform(action, cancellation), cancellation).WaitAsync(cancellation);
        }
        catch (Exception error) when (error is not SetupException && !cancellation.IsCancellationRequested)
        {
            throw new SetupException($"The UE control failed at \"{action.Name}\": {error.Message}", error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await layer.DisposeAsync();
        sockets.Dispose();
        worker.Dispose();
    }

    private Exchange PostRequest(SipMessage request, Exchange? anchor, string step, TrafficKind kind)
    {
        request = Profile.UseTcpWhenLarge ? WithTransportForSize(request) : request;
        var isMoved = Profile.UseTcpWhenLarge && request.TopVia?.Transport == "TCP";
        var (flow, listener) = Locator.RouteFor(anchor, isMoved || Locator.UsesTcp(anchor));
        var context = ContextOf(anchor);
        if (context.IsProtected && negotiators[context].FlowForRequest(flow) is { } protectedFlow)
        {
            flow = protectedFlow;
            listener = protectedFlow.Remote;
        }

        if (kind == TrafficKind.Flow)
        {
            caseRequests.Add(request);
        }

        var exchange = Traced(new(step, Side.Ss, request, flow, Now, anchor), kind);
        layer.Send(request, flow, listener);
        return exchange;
    }

    private Exchange PostResponse(SipMessage response, Exchange anchor, string step, TrafficKind kind)
    {
        var request = new Incoming(anchor.Message, anchor.Flow);
        var negotiator = negotiators[ContextOf(anchor)];
        var protectedFlow = negotiator.FlowForResponse(anchor);
        response = ResponseRouting.Stamp(response, request.Flow.Remote);
        if (response.Method == "REGISTER" && kind != TrafficKind.Stray)
        {
            response = negotiator.Conclude(anchor, response);
        }

        var flow = protectedFlow ?? ResponseRouting.PacketFor(request, response).Flow;
        var exchange = Traced(new(step, Side.Ss, response, flow, Now, anchor), kind);
        layer.Respond(request, response, protectedFlow);
        return exchange;
    }

    // A CANCEL, and the ACK for a failure, have the Via of their INVITE and so go the same way.
    private static SipMessage WithTransportForSize(SipMessage request) =>
        request.Bytes.Length > LargestDatagram && request.Method != "CANCEL" && request.TopVia is { } via
            ? request.With(
                "Via",
                [$"{via.Protocol}/TCP {via.SentBy}{via.Parameters}", .. request.Values("Via").Skip(1)]
            )
            : request;

    private Exchange Traced(Exchange sent, TrafficKind kind)
    {
        var step = sent.StepId.Length > 0 ? sent.StepId : null;
        Running?.Trace.Add(Side.Ss, sent.Message.Bytes, sent.Flow, sent.Time, sent.Message.Label, kind, step);
        return sent;
    }

    private void NoteCopy(Traffic copy, DateTimeOffset time)
    {
        var (bytes, flow) = copy.Packet;
        if (copy.IsSent || !Locator.IsAtUe(flow) || Gate.Admits(new(copy.Message, bytes, flow, time)))
        {
            var sender = copy.IsSent ? Side.Ss : Side.Ue;
            Running?.Trace.Add(sender, bytes, flow, time, copy.Message?.Label ?? "", TrafficKind.Retransmission);
        }
    }

    // The layer passes a message up only once, and limits the responses to one request. So no flood may push those out.
    private void Received(Incoming incoming) =>
        Queue(incoming.Request is null ? incoming.Message.Bytes.Length : null, now =>
            switchboard.Sort(
                new(incoming.Message, incoming.Message.Bytes, incoming.Flow, now) { Request = incoming.Request }
            )
        );

    private void Observed(Traffic traffic)
    {
        var packet = traffic.Packet;
        Action<DateTimeOffset>? work = traffic.Kind switch
        {
            Sip.Transactions.TrafficKind.Retransmission => now => NoteCopy(traffic, now),
            Sip.Transactions.TrafficKind.Stray => now =>
                switchboard.Sort(switchboard.Reunite(new(traffic.Message, packet.Bytes, packet.Flow, now))),
            Sip.Transactions.TrafficKind.Malformed => now =>
                switchboard.Sort(new(null, packet.Bytes, packet.Flow, now) { Problem = traffic.Cause }),
            _ => null,
        };
        if (work is not null)
        {
            Queue(packet.Bytes.Length, work);
        }
    }

    private void Failed(TransactionFailure failure) => Queue(failure.Message?.Bytes.Length ?? 0, _ =>
        {
            // Once the UE has been heard, a connection that breaks is its time-out to answer for.
            var isUnreachable =
                failure is { Kind: FailureKind.NotSent, Message: { } request }
                && IsOfCase(request)
                && Running?.History.All.Any(sent => sent.Sender == Side.Ue && sent.Message.CallId == request.CallId)
                    == false;
            fault ??= isUnreachable
                ? new SetupException($"The UE cannot be reached: {failure.Cause.TrimEnd('.')}.")
                : failure.Exception;
            Wake();
        });

    private void Queue(int? bytes, Action<DateTimeOffset> work)
    {
        var now = Now;
        worker.Offer(bytes, () =>
        {
            try
            {
                work(now);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                fault ??= error;
                Wake();
            }
        });
    }
}
