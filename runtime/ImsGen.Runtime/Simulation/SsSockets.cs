using System.Net;
using ImsGen.Runtime.Bodies;
using ImsGen.Runtime.Profiles;
using ImsGen.Sip.Ipsec;
using ImsGen.Sip.Transports;

namespace ImsGen.Runtime.Simulation;

/// <summary>The SS's open ports: SIP, the protected ones of AKA, and a sink for each kind of media that a case offers.</summary>
internal sealed class SsSockets : IDisposable
{
    private const int MostSinks = 8;

    private readonly Dictionary<string, MediaSink> sinks = [];
    private readonly SocketTransport sip;

    private SsSockets(SocketTransport sip, ProtectedPorts protectedPorts, SsPorts ports)
    {
        this.sip = sip;
        ProtectedPorts = protectedPorts;
        Transport = protectedPorts.Transport;
        Ports = ports;
    }

    /// <summary>Whoever starts it also disposes it.</summary>
    public ISipTransport Transport { get; set; }

    public ProtectedPorts ProtectedPorts { get; }

    public IPEndPoint Listen => sip.LocalEndPoint;

    public SsPorts Ports { get; }

    public MediaEndpoint Media => field ??= new(Listen.Address, PortOf);

    public uint? AudioSource => sinks.GetValueOrDefault("audio")?.Source;

    /// <exception cref="SetupException">A port cannot be opened, or ESP cannot be had.</exception>
    public static async Task<SsSockets> Open(UeProfile profile)
    {
        if (EspNeeds.Unmet(profile) is { } need)
        {
            throw new SetupException($"The profile's \"esp\" {need}");
        }

        ISipTransport? opened = null;
        try
        {
            var sockets = new SocketTransport(profile.Listen);
            opened = sockets;
            var listen = sockets.LocalEndPoint;
            var ports = new ProtectedPorts(sockets, profile.UseEsp ? new(sockets, listen.Address) : null);
            opened = ports.Transport;
            int Protected(int? given, int offset) =>
                profile.Security != Security.Aka
                    ? listen.Port
                    : ports.Open(given ?? (profile.Listen.Port == 0 ? 0 : listen.Port + offset)).Port;
            var (client, server) = (
                Protected(profile.ProtectedClientPort, 1),
                Protected(profile.ProtectedServerPort, 2)
            );
            return new(sockets, ports, new(listen.Port, client, server));
        }
        catch (IOException error) when (error is ListenException or EspUnavailableException)
        {
            await (opened?.DisposeAsync() ?? default);
            throw new SetupException(error.Message, error);
        }
    }

    /// <summary>Comes before the transport is started.</summary>
    public void ReceiveBy(DatagramPump? pump) => sip.Pump = pump;

    public void Dispose() => sinks.Values.ToList().ForEach(sink => sink.Dispose());

    private int PortOf(string kind)
    {
        // The kinds can come from the UE's offer, so their number has a limit.
        kind = sinks.Count < MostSinks || sinks.ContainsKey(kind) ? kind : "other";
        return (sinks.GetValueOrDefault(kind) ?? (sinks[kind] = new(Listen.Address))).Port;
    }
}
