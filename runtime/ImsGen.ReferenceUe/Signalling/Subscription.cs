using System.Diagnostics.CodeAnalysis;
using ImsGen.ReferenceUe.Registration;
using ImsGen.Sip.Dialogs;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Transactions;

namespace ImsGen.ReferenceUe.Signalling;

/// <summary>An event package, and the type of its notifications.</summary>
internal sealed record EventPackage(string Name, string ContentType)
{
    /// <summary>RFC 3680.</summary>
    public static EventPackage Registration { get; } = new("reg", "application/reginfo+xml");

    /// <summary>RFC 4575.</summary>
    public static EventPackage Conference { get; } = new("conference", "application/conference-info+xml");

    /// <summary>RFC 3842.</summary>
    public static EventPackage MessageSummary { get; } = new("message-summary", "application/simple-message-summary");
}

/// <summary>A subscription in a dialog of its own, which is refreshed until the notifier ends it (RFC 6665 4.1).</summary>
internal sealed class Subscription : IDisposable
{
    private readonly Link link;
    private readonly EventLoop loop;
    private readonly EventPackage package;
    private readonly string identity;
    private readonly string resource;
    private Dialog dialog;
    private IDisposable? refresh;
    private bool isDisposed;

    public Subscription(Link link, EventLoop loop, EventPackage package, string identity, string resource)
    {
        this.link = link;
        this.loop = loop;
        this.package = package;
        this.identity = identity;
        this.resource = resource;
        Open();
    }

    public bool Owns(SipMessage notify) => notify.ToTag is not null && dialog.Matches(notify, sentLocally: false);

    /// <returns>False if the NOTIFY is not for this subscription.</returns>
    public bool Receive(Incoming notify)
    {
        if (!Owns(notify.Message))
        {
            return false;
        }

        dialog.Observe(notify.Message, sentLocally: false);
        link.Respond(notify, Mmtel.Response(notify.Message, 200, "OK").Add("Contact", $"<{link.Access.DialogUri}>"));
        RefreshBefore(HeaderValue.Parse(notify.Message.Header("Subscription-State") ?? "")["expires"]);
        return true;
    }

    public void Dispose()
    {
        isDisposed = true;
        refresh?.Dispose();
    }

    [MemberNotNull(nameof(dialog))]
    private void Open()
    {
        var request = Mmtel.NewRequest("SUBSCRIBE", resource, identity, resource).Add("Route", link.InitialRoute);
        dialog = Dialog.Start(request, sentLocally: true);
        Subscribe(request);
    }

    private void Subscribe(SipMessage request)
    {
        request = request
            .Add("Contact", $"<{link.Access.DialogUri}>")
            .Add("Event", package.Name)
            .Add("Expires", SipSyntax.Digits(Expiry.Wanted))
            .Add("Accept", package.ContentType);
        dialog.Observe(request, sentLocally: true);
        link.Send(request, response =>
        {
            if (
                response is { StatusCode: 503 }
                && request.ToTag is null
                && !isDisposed
                && Mmtel.RetryAfter(response) is { } seconds
            )
            {
                // TS 24.229 5.1.2.2.
                refresh = link.After(seconds + Expiry.Margin, Open);
            }
            else if (response is { StatusCode: >= 200 })
            {
                dialog.Observe(response, sentLocally: false);
                RefreshBefore(response.Header("Expires"));
            }
        });
    }

    private void RefreshBefore(string? expires)
    {
        if (isDisposed || dialog.State == DialogState.Terminated)
        {
            refresh?.Dispose();
        }
        else if (SipSyntax.Number<uint>(expires) is > 0 and var seconds)
        {
            refresh?.Dispose();
            refresh = loop.After(Expiry.RefreshAfter(seconds), () => Subscribe(dialog.CreateRequest("SUBSCRIBE")));
        }
    }
}
