using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Transactions;

/// <summary>
/// RFC 3261 17.2.1 with RFC 6026 7.1, and the retransmissions that those leave to the core: reliable 1xx and 2xx.
/// A forked INVITE has several dialogs, told by their To tags, and each awaits its own PRACKs and ACK.
/// </summary>
internal sealed class InviteServerTransaction(TransactionContext context) : ServerTransaction(context)
{
    private readonly Dictionary<(string Dialog, long RSeq), Retransmission> awaitingPrack = [];
    private readonly Dictionary<string, Retransmission> awaitingAck = [];
    private readonly HashSet<string> early = [];
    private readonly HashSet<string> answered = [];

    public override void Respond(Outgoing response)
    {
        var message = response.Message;
        var dialog = DialogOf(message);
        if (message.StatusCode >= 200)
        {
            // RFC 3262 3: a final response ends the retransmission of provisional ones.
            StopProvisionals(_ => true);
            StopFinal(dialog);
            LastResponse = response;
            answered.Add(dialog);

            // Timer G runs on UDP only, but a 2xx is repeated on any transport (RFC 3261 13.3.1.4).
            var isRepeated = response.IsOverUdp || message.StatusCode < 300;
            awaitingAck[dialog] = Repeat(response, isRepeated ? Context.Timers.T2 : null, "ACK");
        }
        else if (answered.Count == 0)
        {
            LastResponse = response;
            Context.Table.MarkRunning(this);
            if (
                message is { IsReliableProvisional: true, RSeq: { } rseq }
                && !awaitingPrack.ContainsKey((dialog, rseq))
            )
            {
                early.Add(dialog);

                // RFC 3262 3: on any transport, and the interval has no cap.
                awaitingPrack[(dialog, rseq)] = Repeat(response, Context.Timers.Timeout, "PRACK");
            }
        }
    }

    public void ReceivePrack(SipMessage prack, long rseq)
    {
        var named = DialogOf(prack);
        StopProvisionals(awaited => awaited.RSeq == rseq && (awaited.Dialog == named || early.Count == 1));
    }

    /// <returns>Whether this is the first ACK of its dialog; null if there is no final response to acknowledge.</returns>
    public bool? ReceiveAck(SipMessage ack)
    {
        // With one final response, even an ACK with a wrong tag can mean no other.
        var dialog = answered.Count == 1 ? answered.Single() : DialogOf(ack);
        if (!StopFinal(dialog))
        {
            return answered.Contains(dialog) ? false : null;
        }

        if (awaitingAck.Count == 0)
        {
            // Confirmed: the peer has the final response, so a late copy of the INVITE needs none.
            LastResponse = null;
            Finish();
        }

        return true;
    }

    private static string DialogOf(SipMessage message) => message.ToTag?.ToUpperInvariant() ?? "";

    private bool StopFinal(string dialog)
    {
        var wasAwaited = awaitingAck.Remove(dialog, out var retransmission);
        retransmission?.Dispose();
        return wasAwaited;
    }

    private void StopProvisionals(Func<(string Dialog, long RSeq), bool> which)
    {
        foreach (var key in awaitingPrack.Keys.Where(which).ToList())
        {
            awaitingPrack[key].Dispose();
            awaitingPrack.Remove(key);
        }
    }
}
