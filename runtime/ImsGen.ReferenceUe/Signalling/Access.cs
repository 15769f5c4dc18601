using System.Net;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Transports;

namespace ImsGen.ReferenceUe.Signalling;

/// <summary>The ports that requests use: the unprotected ones, or those of a security agreement (TS 33.203 7.1).</summary>
/// <param name="Flow">From the UE's client port to the P-CSCF's server port.</param>
/// <param name="Server">The UE's address in Via and Contact.</param>
/// <param name="SecurityVerify">The P-CSCF's Security-Server; empty when unprotected.</param>
internal sealed record Access(Flow Flow, IPEndPoint Server, IReadOnlyList<string> SecurityVerify)
{
    public bool IsProtected => SecurityVerify.Count > 0;

    public string ContactUri => $"sip:ue@{Server}{(Flow.Protocol == SipProtocol.Tcp ? ";transport=tcp" : "")}";

    /// <summary>The public GRUU that the registration gave, if any.</summary>
    public string? Gruu { get; init; }

    /// <summary>The UE's target in a dialog.</summary>
    public string DialogUri => Gruu ?? ContactUri;

    /// <summary>With no registration, only the IMEI tells who is calling (TS 24.229 5.1.6.8.2).</summary>
    public bool ShowsImei { get; init; }

    public string Contact => $"<{DialogUri}>;{Mmtel.FeatureTags}{(ShowsImei ? $";{Mmtel.Instance}" : "")}";

    public string OutboundRoute => $"<sip:{Flow.Remote};lr>";

    // Under an agreement a response goes to the server port, so rport would mislead.
    public string NewVia() =>
        $"SIP/2.0/{Flow.ProtocolName} {Server};branch={Via.NewBranch()}{(IsProtected || Flow.Protocol == SipProtocol.Tcp ? "" : ";rport")}";
}
