using System.Runtime.InteropServices;

namespace ImsGen.Sip.Transports;

/// <summary>Linux's calls to wait for sockets, files and events at once, which .NET does not offer.</summary>
internal static partial class Descriptors
{
    public const int CloseOnExec = 0x80000;

    private const int Interrupted = 4;
    private const short Readable = 1;

    /// <summary>A descriptor that is readable from when eight bytes, not all zero, are written to it until it is read. -1 if none can be had.</summary>
    public static int NewEvent() => EventDescriptor(0, CloseOnExec);

    /// <summary>Waits until something happens to one of them, or only looks. False if that fails.</summary>
    public static bool Poll(Span<Watch> watches, bool waits)
    {
        while (Poll(watches, (nuint)watches.Length, waits ? Timeout.Infinite : 0) < 0)
        {
            if (Marshal.GetLastPInvokeError() != Interrupted)
            {
                return false;
            }
        }

        return true;
    }

    [LibraryImport("libc", EntryPoint = "read")]
    public static partial nint Read(SafeHandle file, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write")]
    public static partial nint Write(SafeHandle file, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "eventfd", SetLastError = true)]
    private static partial int EventDescriptor(uint count, int flags);

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static partial int Poll(Span<Watch> watches, nuint count, int milliseconds);

    /// <summary>A struct pollfd.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct Watch(int Descriptor, short Wanted, short Happened)
    {
        /// <summary>Is passed over.</summary>
        public static Watch Nothing => new(-1, 0, 0);

        public bool IsReadable => Happened == Readable;

        /// <summary>The handle must stay open until the wait is over.</summary>
        public static Watch ToRead(SafeHandle handle) => new((int)handle.DangerousGetHandle(), Readable, 0);
    }
}
