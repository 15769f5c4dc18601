using System.Runtime.InteropServices;
using ImsGen.Sip.Messages;
using Microsoft.Win32.SafeHandles;
using static ImsGen.Sip.Transports.Descriptors;

namespace ImsGen.Sip.Transports;

/// <summary>
/// Lets a thread wait for its own work and for datagrams at once, so that a message wakes one thread and not three.
/// While that thread is kept busy, a standby reads for it: the time of a message must not depend on the SS.
/// </summary>
internal sealed class DatagramPump : IDisposable
{
    /// <summary>How long a datagram may lie unread.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(10);

    /// <summary>A flood must not keep a reader from its other work.</summary>
    private const int MostReadAtOnce = 256;

    private readonly SafeFileHandle bell;
    private readonly Lock changing = new();

    // Only its holder reads, so a socket that was found readable never blocks.
    private readonly Lock reading = new();
    private readonly byte[] buffer = new byte[SipLimits.MessageBytes];
    private readonly ManualResetEventSlim isBusy = new(initialState: false, spinCount: 0);
    private volatile Source[] sources = [];
    private volatile bool closed;
    private int hasRung;

    private DatagramPump(int descriptor)
    {
        bell = new(descriptor, ownsHandle: true);
        new Thread(StandBy) { IsBackground = true, Name = "ImsGen standby" }.UnsafeStart();
    }

    /// <summary>How many datagrams the system had no room for, on the ports that are open.</summary>
    public long Overflowed => sources.Sum(source => source.Port.Overflowed);

    /// <summary>Null where the system has no means for it.</summary>
    public static DatagramPump? TryCreate() =>
        OperatingSystem.IsLinux() && NewEvent() is >= 0 and var descriptor ? new(descriptor) : null;

    /// <summary>The bytes are valid only during the callback.</summary>
    public void Add(UdpPort port, Action<ReadOnlyMemory<byte>, Flow> received) =>
        Change(known => [.. known, new(port, received)]);

    /// <summary>Comes before the port is disposed.</summary>
    public void Remove(UdpPort port) => Change(known => Array.FindAll(known, source => source.Port != port));

    /// <summary>Returns once a datagram has been delivered or <see cref="Wake"/> called. It is for one thread only.</summary>
    public void Wait()
    {
        isBusy.Reset();
        Read(waits: true);
        isBusy.Set();
    }

    /// <summary>Delivers what has come by now. It does not wait.</summary>
    public void CatchUp()
    {
        // Whoever has the lock for long is in Wait, and so misses nothing.
        if (!reading.TryEnter(Grace))
        {
            return;
        }

        try
        {
            for (var round = 0; round < MostReadAtOnce && Read(waits: false); round++)
            {
                // Each round takes one datagram from each port.
            }
        }
        finally
        {
            reading.Exit();
        }
    }

    /// <summary>Ends the present or the next <see cref="Wait"/>. Any thread may call it.</summary>
    public void Wake()
    {
        lock (changing)
        {
            if (!closed && Interlocked.Exchange(ref hasRung, 1) == 0)
            {
                Write(bell, BitConverter.GetBytes(1L), sizeof(long));
            }
        }
    }

    /// <summary>For the thread that waits, after its last wait.</summary>
    public void Dispose()
    {
        lock (changing)
        {
            closed = true;
            bell.Dispose();
        }

        isBusy.Set();
    }

    /// <summary>Keeps a descriptor's number from going to another file. False if it is closed already.</summary>
    private static bool TryHold(SafeHandle handle)
    {
        var isHeld = false;
        try
        {
            handle.DangerousAddRef(ref isHeld);
        }
        catch (ObjectDisposedException)
        {
            // Its port was removed a moment ago.
        }

        return isHeld;
    }

    private void Change(Func<Source[], Source[]> change)
    {
        lock (changing)
        {
            sources = change(sources);
        }

        Wake();
    }

    private void StandBy()
    {
        while (!closed)
        {
            isBusy.Wait();
            Thread.Sleep(Grace);
            if (isBusy.IsSet)
            {
                CatchUp();
            }
        }
    }

    /// <summary>False if no port had a datagram.</summary>
    private bool Read(bool waits)
    {
        lock (reading)
        {
            var open = sources;
            Span<Watch> watches = stackalloc Watch[open.Length + (waits ? 1 : 0)];
            Look(open, watches, waits);
            if (waits && watches[^1].IsReadable)
            {
                Descriptors.Read(bell, stackalloc byte[sizeof(long)], sizeof(long));
                Interlocked.Exchange(ref hasRung, 0);
            }

            var hasRead = false;
            for (var index = 0; index < open.Length; index++)
            {
                if (watches[index].Happened != 0)
                {
                    open[index].Port.ReceiveWaiting(buffer, open[index].Received);
                    hasRead = true;
                }
            }

            return hasRead;
        }
    }

    private void Look(Source[] open, Span<Watch> watches, bool waits)
    {
        for (var index = 0; index < open.Length; index++)
        {
            var handle = open[index].Port.Handle;
            watches[index] = TryHold(handle) ? Watch.ToRead(handle) : Watch.Nothing;
        }

        if (waits)
        {
            watches[^1] = Watch.ToRead(bell);
        }

        Poll(watches, waits);
        for (var index = 0; index < open.Length; index++)
        {
            if (watches[index] != Watch.Nothing)
            {
                open[index].Port.Handle.DangerousRelease();
            }
        }
    }

    private sealed record Source(UdpPort Port, Action<ReadOnlyMemory<byte>, Flow> Received);
}
