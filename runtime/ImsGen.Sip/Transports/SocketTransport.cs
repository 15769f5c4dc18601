using System.Net;
using System.Net.Sockets;
using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Transports;

/// <summary>UDP and TCP on one or more ports of one address. A packet leaves from the port that its flow names.</summary>
internal sealed class SocketTransport : ISipTransport
{
    private readonly Lock gate = new();
    private readonly Dictionary<int, Port> ports = [];
    private readonly List<TcpConnection> connections = [];
    private readonly List<Task> loops = [];
    private readonly SocketFactory make;
    private (Action<Packet> Received, Action<TransportFault> Failed)? listener;
    private bool disposed;

    /// <summary>Binds at once. Port 0 picks one that is free for both UDP and TCP.</summary>
    /// <exception cref="ListenException">The port cannot be opened.</exception>
    public SocketTransport(IPEndPoint endPoint, SocketFactory? make = null)
    {
        this.make = make ?? Sockets.OnThisHost;
        LocalEndPoint = Open(endPoint);
    }

    /// <summary>The first port.</summary>
    public IPEndPoint LocalEndPoint { get; }

    /// <summary>Receives the datagrams, if it is set before the start. Otherwise the thread pool does, as it does for TCP.</summary>
    public DatagramPump? Pump { get; set; }

    /// <summary>Opens a further port on the same address, such as a protected port of RFC 3329.</summary>
    /// <exception cref="ListenException">The port cannot be opened.</exception>
    public IPEndPoint OpenPort(int port = 0) => Open(new(LocalEndPoint.Address, port));

    /// <summary>Closes a port with its connections.</summary>
    public void ClosePort(int number)
    {
        Port? port;
        lock (gate)
        {
            ports.Remove(number, out port);
            connections
                .FindAll(connection => connection.Flow.Local.Port == number)
                .ForEach(connection => connection.Close());
        }

        if (port is not null)
        {
            Pump?.Remove(port.Udp);
            port.Udp.Dispose();
            port.Tcp.Dispose();
        }
    }

    /// <summary>Whether a TCP connection between the flow's ends is open, or being opened.</summary>
    public bool IsConnected(Flow flow)
    {
        lock (gate)
        {
            return Find(flow.Local.Port, flow.Remote) is not null;
        }
    }

    /// <summary>Closes every connection with one peer.</summary>
    public void Disconnect(IPAddress peer)
    {
        lock (gate)
        {
            foreach (var connection in connections.Where(connection => connection.Flow.Remote.Address.Equals(peer)))
            {
                connection.Close();
            }
        }
    }

    public void Start(Action<Packet> received, Action<TransportFault> failed)
    {
        lock (gate)
        {
            listener = listener is null
                ? (received, failed)
                : throw new InvalidOperationException("The transport is already started.");
            ports.Values.ToList().ForEach(Serve);
        }
    }

    public void Send(Packet packet)
    {
        string? problem;
        lock (gate)
        {
            problem =
                !ports.TryGetValue(packet.Flow.Local.Port, out var port)
                    ? $"the local port {packet.Flow.Local.Port} is not open"
                : packet.Flow.Remote.AddressFamily != LocalEndPoint.AddressFamily
                    ? $"{packet.Flow.Remote} cannot be reached from {LocalEndPoint}: one is IPv4, the other IPv6"
                : packet.Flow.Protocol == SipProtocol.Udp ? port.Udp.Send(packet.Bytes.Span, packet.Flow.Remote)
                : ConnectionFor(packet) is { } connection ? connection.Queue(packet)
                : $"the limit of {SipLimits.Connections} TCP connections is reached";
        }

        if (problem is not null)
        {
            Report(new(TransportFaultKind.NotSent, packet, problem));
        }
    }

    public async ValueTask DisposeAsync()
    {
        int[] open;
        lock (gate)
        {
            (disposed, open) = (true, [.. ports.Keys]);
        }

        Array.ForEach(open, ClosePort);
        Task running;
        lock (gate)
        {
            running = Task.WhenAll(loops);
        }

        await running.ConfigureAwait(false);
    }

    /// <summary>Phones keep NAT bindings open with empty lines, zero bytes or STUN (RFC 5626 3.5).</summary>
    public static bool IsKeepAlive(ReadOnlySpan<byte> datagram) =>
        !datagram.ContainsAnyExcept("\r\n \0"u8) || datagram is [< 2, _, _, _, 0x21, 0x12, 0xA4, 0x42, ..];

    private IPEndPoint Open(IPEndPoint endPoint)
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            var (tcp, udp) = Sockets.OpenPair(
                endPoint,
                at => Sockets.ListenTcp(at, make),
                at => Sockets.BindUdp(at, make)
            );
            var port = new Port(new(udp), tcp);
            ports.Add(port.Udp.EndPoint.Port, port);
            if (listener is not null)
            {
                Serve(port);
            }

            return port.Udp.EndPoint;
        }
    }

    private void Serve(Port port)
    {
        Track(Accept(port));
        if (Pump is null)
        {
            Track(port.Udp.Receive(Take));
        }
        else
        {
            Pump.Add(port.Udp, Take);
        }

        void Take(ReadOnlyMemory<byte> bytes, Flow flow)
        {
            if (!IsKeepAlive(bytes.Span))
            {
                Deliver(new(bytes.ToArray(), flow));
            }
            else if (bytes.Span.SequenceEqual("\r\n\r\n"u8))
            {
                port.Udp.Send("\r\n"u8, flow.Remote);
            }
        }
    }

    private async Task Accept(Port port)
    {
        await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        while (true)
        {
            Socket? socket = null;
            try
            {
                socket = await port.Tcp.AcceptAsync().ConfigureAwait(false);
                lock (gate)
                {
                    if (
                        !ports.ContainsValue(port)
                        || Add(
                            new((IPEndPoint)socket.LocalEndPoint!, (IPEndPoint)socket.RemoteEndPoint!, SipProtocol.Tcp),
                            socket
                        )
                            is null
                    )
                    {
                        socket.Dispose();
                    }
                }
            }
            catch (Exception error)
                when (error
                        is ObjectDisposedException
                            or SocketException { SocketErrorCode: SocketError.OperationAborted }
                )
            {
                return;
            }
            catch (SocketException)
            {
                // The peer gave up, or the process is short of handles: neither may end the listener or make it spin.
                socket?.Dispose();
                await Task.Delay(20).ConfigureAwait(false);
            }
        }
    }

    private TcpConnection? ConnectionFor(Packet packet)
    {
        var flow = packet.Flow;
        var target = packet.Reconnect ?? flow.Remote;
        return Find(flow.Local.Port, flow.Remote)
            ?? Find(flow.Local.Port, target)
            ?? Add(flow with { Remote = target }, null);
    }

    private TcpConnection? Find(int localPort, IPEndPoint remote) =>
        connections.FindLast(c => c.IsOpen && c.Flow.Local.Port == localPort && c.Flow.Remote.Equals(remote));

    private TcpConnection? Add(Flow flow, Socket? socket)
    {
        if (connections.Count(open => open.IsOpen) >= SipLimits.Connections)
        {
            // Connections that never said a word must not lock the device out.
            if (connections.Find(open => open is { IsOpen: true, IsUsed: false }) is not { } silent)
            {
                return null;
            }

            silent.Close();
        }

        var connection = new TcpConnection(flow, make, Deliver, Report);
        connections.Add(connection);
        Track(Run(connection, socket));
        return connection;
    }

    private async Task Run(TcpConnection connection, Socket? socket)
    {
        using (connection)
        {
            await connection.Run(socket).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            lock (gate)
            {
                connections.Remove(connection);
            }
        }
    }

    private void Track(Task loop)
    {
        loops.RemoveAll(task => task.IsCompletedSuccessfully);
        loops.Add(loop);
    }

    private void Deliver(Packet packet) => listener?.Received(packet);

    private void Report(TransportFault fault) => listener?.Failed(fault);

    private sealed record Port(UdpPort Udp, Socket Tcp);
}
