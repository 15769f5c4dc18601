using ImsGen.Sip.Dialogs;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Sdp;

namespace ImsGen.Runtime.Rules;

// The values that come from the dialog, as the sender of the message sees it.
public sealed partial class Value
{
    public static Value LocalUri { get; } = OfDialog(dialog => dialog.LocalUri.ToString());

    public static Value RemoteUri { get; } = OfDialog(dialog => dialog.RemoteUri.ToString());

    public static Value LocalTag { get; } = OfDialog(dialog => dialog.LocalTag);

    public static Value RemoteTag { get; } = OfDialog(dialog => dialog.RemoteTag);

    public static Value CallId { get; } = OfDialog(dialog => dialog.CallId);

    public static Value LocalTarget { get; } = OfDialog(dialog => dialog.LocalTarget?.ToString());

    public static Value RemoteTarget { get; } = OfDialog(dialog => dialog.RemoteTarget?.ToString());

    public static Value RouteSet { get; } =
        new(
            (field, scope) =>
                scope.Dialog is { RouteSet.Count: 0 }
                    ? Wanted.Nothing("the dialog has no route set")
                    : Wanted.Equal(
                        scope.Dialog is null ? null : string.Join(", ", scope.Dialog.RouteSet),
                        field,
                        scope,
                        "there is no dialog"
                    )
        );

    /// <summary>The first request of a side may have any number.</summary>
    public static Value NextCSeq { get; } =
        new(
            (field, scope) =>
                scope.Dialog?.LocalSequence is { } last
                    ? Wanted.Equal(SipSyntax.Digits(last + 1), field, scope)
                    : Number!.Resolve(field, scope)
        );

    /// <summary>The first reliable response to a request may have any number.</summary>
    public static Value NextRSeq { get; } =
        new(
            (field, scope) =>
                scope.EarlierReliable.LastOrDefault()?.Message.RSeq is { } last
                    ? Wanted.Equal(SipSyntax.Digits(last + 1), field, scope)
                    : Number!.Resolve(field, scope)
        );

    /// <summary>A body with the o= line of the sender's last SDP in the dialog.</summary>
    public static Value SameVersion { get; } =
        new(
            (_, scope) =>
                scope.Dialogs?.LastSdpOf(scope.Sender)?.Origin is { } origin
                    ? new($"an SDP with o={origin}")
                    {
                        Accepts = _ => scope.Message.Sdp?.Origin == origin,
                        Explain = _ => new($"o={origin}", $"o={scope.Message.Sdp?.Origin}"),
                        Spoil = WithNextVersion,
                    }
                    : Wanted.Nothing("the dialog has had no SDP of this side")
        );

    /// <summary>The To tag of the request, or else one tag for all responses to it. The SS keeps one for a whole registration.</summary>
    public static Value ResponseTag { get; } =
        new(
            (field, scope) =>
                (scope.Anchor?.Message.ToTag ?? scope.Dialog?.LocalTag ?? TagOfRegistration(scope)) is { } tag
                    ? Wanted.Equal(tag, field, scope)
                    : Present!.Resolve(field, scope)
        );

    private static string? TagOfRegistration(Scope scope) =>
        scope is not { Sender: Results.Side.Ss, Message.Method: "REGISTER", Network.IsRecording: false }
            ? null
            : scope
                .History.All.LastOrDefault(earlier =>
                    !earlier.Message.IsRequest && earlier.Message.CallId == scope.Message.CallId
                )
                ?.Message.ToTag;

    private static string WithNextVersion(string sdp)
    {
        var origin = SessionDescription.Parse(sdp).Origin;
        return sdp.Replace($"{origin}", $"{origin with { Version = origin.Version + 1 }}", StringComparison.Ordinal);
    }

    private static Value OfDialog(Func<Dialog, string?> pick) =>
        new(
            (field, scope) =>
                Wanted.Equal(
                    scope.Dialog is null ? null : pick(scope.Dialog),
                    field,
                    scope,
                    "no dialog gives this value yet"
                )
        );
}
