using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Results;
using ImsGen.Runtime.Simulation;
using ImsGen.Sip.Dialogs;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Registration;

/// <summary>Answers what a registered UE sends of its own accord, so that no case is disturbed by it.</summary>
/// <param name="network">The SS's side.</param>
/// <param name="context">The registration that a request is about; null for the normal one.</param>
internal sealed class Housekeeping(LiveNetwork network, UeContext? context = null)
{
    /// <summary>A SIM that goes on refusing the very sequence number that it asked for will refuse any.</summary>
    public const int MostResynchronisations = 2;

    private UeContext Context => context ?? network.Contexts.Normal;

    public static bool IsRoutine(SipMessage request) =>
        request.Method is "REGISTER" or "OPTIONS" or "PUBLISH" or "SUBSCRIBE";

    /// <summary>RFC 3310 3.4: the SIM found a good challenge stale. That is no answer to it, and earns a new one.</summary>
    public bool Resynchronises(SipMessage request) =>
        request.Method == "REGISTER"
        && Context.Binding is { IsChallenged: true, SequenceRefusals: < MostResynchronisations, Challenge: { } last }
        && Context.Challenger.IsGood(last.Message)
        && Context.Challenger.Resynchronises(request);

    public void Answer(Exchange request)
    {
        switch (request.Message.Method)
        {
            case "REGISTER":
                Register(request);
                break;
            case "SUBSCRIBE" when Binding.EventOf(request.Message) == "reg" && Context.Binding.Accepted is not null:
                Subscribe(request);
                break;
            case "SUBSCRIBE"
                when request.Dialog?.Of(Side.Ss).State == DialogState.Confirmed && request.Message.ToTag is not null:
                Renew(request);
                break;
            case "SUBSCRIBE":
                Respond(request, Composer.Response(request, 489, "Bad Event"));
                break;
            case "PUBLISH":
                Respond(
                    request,
                    Composer
                        .Response(request, 200, "OK")
                        .Add("SIP-ETag", SipSyntax.NewToken())
                        .Add("Expires", ExpiryOf(request, 3600))
                );
                break;
            default:
                Respond(request, Composer.Response(request, 200, "OK"));
                break;
        }
    }

    /// <summary>The last 401 that the spec's table made, for this request and with a new nonce.</summary>
    public void Challenge(Exchange request)
    {
        var last = Context.Binding.Challenge!.Message;
        var challenge = AuthenticationValue.TryParse(last.Header("WWW-Authenticate"), out var value)
            ? value
            : new("Digest", SipParameters.Empty);
        Respond(
            request,
            Repeat(last, request)
                .With(
                    "WWW-Authenticate",
                    challenge.WithQuoted("nonce", Context.Challenger.NewNonce(withWrongMac: false)).ToString()
                )
        );
    }

    public void Refuse(Exchange request) => Respond(request, Composer.Response(request, 403, "Forbidden"));

    private static string ExpiryOf(Exchange request, uint usual) =>
        SipSyntax.Digits(SipSyntax.Number<uint>(request.Message.Header("Expires")) ?? usual);

    private static SipMessage Repeat(SipMessage earlier, Exchange request) =>
        earlier
            .Headers.Where(header => header.CanonicalName is not ("Via" or "From" or "To" or "Call-ID" or "CSeq"))
            .Aggregate(Composer.Response(request, earlier.StatusCode, earlier.ReasonPhrase), (response, header) =>
                response.Add(header.Name, header.Value)
            );

    private void Register(Exchange request)
    {
        var message = request.Message;
        if (Context.Challenger.Refusal(message) is null)
        {
            Accept(request);
        }
        else if (Context.Binding.Challenge is not { } last || !network.Identities.IsPublic(message.To))
        {
            Refuse(request);
        }
        else if (Context.Challenger.Resynchronises(message))
        {
            Challenge(request);
            network.History.Resynchronised(last, Context.Binding.Challenge);
        }
        else if (Context.Binding.IsChallenged && Context.Challenger.IsAnsweredBy(message))
        {
            Refuse(request);
        }
        else
        {
            // A stale or spent nonce is no wrong answer.
            Challenge(request);
        }
    }

    private void Accept(Exchange request)
    {
        Context.Challenger.Spend(request.Message);
        var earlier = Context.Binding.Accepted?.Message;
        var accepted = earlier is null ? Composer.Response(request, 200, "OK") : Repeat(earlier, request);
        var contact = Binding.IsQuery(request.Message) ? Remaining(earlier) : Renewed(request.Message, earlier);
        Respond(request, accepted.With("Contact", contact is null ? [] : [contact.ToString()]));
        if (earlier is not null && network.Running is { } run)
        {
            Enrolment.StopIfUeLeft(run);
        }
    }

    private NameAddress? Remaining(SipMessage? accepted) =>
        Context.Binding.IsLiveAt(network.Now)
            ? accepted?.Contact?.With("expires", SipSyntax.Digits(Context.Binding.SecondsLeftAt(network.Now)))
            : null;

    private static NameAddress? Renewed(SipMessage register, SipMessage? accepted)
    {
        var contact = register.Contact?.With("expires", SipSyntax.Digits(Binding.Expiry(register) ?? 600000));
        return (accepted?.Contact?.Parameters ?? SipParameters.Empty)
            .Where(parameter => parameter.Name.EndsWith("-gruu", StringComparison.Ordinal))
            .Aggregate(contact, (value, gruu) => value?.With(gruu.Name, gruu.Value));
    }

    private void Subscribe(Exchange request)
    {
        var expiry = ExpiryOf(request, 600000);
        var contact = $"<sip:{network.Host}:{SipSyntax.Digits(network.ServerPort)}>";
        Respond(request, Composer.Response(request, 200, "OK").Add("Contact", contact).Add("Expires", expiry));
        var state = Context.Binding.Notifications.Next(request.Message, network.Profile.Ixit, network.UeContact);
        var notify = new Composer(network)
            .Request("NOTIFY", request)
            .With("Contact", contact)
            .Add("Event", request.Message.Header("Event")!)
            .Add("Subscription-State", expiry == "0" ? "terminated;reason=timeout" : $"active;expires={expiry}")
            .WithBody(RegistrationState.ContentType, state);
        network.SendAside(notify, request, TrafficKind.Background);
    }

    /// <summary>Refreshes or ends a subscription that the case has accepted. Its NOTIFYs are the case's to send.</summary>
    private void Renew(Exchange request) =>
        Respond(
            request,
            Composer
                .Response(request, 200, "OK")
                .Add("Contact", $"<{request.Dialog!.Of(Side.Ss).LocalTarget}>")
                .Add("Expires", ExpiryOf(request, 3600))
        );

    private void Respond(Exchange request, SipMessage response) =>
        network.SendAside(response.WithoutBody(), request, TrafficKind.Background);
}
