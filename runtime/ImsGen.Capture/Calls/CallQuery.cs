using System.Net;
using ImsGen.Capture.Messages;
using ImsGen.Runtime;
using ImsGen.Runtime.Registration;
using ImsGen.Runtime.Reports;
using ImsGen.Runtime.Results;
using ImsGen.Sip.Messages;

namespace ImsGen.Capture.Calls;

/// <summary>Which call of a capture to judge.</summary>
/// <param name="FirstSender">The side that sends the case's first request.</param>
/// <param name="FirstMethod">The method of that request, such as "INVITE".</param>
/// <param name="UeAddress">The UE's IP address, with a port if it shares the address; null to find it.</param>
/// <param name="CallId">Null if only one call fits.</param>
internal sealed record CallQuery(Side FirstSender, string FirstMethod, string? UeAddress = null, string? CallId = null)
{
    /// <summary>The event package of that request, where the case tells it from others.</summary>
    public string? Event { get; init; }

    public bool FitsEvent(SipMessage? first) => Event is null || first is null || Binding.EventOf(first) == Event;

    /// <summary>Port 0 stands for any.</summary>
    /// <exception cref="SetupException">The text is no address.</exception>
    public IPEndPoint? Ue() =>
        UeAddress is null ? null
        : IPEndPoint.TryParse(UeAddress, out var ue) && (UeAddress.Count('.') == 3 || UeAddress.Count(':') > 1) ? ue
        : throw new SetupException(
            $"--ue-address \"{Printable.Cut(UeAddress, 80)}\" is not an IP address, such as 192.0.2.7, 192.0.2.7:5070, 2001:db8::7 or [2001:db8::7]:5070."
        );
}

/// <summary>What one UE sent and received for one call.</summary>
/// <param name="Ue">Its address, as --ue-address takes it.</param>
/// <param name="CallId">Null in a capture of ImsGen's own where the call never began.</param>
/// <param name="Messages">Each distinct message once, in order: the call, and the UE's REGISTER, SUBSCRIBE and NOTIFY transactions.</param>
/// <param name="MayLackMessages">Some of the UE's traffic could not be read, so a message that is missing proves nothing.</param>
internal sealed record PickedCall(
    string Ue,
    string? CallId,
    IReadOnlyList<SidedMessage> Messages,
    bool MayLackMessages
);

internal sealed record SidedMessage(Side Sender, CapturedMessage Captured)
{
    /// <summary>Read from a malformed message too, where it can be.</summary>
    public string? CallId { get; } = Captured.Message?.CallId ?? SipText.CallId(Captured.Bytes.Span);

    /// <summary>The method of a request, even a malformed one; null for anything else.</summary>
    public string? RequestMethod { get; } =
        Captured.Message is { } message
            ? (message.IsRequest ? message.Method : null)
            : SipText.Method(Captured.Bytes.Span);
}
