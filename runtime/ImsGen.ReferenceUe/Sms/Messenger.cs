using ImsGen.ReferenceUe.Signalling;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Sms;
using ImsGen.Sip.Transactions;

namespace ImsGen.ReferenceUe.Sms;

/// <summary>SMS over IP (TS 24.341 5.3): what the user asks for, and each MESSAGE that comes.</summary>
internal sealed class Messenger
{
    private readonly Link link;
    private readonly SmsSender sender;
    private readonly SmsReceiver receiver;

    public Messenger(UeOptions options, Link link, Func<bool> isRegistered)
    {
        this.link = link;
        sender = new(options, link, isRegistered);
        receiver = new(options, link);
    }

    /// <summary>A MESSAGE outside any dialog, with no body yet.</summary>
    public static SipMessage NewMessage(Link link, string uri) =>
        Mmtel.NewRequest("MESSAGE", uri, link.Identity, uri).Add("Route", link.InitialRoute);

    /// <returns>False if the action is not about SMS.</returns>
    /// <exception cref="ArgumentException">The details give no SMS.</exception>
    public bool Perform(string action, IReadOnlyDictionary<string, string> details)
    {
        switch (action)
        {
            case "send-sms":
                Submit(details);
                return true;
            case "fill-sms-memory":
                receiver.IsFull = true;
                return true;
            case "free-sms-memory":
                Free();
                return true;
            default:
                return false;
        }
    }

    public void Advance() => sender.Advance();

    public void Receive(Incoming request)
    {
        var message = request.Message;
        if (message.Sms is { IsAnswer: true })
        {
            sender.TakeReport(request);
        }
        else if (message.Sms is not null || message.SmsError is not null)
        {
            receiver.Take(request);
        }
        else
        {
            link.Respond(
                request,
                Mmtel.Response(message, 415, "Unsupported Media Type").Add("Accept", RpMessage.ContentType)
            );
        }
    }

    private void Submit(IReadOnlyDictionary<string, string> details)
    {
        const byte OneDay = 167;
        var text = details.GetValueOrDefault("message", "Hello");
        try
        {
            var whole = new Tpdu
            {
                Type = TpduType.Submit,
                Address = SmsAddress.Parse(details.GetValueOrDefault("number", "5550100")),
                CodingScheme = SipSyntax.Number<byte>(details.GetValueOrDefault("coding")) ?? SmsText.SchemeFor(text),
                StatusReportFlag = details.GetValueOrDefault("report") != "0",
                ValidityFormat = 2,
                Validity = new[] { OneDay },
            };
            sender.Submit(whole.WithText(text));
        }
        catch (SipFormatException error)
        {
            throw new ArgumentException($"The SMS cannot be written: {error.Message}.", nameof(details), error);
        }
    }

    /// <summary>Only a network that has been refused waits to hear of free memory (TS 23.040 3.2.6).</summary>
    private void Free()
    {
        if (receiver.Free() is { } gateway)
        {
            sender.AnnounceMemory(gateway);
        }
    }
}
