using ImsGen.Sip.Transactions;

namespace ImsGen.ReferenceUe.Signalling;

/// <summary>Subscribes to the message account, and shows what waits there (TS 24.606 4.7.2.1).</summary>
internal sealed class Mailbox(UeOptions options, Link link, Func<bool> isRegistered)
{
    private Subscription? subscription;
    private bool isWanted;

    /// <returns>False if the action is another.</returns>
    public bool Perform(string action)
    {
        var isOwn = action == "subscribe-message-waiting";
        isWanted |= isOwn;
        return isOwn;
    }

    /// <summary>A subscription needs a registration, and ends with it.</summary>
    public void Advance()
    {
        if (isWanted || !isRegistered())
        {
            subscription?.Dispose();
            subscription = null;
        }

        if (isWanted && isRegistered())
        {
            isWanted = false;
            subscription = link.Subscribe(EventPackage.MessageSummary, options.MessageAccount ?? link.Identity);
        }
    }

    /// <returns>False if the request is no NOTIFY of its subscription.</returns>
    public bool Receive(Incoming request)
    {
        if (request.Message.Method != "NOTIFY" || subscription?.Receive(request) != true)
        {
            return false;
        }

        if (request.Message.Summary is { } summary)
        {
            options.Log?.Invoke(summary.HasMessages ? "shows that messages wait" : "shows that no message waits");
        }

        return true;
    }
}
