using ImsGen.Runtime.Cases;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Protocol;

/// <summary>Tells a retransmission as its receiver does: by the fields that name it, whatever else it holds.</summary>
internal static class Copies
{
    /// <summary>Null unless the message repeats an earlier one. An unreliable provisional response is never repeated, only sent anew.</summary>
    public static Exchange? OriginalOf(SipMessage message, IEnumerable<Exchange> earlier) =>
        message is { StatusCode: > 0 and < 200, RSeq: null }
            ? null
            : earlier.FirstOrDefault(original => AreNamedAlike(original.Message, message));

    private static bool AreNamedAlike(SipMessage left, SipMessage right) =>
        left.StatusCode == right.StatusCode
        && left.CSeq == right.CSeq
        && left.CallId == right.CallId
        && left.FromTag == right.FromTag
        && left.RSeq == right.RSeq
        && (left is { IsRequest: true, Method: not "ACK" } || left.ToTag == right.ToTag)
        && (left.Method == "ACK" || left.TopVia?.Branch == right.TopVia?.Branch);
}
