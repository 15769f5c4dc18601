using ImsGen.Sip.Messages;
using ImsGen.Sip.Transports;

namespace ImsGen.Hosting.Mutation;

/// <summary>Names one message of the reference UE in a way that holds from run to run.</summary>
/// <param name="Status">0 for a request.</param>
/// <param name="Method">Of the request.</param>
/// <param name="Ordinal">How many distinct messages of the same kind come before it.</param>
internal sealed record Target(int Status, string Method, int Ordinal)
{
    public bool Fits(SipMessage message) => message.StatusCode == Status && message.Method == Method;
}

/// <summary>Changes one message of the reference UE on its way out, and each of its retransmissions. Null drops it.</summary>
internal sealed class MessageTamper(
    ISipTransport inner,
    Target target,
    Func<SipMessage, IReadOnlyList<SipMessage>, SipMessage?> change
) : ISipTransport
{
    private readonly List<SipMessage> sent = [];

    /// <summary>The message leaves as it is, and the changed one after it.</summary>
    public bool KeepsOriginal { get; init; }

    /// <summary>Gives the changed message another way, as the SS sees it.</summary>
    public Func<Flow, Flow> Divert { get; init; } = flow => flow;

    public void Start(Action<Packet> received, Action<TransportFault> failed) => inner.Start(received, failed);

    public void Send(Packet packet)
    {
        var message = SipMessage.Parse(packet.Bytes);
        var earlier = Before(message);
        var isTarget = target.Fits(message) && earlier.Count(target.Fits) == target.Ordinal;
        if (!isTarget || KeepsOriginal)
        {
            inner.Send(packet);
        }

        if (isTarget && change(message, earlier) is { } changed)
        {
            inner.Send(packet with { Bytes = changed.Bytes, Flow = Divert(packet.Flow.Reversed()).Reversed() });
        }
    }

    public ValueTask DisposeAsync() => inner.DisposeAsync();

    /// <summary>The distinct messages before the first copy of this one.</summary>
    private List<SipMessage> Before(SipMessage message)
    {
        lock (sent)
        {
            List<SipMessage> earlier =
            [
                .. sent.TakeWhile(other =>
                    (other.StatusCode, other.CallId, other.ToTag, other.CSeq, other.RSeq)
                    != (message.StatusCode, message.CallId, message.ToTag, message.CSeq, message.RSeq)
                ),
            ];
            sent.AddRange(earlier.Count == sent.Count ? [message] : []);
            return earlier;
        }
    }
}
