using ImsGen.Sip.Transports;

namespace ImsGen.Hosting.Warming;

/// <summary>
/// One of two transports that hand each other their packets in memory. On loopback a rehearsal would show in a capture,
/// where it could be judged in place of the device's call.
/// </summary>
internal sealed class WireEnd : ISipTransport
{
    private WireEnd? other;
    private ISipTransport? sockets;
    private volatile Action<Packet>? received;

    public static (WireEnd, WireEnd) Pair()
    {
        var first = new WireEnd();
        first.other = new() { other = first };
        return (first, first.other);
    }

    /// <summary>The sockets carry only an empty line for each packet, which warms them up. They are disposed with this end.</summary>
    public ISipTransport InPlaceOf(ISipTransport transport)
    {
        sockets = transport;
        return this;
    }

    public void Start(Action<Packet> received, Action<TransportFault> failed)
    {
        this.received = received;
        sockets?.Start(_ => { }, _ => { });
    }

    public void Send(Packet packet)
    {
        sockets?.Send(packet with { Bytes = "\r\n"u8.ToArray() });
        other?.received?.Invoke(new(packet.Bytes, packet.Flow.Reversed()));
    }

    public ValueTask DisposeAsync() => sockets?.DisposeAsync() ?? default;
}
