using ImsGen.Sip.Dialogs;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Transactions;

namespace ImsGen.ReferenceUe.Calls;

/// <summary>The UE as the transferor of one call: it sends the REFER, and leaves once the transferee reports success (TS 24.629 4.5.2.1).</summary>
internal sealed class Transfer(Call call)
{
    /// <param name="target">Whom the transferee is to call.</param>
    public void Blind(string target) => Refer(target);

    /// <param name="consultation">The call with the target, which that of the transferee is to replace.</param>
    public void Consultative(Call consultation)
    {
        var dialog = consultation.Dialog;
        Refer($"{dialog.RemoteUri}?{Replaces.ForPeerOf(dialog).Escaped()}&Require=replaces");
    }

    /// <returns>False if the NOTIFY is not for its REFER. The subscription may outlive the call (RFC 5057 5.3).</returns>
    public bool Receive(Incoming notify)
    {
        var message = notify.Message;
        var package = HeaderValue.Parse(message.Header("Event") ?? "").Main;
        if (package != "refer" || !call.Dialog.Matches(message, sentLocally: false))
        {
            return false;
        }

        call.Dialog.Observe(message, sentLocally: false);
        call.Link.Respond(notify, call.Response(notify, 200, "OK").Add("Contact", call.Link.Access.Contact));
        if (message.Body.Span.StartsWith("SIP/2.0 2"u8) && !call.IsOver)
        {
            call.Release();
        }

        return true;
    }

    private void Refer(string target) => call.Send(call.Link.Referring(call.Dialog.CreateRequest("REFER"), target));
}
