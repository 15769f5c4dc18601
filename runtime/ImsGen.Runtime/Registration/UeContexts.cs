using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Results;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Registration;

/// <summary>
/// Tells which context a message belongs to. An emergency registration stands beside the normal one, often at another
/// address, and neither changes the other (TS 24.229 5.1.6.2).
/// </summary>
internal sealed class UeContexts
{
    private readonly Dictionary<string, UeContext> emergencyCalls = [];

    public UeContexts(UeProfile profile, Identities identities)
    {
        var challenger = new Challenger(profile, identities);
        Normal = new(challenger, profile.Security);
        Emergency = new(challenger.Beside(), profile.Security);
        Unregistered = new(challenger.Beside(), Security.None);
        All = [Normal, Emergency, Unregistered];
    }

    public UeContext Normal { get; }

    public UeContext Emergency { get; }

    /// <summary>For an emergency call with no emergency registration (TS 24.229 5.1.6.8.2).</summary>
    public UeContext Unregistered { get; }

    public IReadOnlyList<UeContext> All { get; }

    /// <summary>RFC 5031 4.2.</summary>
    public static bool OpensEmergencyCall(SipMessage message) =>
        message is { IsRequest: true, Method: "INVITE", ToTag: null }
        && (IsEmergencyUrn(message.RequestUri) || IsEmergencyUrn($"{message.To?.Uri}"));

    public UeContext Of(Exchange exchange) => Of(exchange.Message, exchange.Anchor);

    /// <param name="message">Of either side.</param>
    /// <param name="anchor">What it answers or follows, if that is known.</param>
    public UeContext Of(SipMessage message, Exchange? anchor = null)
    {
        var known = anchor?.Message ?? message;

        // Both registrations may have one Call-ID (RFC 3261 10.2), so only the sos parameter tells them apart.
        if (known.Method == "REGISTER")
        {
            return known.Contact?.Uri.Parameters.Contains("sos") == true ? Emergency : Normal;
        }

        if (emergencyCalls.TryGetValue(known.CallId ?? "", out var context))
        {
            return context;
        }

        if (!OpensEmergencyCall(known))
        {
            return Normal;
        }

        return Emergency.Binding.Accepted is null ? Unregistered : Emergency;
    }

    public void Observe(Exchange exchange)
    {
        var context = Of(exchange);
        context.Binding.Observe(exchange);
        if (exchange.Sender == Side.Ue && OpensEmergencyCall(exchange.Message))
        {
            emergencyCalls[exchange.Message.CallId ?? ""] = context;
            context.Call = context == Unregistered ? exchange : null;
        }
    }

    /// <summary>No call outlives its case.</summary>
    public void ForgetCalls()
    {
        emergencyCalls.Clear();
        Unregistered.Call = null;
    }

    private static bool IsEmergencyUrn(string uri) =>
        $"{uri}.".StartsWith("urn:service:sos.", StringComparison.OrdinalIgnoreCase);
}
