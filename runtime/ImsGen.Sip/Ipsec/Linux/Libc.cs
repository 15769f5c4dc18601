using System.Net.Sockets;
using System.Runtime.InteropServices;
using ImsGen.Sip.Transports;
using Microsoft.Win32.SafeHandles;
using static ImsGen.Sip.Transports.Descriptors;

namespace ImsGen.Sip.Ipsec.Linux;

/// <summary>The system calls that .NET does not offer. Those that set something up throw <see cref="EspUnavailableException"/>.</summary>
internal static partial class Libc
{
    private const string Library = "libc";
    private const int NewNetworkNamespace = 0x40000000;

    /// <summary>Moves the calling thread, and no other, into a new network namespace.</summary>
    public static void LeaveNetwork() => Checked(Unshare(NewNetworkNamespace), "a network namespace cannot be made");

    /// <summary>Moves the calling thread, and no other, into a network namespace.</summary>
    public static void EnterNetwork(SafeFileHandle network) =>
        Checked(SetNamespace(network, NewNetworkNamespace), "the network namespace cannot be entered");

    public static SafeFileHandle OpenFile(string path, bool toWrite) =>
        new(Checked(Open(path, CloseOnExec | (toWrite ? 2 : 0)), $"{path} cannot be opened"), ownsHandle: true);

    /// <summary>A socket in the network of the calling thread.</summary>
    public static SafeSocketHandle NewSocket(AddressFamily family, SocketType type, int protocol = 0)
    {
        var domain = family == AddressFamily.InterNetwork ? 2 : 10;

        // .NET numbers the types as Linux does.
        var descriptor = Socket(domain, (int)type | CloseOnExec, protocol);
        return new(
            Checked(descriptor, $"a {type.ToString().ToLowerInvariant()} socket cannot be opened"),
            ownsHandle: true
        );
    }

    public static void Control(SafeHandle device, nuint request, Span<byte> argument) =>
        Checked(Ioctl(device, request, argument), "the TUN device cannot be set up");

    /// <summary>A descriptor that becomes readable once eight bytes that are not all zero are written to it.</summary>
    public static SafeFileHandle NewEvent() =>
        new(Checked(Descriptors.NewEvent(), "an event descriptor cannot be made"), ownsHandle: true);

    /// <summary>True once the source can be read, and false once the event is set. Neither may be closed meanwhile.</summary>
    public static bool WaitToRead(SafeFileHandle source, SafeFileHandle stop)
    {
        Span<Watch> watches = [Watch.ToRead(source), Watch.ToRead(stop)];
        return Poll(watches, waits: true) && watches[0].IsReadable && watches[1].Happened == 0;
    }

    private static int Checked(int result, string failure) =>
        result >= 0 ? result : throw new EspUnavailableException($"{failure}: {Marshal.GetLastPInvokeErrorMessage()}");

    [LibraryImport(Library, EntryPoint = "unshare", SetLastError = true)]
    private static partial int Unshare(int flags);

    [LibraryImport(Library, EntryPoint = "setns", SetLastError = true)]
    private static partial int SetNamespace(SafeFileHandle file, int kind);

    [LibraryImport(Library, EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport(Library, EntryPoint = "socket", SetLastError = true)]
    private static partial int Socket(int domain, int type, int protocol);

    [LibraryImport(Library, EntryPoint = "ioctl", SetLastError = true)]
    private static partial int Ioctl(SafeHandle file, nuint request, Span<byte> argument);
}
