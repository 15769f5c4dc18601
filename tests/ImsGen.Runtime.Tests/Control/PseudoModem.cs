using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ImsGen.Runtime.Tests.Control;

/// <summary>The modem's end of a pseudo-terminal. It echoes each command, and sends what the test makes of it.</summary>
internal sealed class PseudoModem : IDisposable
{
    private readonly FileStream modem;
    private readonly SafeFileHandle terminal;
    private readonly Thread serving;

    /// <param name="respond">Gives null for silence.</param>
    public PseudoModem(Func<string, string> respond)
    {
        Needs.That(OperatingSystem.IsLinux(), "a pseudo-terminal needs Linux");
        var name = new byte[256];
        Assert.Equal(0, openpty(out var master, out var slave, name, 0, 0));
        Port = Encoding.ASCII.GetString(name).TrimEnd('\0');
        modem = new(new SafeFileHandle(master, ownsHandle: true), FileAccess.ReadWrite, bufferSize: 0);
        terminal = new(slave, ownsHandle: true);
        serving = new(() => Serve(respond)) { IsBackground = true };
        serving.Start();
    }

    public string Port { get; }

    public ConcurrentQueue<string> Commands { get; } = new();

    public void Dispose()
    {
        terminal.Dispose();
        serving.Join(TimeSpan.FromSeconds(1));
        modem.Dispose();
    }

    [DllImport("libutil.so.1")]
    private static extern int openpty(out int master, out int slave, byte[] name, nint settings, nint size);

    private void Serve(Func<string, string> respond)
    {
        var line = new StringBuilder();
        try
        {
            for (int next; (next = modem.ReadByte()) >= 0; )
            {
                if (next is not ('\r' or '\x1A'))
                {
                    line.Append((char)next);
                    continue;
                }

                Commands.Enqueue($"{line}");
                var result = respond($"{line}");
                modem.Write(Encoding.ASCII.GetBytes($"{line}\r\r\n{result}{(result == "> " ? "" : "\r\n")}"));
                line.Clear();
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // The terminal was closed.
        }
    }
}
