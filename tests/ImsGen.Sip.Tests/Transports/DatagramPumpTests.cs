using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using ImsGen.Sip.Transports;

namespace ImsGen.Sip.Tests.Transports;

public sealed class DatagramPumpTests : IAsyncLifetime, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly DatagramPump pump = DatagramPump.TryCreate();
    private readonly BlockingCollection<(Packet Packet, int Thread)> received = [];
    private readonly UdpClient peer = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly SocketTransport transport;

    public DatagramPumpTests()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "only Linux has the pump");
        transport = new(new(IPAddress.Loopback, 0)) { Pump = pump };
        transport.Start(packet => received.Add((packet, Environment.CurrentManagedThreadId)), _ => { });
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await transport.DisposeAsync();

    public void Dispose()
    {
        pump.Dispose();
        peer.Dispose();
    }

    [SkippableFact]
    public void The_thread_that_waits_gets_the_datagram_with_its_flow()
    {
        peer.Send("one"u8, transport.LocalEndPoint);
        Assert.True(SpinWait.SpinUntil(() => Pumped(pump.CatchUp) > 0, Patience));
        peer.Send("two"u8, transport.LocalEndPoint);

        pump.Wait();

        var (packet, thread) = received.ElementAt(1);
        Assert.Equal("two"u8, packet.Bytes.Span);
        Assert.Equal(new(transport.LocalEndPoint, (IPEndPoint)peer.Client.LocalEndPoint, SipProtocol.Udp), packet.Flow);
        Assert.Equal(Environment.CurrentManagedThreadId, thread);
    }

    [SkippableFact]
    public void While_that_thread_is_busy_another_reads_for_it()
    {
        pump.Wake();
        pump.Wait();

        peer.Send("one"u8, transport.LocalEndPoint);

        Assert.True(received.TryTake(out var taken, Patience));
        Assert.NotEqual(Environment.CurrentManagedThreadId, taken.Thread);
    }

    [SkippableFact]
    public async Task A_port_that_is_closed_during_a_wait_is_free_at_once()
    {
        var port = transport.OpenPort();
        pump.Wait();
        var waiting = Task.Factory.StartNew(pump.Wait, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await Task.Delay(50);
        Assert.False(waiting.IsCompleted);

        transport.ClosePort(port.Port);

        Assert.Equal(port, transport.OpenPort(port.Port));
        await waiting.WaitAsync(Patience);
    }

    [SkippableFact]
    public void Datagrams_that_found_no_room_are_counted()
    {
        var large = new byte[60_000];
        Array.Fill(large, (byte)'x');
        Assert.Equal(0, pump.Overflowed);

        for (var count = 0; count < 1000 && pump.Overflowed == 0; count++)
        {
            peer.Send(large, transport.LocalEndPoint);
        }

        Assert.NotEqual(0, pump.Overflowed);
    }

    private int Pumped(Action read)
    {
        read();
        return received.Count;
    }
}
