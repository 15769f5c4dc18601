using System.Net;
using System.Net.Sockets;
using System.Runtime.ExceptionServices;
using ImsGen.Sip.Transports;
using Microsoft.Win32.SafeHandles;

namespace ImsGen.Sip.Ipsec.Linux;

/// <summary>
/// A network namespace whose only way in and out is a TUN device that this process holds. It has no name, so it ends with the
/// process, however that ends.
/// </summary>
internal sealed class PrivateNetwork : IDisposable
{
    /// <summary>A segment that fits it still fits the 1280 bytes of any IPv6 link once it is inside ESP.</summary>
    public const int Mtu = 1200;

    // linux/if_tun.h, linux/sockios.h and linux/if.h.
    private const nuint SetDevice = 0x400454CA;
    private const nuint SetFlags = 0x8914;
    private const nuint SetAddress = 0x8916;
    private const nuint SetNetmask = 0x891C;
    private const nuint SetMtu = 0x8922;
    private const short TunWithoutPrefix = 0x1001;
    private const short Up = 1;
    private const short Internet = 2;

    private readonly SafeFileHandle network;
    private readonly SafeFileHandle tun;
    private readonly SafeFileHandle stop = Libc.NewEvent();
    private Thread? reader;

    private PrivateNetwork(SafeFileHandle network, SafeFileHandle tun)
    {
        this.network = network;
        this.tun = tun;
    }

    /// <summary>Its own address. All others in 10.0.0.0/8 lie behind the device.</summary>
    public static IPAddress Address { get; } = new([10, 0, 0, 1]);

    /// <exception cref="EspUnavailableException">A privilege or the TUN driver is missing.</exception>
    public static PrivateNetwork Create() =>
        OnOwnThread(() =>
        {
            Libc.LeaveNetwork();
            var tun = Libc.OpenFile("/dev/net/tun", toWrite: true);
            try
            {
                SetUp(tun);
                return new PrivateNetwork(Libc.OpenFile("/proc/thread-self/ns/net", toWrite: false), tun);
            }
            catch
            {
                tun.Dispose();
                throw;
            }
        });

    /// <summary>A socket stays in the namespace in which it was made, whichever thread uses it.</summary>
    /// <exception cref="SocketException">The process is short of handles.</exception>
    public Socket NewSocket(AddressFamily family, SocketType type)
    {
        try
        {
            return new(
                OnOwnThread(() =>
                {
                    Libc.EnterNetwork(network);
                    return Libc.NewSocket(family, type);
                })
            );
        }
        catch (EspUnavailableException error)
        {
            throw new SocketException((int)SocketError.TooManyOpenSockets, error.Message);
        }
    }

    /// <summary>Hands over each IP packet that the sockets send. The callback must not throw.</summary>
    public void Start(Action<byte[]> leaving)
    {
        reader = new(() => Read(leaving)) { IsBackground = true, Name = "ImsGen TUN" };
        reader.Start();
    }

    /// <summary>Brings an IP packet to the sockets. One that the kernel refuses is lost, as on any link.</summary>
    public void Deliver(ReadOnlySpan<byte> packet) => Descriptors.Write(tun, packet, packet.Length);

    public void Dispose()
    {
        Descriptors.Write(stop, BitConverter.GetBytes(1L), sizeof(long));
        reader?.Join();
        tun.Dispose();
        network.Dispose();
        stop.Dispose();
    }

    // A namespace belongs to a thread, and passes to each thread that it starts. So the work gets a thread that ends with it,
    // and must not touch the thread pool.
    private static T OnOwnThread<T>(Func<T> work)
    {
        T? result = default;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(() =>
        {
            try
            {
                result = work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        });
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result!;
    }

    private static void SetUp(SafeFileHandle tun)
    {
        using var socket = Libc.NewSocket(AddressFamily.InterNetwork, SocketType.Dgram);
        Libc.Control(tun, SetDevice, Request(BitConverter.GetBytes(TunWithoutPrefix)));
        Libc.Control(socket, SetAddress, Request(SocketAddressOf(Address)));
        Libc.Control(socket, SetNetmask, Request(SocketAddressOf(new([255, 0, 0, 0]))));
        Libc.Control(socket, SetMtu, Request(BitConverter.GetBytes(Mtu)));
        Libc.Control(socket, SetFlags, Request(BitConverter.GetBytes(Up)));
    }

    /// <summary>A struct ifreq: the name of the device, and one value.</summary>
    private static byte[] Request(byte[] value)
    {
        var request = new byte[40];
        "esp0"u8.CopyTo(request);
        value.CopyTo(request, 16);
        return request;
    }

    private static byte[] SocketAddressOf(IPAddress address) =>
        [.. BitConverter.GetBytes(Internet), 0, 0, .. address.GetAddressBytes()];

    private void Read(Action<byte[]> leaving)
    {
        var buffer = new byte[Mtu];
        while (Libc.WaitToRead(tun, stop))
        {
            if (Descriptors.Read(tun, buffer, buffer.Length) is > 0 and var count)
            {
                leaving(buffer[..(int)count]);
            }
        }
    }
}
