using ImsGen.ReferenceUe.Signalling;
using ImsGen.Sip.Dialogs;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Transactions;

namespace ImsGen.ReferenceUe.Calls;

/// <summary>A REFER that the UE has accepted: it calls the target, and reports how that goes (RFC 3515 2.4).</summary>
internal sealed class Referral
{
    private const string Lifetime = "180";

    private readonly Link link;
    private readonly Dialog dialog;
    private readonly SipMessage refer;
    private readonly NameAddress target;
    private readonly Queue<SipFragment> unsent = [];
    private bool awaitsResponse;
    private bool isOver;

    private Referral(Link link, Dialog dialog, SipMessage refer, NameAddress target) =>
        (this.link, this.dialog, this.refer, this.target) = (link, dialog, refer, target);

    /// <summary>Answers the REFER. Null if it is refused.</summary>
    /// <param name="link">The UE's way out.</param>
    /// <param name="request">The REFER.</param>
    /// <param name="call">The call that it came in; null if it opens a dialog of its own.</param>
    public static Referral? Accept(Link link, Incoming request, Call? call)
    {
        var refer = request.Message;
        if (refer.Values("Refer-To").ToList() is not [var only] || !NameAddress.TryParse(only, out var target))
        {
            link.Respond(request, 400, "Bad Request");
            return null;
        }

        var dialog = call?.Dialog ?? Dialog.Start(refer, sentLocally: false);
        var accepted = Mmtel.Response(refer, 202, "Accepted").Add("Contact", link.Access.Contact);
        call?.Dialog.Observe(refer, sentLocally: false);
        dialog.Observe(accepted, sentLocally: true);
        link.Respond(request, accepted);
        return new(link, dialog, refer, target);
    }

    /// <summary>The INVITE that it asks for, which names who asked (RFC 3892 2.2) and the call that it replaces (RFC 3891).</summary>
    public SipMessage Invite()
    {
        var parts = target.Uri.ToString().Split('?', 2);
        var uri = parts[0].Replace(";method=INVITE", "", StringComparison.OrdinalIgnoreCase);
        var invite = Mmtel.NewRequest("INVITE", uri, link.Identity, uri);
        foreach (var header in parts.Skip(1).SelectMany(headers => headers.Split('&')))
        {
            if (header.Split('=', 2) is [var name, var escaped] && HeaderNames.Same(name, "Replaces"))
            {
                invite = invite.Add("Replaces", Uri.UnescapeDataString(escaped).ReplaceLineEndings(" "));
            }
        }

        return refer.Header("Referred-By") is { } referrer ? invite.Add("Referred-By", referrer) : invite;
    }

    public void Report(int status, string reason)
    {
        if (!isOver)
        {
            isOver = status >= 200;
            unsent.Enqueue(new(status, reason));
            SendNext();
        }
    }

    /// <summary>One NOTIFY at a time, so that they arrive in their order.</summary>
    private void SendNext()
    {
        if (awaitsResponse || !unsent.TryDequeue(out var progress))
        {
            return;
        }

        awaitsResponse = true;
        var notify = dialog
            .CreateRequest("NOTIFY")
            .Add("Contact", link.Access.Contact)
            .Add("Event", "refer")
            .Add(
                "Subscription-State",
                progress.StatusCode < 200 ? $"active;expires={Lifetime}" : "terminated;reason=noresource"
            )
            .WithBody(SipFragment.ContentType, progress.ToBytes());
        dialog.Observe(link.Send(notify, Answered), sentLocally: true);
    }

    private void Answered(SipMessage? response)
    {
        if (response?.StatusCode is not < 200)
        {
            awaitsResponse = false;
            SendNext();
        }
    }
}
