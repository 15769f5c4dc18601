using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Registration;
using ImsGen.Runtime.Results;
using ImsGen.Runtime.Simulation;
using ImsGen.Sip.Dialogs;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Rules;

/// <summary>All that a rule may look at. The dialog and the history do not have the message yet.</summary>
internal sealed record Scope(
    SipMessage Message,
    Side Sender,
    bool OverTcp,
    Exchange? Anchor,
    DialogPair? Dialogs,
    History History,
    Network Network
)
{
    /// <summary>The registration that the message belongs to.</summary>
    public UeContext Context => Network.Contexts.Of(Message, Anchor);

    /// <summary>The dialog as the sender sees it.</summary>
    public Dialog? Dialog => Dialogs?.Of(Sender);

    /// <summary>The sender's earlier reliable responses to the same request.</summary>
    public IEnumerable<Exchange> EarlierReliable =>
        History.All.Where(earlier => earlier.IsReliable && earlier.Anchor?.Message == Anchor?.Message);
}
