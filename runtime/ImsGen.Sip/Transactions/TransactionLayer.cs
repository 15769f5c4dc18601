using System.Net;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Transports;

namespace ImsGen.Sip.Transactions;

/// <summary>
/// Makes a lossy transport look reliable: repeats what the caller sent, and passes each distinct message up once. It composes no message.
/// Any thread may call it. While another thread is running callbacks, a send is queued behind them and returns at once.
/// </summary>
internal sealed class TransactionLayer(
    ISipTransport transport,
    TransactionCallbacks callbacks,
    SipTimers? timers = null,
    TimeProvider? time = null
) : IAsyncDisposable
{
    private readonly TransactionContext context = new(
        transport,
        timers ?? SipTimers.Default,
        time ?? TimeProvider.System,
        callbacks
    );
    private readonly TaskCompletionSource drained = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The transactions in memory, running or finished.</summary>
    public int Count => Table.Count;

    private TransactionTable Table => context.Table;

    /// <summary>Starts the transport, and with it the callbacks.</summary>
    public void Start() => transport.Start(Receive, Report);

    /// <summary>Sends a request as it is. An ACK is sent once, and again whenever the final response is repeated.</summary>
    /// <param name="request">The message.</param>
    /// <param name="flow">Its way.</param>
    /// <param name="reconnect">Where to connect if the flow's TCP connection is gone.</param>
    public void Send(SipMessage request, Flow flow, IPEndPoint? reconnect = null)
    {
        var outgoing = new Outgoing(
            request.IsRequest ? request : throw new ArgumentException("Use Respond for a response.", nameof(request)),
            new(request.Bytes, flow) { Reconnect = reconnect }
        );
        var invite = TransactionKey.Invite(isClient: true, request, request.CSeq?.Number);
        context.Run(() =>
        {
            context.Send(outgoing);
            switch (request.Method)
            {
                case "ACK":
                    Table.Find<InviteClientTransaction>(invite)?.Remember(outgoing);
                    break;
                case "INVITE":
                    Table.Add(new InviteClientTransaction(context, outgoing), TransactionKey.Client(request), invite);
                    break;
                default:
                    Table.Add(new NonInviteClientTransaction(context, outgoing), TransactionKey.Client(request));
                    break;
            }
        });
    }

    /// <summary>Sends a request once more, beside the timers of its transaction.</summary>
    public void Repeat(SipMessage request, Flow flow) =>
        context.Run(() => context.Send(new(request, new(request.Bytes, flow)), TrafficKind.Retransmission));

    /// <summary>Sends a response as it is, by <see cref="ResponseRouting"/> unless <paramref name="flow"/> says otherwise.</summary>
    public void Respond(Incoming request, SipMessage response, Flow? flow = null)
    {
        var outgoing = new Outgoing(
            response,
            flow is null ? ResponseRouting.PacketFor(request, response) : new(response.Bytes, flow)
        );
        context.Run(() =>
        {
            context.Send(outgoing);
            Table.Find<ServerTransaction>(TransactionKey.Server(request.Message))?.Respond(outgoing);
        });
    }

    /// <summary>Stops every timer, without reporting time-outs. Late duplicates are still absorbed and answered.</summary>
    public void StopRetransmissions() => context.Run(FinishAll);

    /// <summary>Sends what is queued, then disposes the transport.</summary>
    public async ValueTask DisposeAsync()
    {
        context.Run(() =>
        {
            FinishAll();
            context.Close(drained.SetResult);
        });
        await drained.Task.ConfigureAwait(false);
        await transport.DisposeAsync().ConfigureAwait(false);
    }

    private static (SipMessage? Message, string? Problem) Read(Packet packet)
    {
        try
        {
            var message = SipMessage.Parse(packet.Bytes);
            return (message, message.Validate());
        }
        catch (SipFormatException error)
        {
            return (null, error.Message);
        }
    }

    private void FinishAll()
    {
        foreach (var transaction in Table.Running)
        {
            transaction.Finish();
        }
    }

    private void Receive(Packet packet)
    {
        var (message, problem) = Read(packet);
        context.Run(() =>
        {
            if (message is null || problem is not null)
            {
                context.Observe(new(packet, IsSent: false, TrafficKind.Malformed, message, problem));
            }
            else if (message.IsRequest)
            {
                ReceiveRequest(message, packet);
            }
            else
            {
                ReceiveResponse(message, packet);
            }
        });
    }

    private void ReceiveResponse(SipMessage response, Packet packet)
    {
        var transaction = Table.Find<ClientTransaction>(TransactionKey.Client(response));
        var kind = transaction?.Classify(response) ?? TrafficKind.Stray;
        Announce(packet, kind, response, transaction?.Request);
        transaction?.Receive(response, kind);
    }

    private void ReceiveRequest(SipMessage request, Packet packet)
    {
        var key = TransactionKey.Server(request);
        if (request.Method == "ACK")
        {
            Announce(packet, IsFirstAck(request, key) ? TrafficKind.New : TrafficKind.Retransmission, request);
            return;
        }

        var known = Table.Find<ServerTransaction>(key);
        Announce(packet, known is null ? TrafficKind.New : TrafficKind.Retransmission, request);
        if (known is not null)
        {
            known.RepeatResponse();
        }
        else if (request.Method == "INVITE")
        {
            // Until it gets a response a request counts as finished, so that those which nobody answers are forgotten.
            Table
                .Add(
                    new InviteServerTransaction(context),
                    key,
                    TransactionKey.Invite(isClient: false, request, key.Sequence)
                )
                .Finish();
        }
        else
        {
            Table.Add(new NonInviteServerTransaction(context), key).Finish();
            if (request is { Method: "PRACK", RAck: { CSeq.Method: "INVITE" } rack })
            {
                Table
                    .Find<InviteServerTransaction>(TransactionKey.Invite(isClient: false, request, rack.CSeq.Number))
                    ?.ReceivePrack(request, rack.RSeq);
            }
        }
    }

    // The ACK for a failure has the INVITE's branch; that for a 2xx has its own, and some stacks make a new one for each copy.
    private bool IsFirstAck(SipMessage ack, TransactionKey key)
    {
        var invite = Table.Find<InviteServerTransaction>(key with { Method = "INVITE" })
            ?? Table.Find<InviteServerTransaction>(TransactionKey.Invite(isClient: false, ack, key.Sequence));
        if (invite?.ReceiveAck(ack) is { } isFirst)
        {
            return isFirst;
        }

        // An ACK that acknowledges nothing goes up too, once, so that it can be judged.
        var anyBranch = key with { Branch = null, SentBy = null };
        if (Table.Find<Transaction>(anyBranch) is not null)
        {
            return false;
        }

        Table.Add(new NonInviteServerTransaction(context), anyBranch).Finish();
        return true;
    }

    private void Announce(Packet packet, TrafficKind kind, SipMessage message, SipMessage? request = null)
    {
        context.Observe(new(packet, IsSent: false, kind, message));
        if (kind == TrafficKind.New)
        {
            context.PassUp(new(message, packet.Flow, request));
        }
    }

    private void Report(TransportFault fault)
    {
        if (fault.Kind == TransportFaultKind.Framing)
        {
            context.Run(() =>
                context.Observe(new(fault.Packet, IsSent: false, TrafficKind.Malformed, null, fault.Cause))
            );
            return;
        }

        var (message, _) = Read(fault.Packet);
        context.Run(() =>
        {
            // RFC 3261 17.1.4: a transport error ends a client transaction.
            var transaction = message is { IsRequest: true }
                ? Table.Find<ClientTransaction>(TransactionKey.Client(message))
                : null;
            transaction?.Finish();
            context.Fail(new(FailureKind.NotSent, transaction?.Request ?? message, fault.Cause));
        });
    }
}
