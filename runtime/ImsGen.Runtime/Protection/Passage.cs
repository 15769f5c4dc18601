using ImsGen.Runtime.Protocol;
using ImsGen.Runtime.Registration;
using ImsGen.Runtime.Results;
using ImsGen.Sip.Transports;

namespace ImsGen.Runtime.Protection;

/// <summary>Works out over which security associations a message of the UE had to come.</summary>
internal sealed class Passage(Sighting seen)
{
    public Standing Standing { get; } =
        seen.Sender == Side.Ue ? seen.Context.Agreements.At(seen.Exchange.Time) : Standing.None;

    /// <summary>A REGISTER that turns down the last challenge, or starts again.</summary>
    public bool IsRefusal => IsRegister && Standing.Temporary is not null && Agreement.Refuses(seen.Message);

    /// <summary>A REGISTER that takes up the last challenge.</summary>
    public bool IsAnswer => IsRegister && Standing.Temporary?.IsAnsweredBy(seen.Message) == true;

    /// <summary>A REGISTER by which a UE that has left registers anew.</summary>
    public bool IsReturn =>
        IsRegister
        && Standing is { Established: null, Temporary: null, Old: not null }
        && Binding.Expiry(seen.Message) != 0;

    /// <summary>The sets that will do, the best first. Empty if the message need not be protected, or if that is not known.</summary>
    public List<Agreement> Allowed
    {
        get
        {
            if (seen.Sender != Side.Ue)
            {
                return [];
            }

            if (IsAnswer)
            {
                return [Standing.Temporary!];
            }

            if (!seen.Message.IsRequest)
            {
                return AllowedForResponse();
            }

            return IsRegister && !ContinuesRegistration ? [] : InForce();
        }
    }

    private bool IsRegister => seen.Message is { IsRequest: true, Method: "REGISTER" };

    // A UE may start again at any time, with an initial REGISTER that is not protected.
    private bool ContinuesRegistration =>
        !IsRefusal
        && (
            seen.Message.Header("Security-Verify") is not null
            || (seen.Context.Binding.Accepted is not null && Standing.Established?.IsAnsweredBy(seen.Message) == true)
        );

    private List<Agreement> InForce()
    {
        if (Standing.Established is not { } established)
        {
            return [];
        }

        return Standing.Old is { } old && MayStillUse(old, established) ? [established, old] : [established];
    }

    // TS 33.203 7.4.1a: the UE changes over when it gets the 200 OK, which may take a transaction's time, and finishes what it began.
    private bool MayStillUse(Agreement old, Agreement established)
    {
        var isInTime = seen.Exchange.Time <= Standing.OldSince + (seen.Network.Profile.T1 * 64);
        var hasChangedOver = seen.Earlier.Any(earlier =>
            earlier is { Sender: Side.Ue, Message.Method: not "REGISTER" }
            && earlier.Time >= Standing.OldSince
            && earlier.Time < seen.Exchange.Time
            && established.Carried(earlier.Flow)
            && !old.Carried(earlier.Flow)
        );
        return seen.Message.Method is "ACK" or "CANCEL" || (isInTime && !hasChangedOver);
    }

    // A recorded network may send outside the SAs, or name another port in its Via. The UE is not to blame for following it.
    private List<Agreement> AllowedForResponse()
    {
        if (seen.Exchange.Anchor is not { } request)
        {
            return [];
        }

        var carriers = seen.Context.Agreements.At(request.Time).All.Where(set => set.Joins(request.Flow)).ToList();
        var isMisled =
            request.Flow.Protocol == SipProtocol.Udp
            && seen.Network is not { IsRecording: false, ExpectsEsp: true }
            && !carriers.Exists(set => set.Terms.Own.ServerPort == request.Message.TopVia?.Port);
        return carriers.Count == 0 || isMisled ? [] : [.. InForce().Union(carriers)];
    }
}
