using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using ImsGen.Hosting;
using ImsGen.Runtime.Control;
using ImsGen.Runtime.Profiles;
using ImsGen.Sip.Transports;

namespace ImsGen.Benchmarks.Calls;

/// <summary>The reference UE in a process of its own, so that its CPU is nobody's. A datagram to its button makes it register if it says so, and else answer.</summary>
internal sealed class RemoteUe : IUeControl, IDisposable
{
    private readonly UdpClient finger = new();
    private readonly Process process;

    /// <param name="profile">A file; none for <see cref="Profile"/>.</param>
    public RemoteUe(params string[] profile)
    {
        var command = Job.Command(Serve, profile);
        process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        );
        process.StandardOutput.ReadLine();
    }

    public static IPEndPoint Address { get; } = new(IPAddress.Loopback, 5070);

    public static IPEndPoint Button { get; } = new(IPAddress.Loopback, 5071);

    public static UeProfile Profile { get; } = new() { Contact = $"sip:ue@{Address}" };

    /// <summary>In milliseconds, since the last call of this method.</summary>
    public double[] Reactions()
    {
        process.StandardInput.WriteLine();
        return
        [
            .. process
                .StandardOutput.ReadLine()
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(time => double.Parse(time, CultureInfo.InvariantCulture)),
        ];
    }

    /// <summary>Switches the UE off and on. Its process stays, and so stays warm.</summary>
    public void Restart()
    {
        process.StandardInput.WriteLine(nameof(Restart));
        process.StandardOutput.ReadLine();
    }

    public Task<bool> Perform(UeAction action, CancellationToken cancellation) =>
        Task.FromResult(action.Name == "answer" && finger.Send([0], Button) > 0);

    public void Dispose()
    {
        process.StandardInput.Close();
        process.WaitForExit();
        process.Dispose();
        finger.Dispose();
    }

    private static async Task Serve(string[] arguments)
    {
        var profile = arguments is [var path] ? UeProfile.Load(path) : Profile;
        var times = new ConcurrentQueue<double>();
        ReferenceDevice SwitchOn() =>
            ReferenceDevice.Start(profile, profile.Listen, Address, inner => new Timing(inner, times));
        var device = SwitchOn();
        using var button = new UdpClient(Button);
        _ = Task.Run(async () =>
        {
            while (true)
            {
                var pressed = await button.ReceiveAsync();
                var action = pressed.Buffer.AsSpan().StartsWith("register"u8) ? "register" : "answer";
                await device.Perform(new(action, new Dictionary<string, string>()), default);
            }
        });
        Console.WriteLine();
        while (Console.ReadLine() is { } order)
        {
            if (order == nameof(Restart))
            {
                await device.DisposeAsync();
                device = SwitchOn();
            }

            var taken = string.Join(' ', times);
            times.Clear();
            Console.WriteLine(taken);
        }

        await device.DisposeAsync();
    }

    /// <summary>Times the other end from outside: from the UE's last message to the message that it draws.</summary>
    private sealed class Timing(ISipTransport inner, ConcurrentQueue<double> times) : ISipTransport
    {
        private long sent;

        public void Start(Action<Packet> received, Action<TransportFault> failed) =>
            inner.Start(
                packet =>
                {
                    // An INVITE starts the next call, and is no reaction.
                    if (
                        Interlocked.Exchange(ref sent, 0) is > 0 and var since
                        && !packet.Bytes.Span.StartsWith("INVITE"u8)
                    )
                    {
                        times.Enqueue(Stopwatch.GetElapsedTime(since).TotalMilliseconds);
                    }

                    received(packet);
                },
                failed
            );

        public void Send(Packet packet)
        {
            Interlocked.Exchange(ref sent, Stopwatch.GetTimestamp());
            inner.Send(packet);
        }

        public ValueTask DisposeAsync() => inner.DisposeAsync();
    }
}
