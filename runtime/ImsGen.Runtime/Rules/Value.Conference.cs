using ImsGen.Sip.Dialogs;
using Replaced = ImsGen.Sip.Dialogs.Replaces;

namespace ImsGen.Runtime.Rules;

// The values of a conference (TS 24.147 5.3.1.5.3, TS 24.605 4.5.2.1.2).
public sealed partial class Value
{
    private const string ByInvite = ";method=INVITE";

    /// <summary>
    /// A Refer-To for the focus of a conference: the far end of a call that no earlier REFER has named, with a Replaces for that call.
    /// With no such call, it is the profile's callee.
    /// </summary>
    public static Value Invitee { get; } =
        new(
            (field, scope) =>
                UnmergedCalls(scope) is [_, ..] calls
                    ? Merging(calls, scope)
                    : OneOf(Is("{px_IMS_CalleeUri}"), Is("{px_IMS_CalleeUri}" + ByInvite)).Resolve(field, scope)
        );

    private static List<Dialog> UnmergedCalls(Scope scope)
    {
        var named = scope
            .History.All.Select(earlier => earlier.Message)
            .Where(message => message.IsRequest && !ReferenceEquals(message, scope.Message))
            .Select(message => Replaced.In(message.Header("Refer-To")))
            .ToList();
        return OtherCalls(scope).FindAll(call => !named.Contains(Replaced.ForPeerOf(call)));
    }

    private static Wanted Merging(List<Dialog> calls, Scope scope)
    {
        bool Names(Dialog call, string referTo) =>
            Replaced.In(referTo) == Replaced.ForPeerOf(call)
            && IsSipUriOfPeer(call, BareUri(referTo).Replace(ByInvite, "", StringComparison.Ordinal), scope);
        return new($"{calls[^1].RemoteUri} with Replaces: {Replaced.ForPeerOf(calls[^1])}")
        {
            Accepts = actual => calls.Exists(call => Names(call, Bracketed(actual))),
            Spoilings = ReferralSpoilings,
        };
    }

    /// <summary>A tel URI has no headers, so its number becomes the user of a SIP URI (RFC 3261 19.1.6).</summary>
    private static bool IsSipUriOfPeer(Dialog call, string uri, Scope scope)
    {
        if (!uri.StartsWith("sip:", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var number = "tel:" + uri["sip:".Length..].Split('@')[0];
        var isNumber = uri.Contains(";user=phone", StringComparison.OrdinalIgnoreCase);
        return IsPeerOf(call, uri, scope) || (isNumber && IsPeerOf(call, number, scope));
    }
}
