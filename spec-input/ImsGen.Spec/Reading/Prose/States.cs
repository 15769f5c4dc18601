using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Shared;
using static ImsGen.Spec.Reading.Prose.Claims;
using static ImsGen.Spec.Reading.Prose.Things;
using static ImsGen.Spec.Reading.Shared.Basics;

namespace ImsGen.Spec.Reading.Prose;

/// <summary>What a message can be said to indicate.</summary>
internal static class States
{
    public static Production<Claims> State { get; } =
        new("state", () =>
            [
                new($"{Reservation}"),
                new($"{Transfers.State}"),
                new($"how [its] precondition stand", new Claim.Preconditions(true)),
                new($"[(it | UE) be] trying", Response(100)),
                new($"[(it | UE) be] ringing", Response(180)),
                new($"[its] user {Be} alerted", Response(180)),
                new($"{SdpContents.Streams} ({Be} | as | [have] been) (removed | ended) [from {Call}]", parts =>
                    SdpContents.In(StreamState.Removed, Join(parts))
                ),
                new($"{SdpContents.Streams} {Be} added [to {Call}]", parts =>
                    SdpContents.In(StreamState.Added, Join(parts))
                ),
                new($"RTCP {Be} (off | disabled)", SdpContents.RtcpOff),
                new($"{Call} {Be} (held | [put] on hold)", parts => Act.Hold + Join(parts)),
                new($"{Call} {Be} (accepted | answered)", parts => Act.AcceptCall + Join(parts)),
                new($"({Contents.Challenge} | {Messages.Earlier}) {Be} [deemed] [to be] invalid", Refusal),
                new($"(it | UE) [have] deem {Contents.Challenge} [to be] invalid", Refusal),
                new($"{Subscription} {Be} ended [then]", parts => Join(parts) + Contents.EndOfSubscription),
                new($"{Contents.Flaw}"),
                new($"{MessageWaiting.State}"),
                new(
                    $"how long service [shall] be unavailable [to [requesting] (client | UE)]",
                    Contents.Has(new(FieldKind.Header, Times.RetryAfter), ValueKind.Present)
                ),
                new(
                    $"([invited] user | UE | it) (be able to join | [have] [correctly] joined) conference",
                    Act.ReportSuccess
                ),
                new($"([invited] user | UE | it) be trying to join conference", Act.ReportTrying),
            ]
        );

    /// <summary>Whether someone's resources are there.</summary>
    public static Production<Claims> Reservation { get; } =
        new("state of resources", () =>
            [
                new(
                    $"[{Party} | it] [have] [not] [yet | then | already | correctly] reserve {Resources} [yet | {ByRadio}]",
                    OfOwner
                ),
                new(
                    $"{Resources} [at {Party}] ({Be} | {BeNot}) [yet | then | already] (ready | reserved) [yet | also] [for {SdpContents.MediaList}] [(at | by | on) {Party} [side]]",
                    OfOwner
                ),
                new($"[its] [local] precondition [{Be} | {BeNot} | as] [yet] met", parts => new Claim.Reserved(
                    null,
                    "",
                    !parts.Has(BeNot)
                )),
            ]
        );

    /// <summary>How resources are reserved is the radio tester's concern.</summary>
    private static Production<bool> ByRadio { get; } =
        new("by a radio procedure", () =>
            [new($"(with | by | using) GPRS procedure [for PDP context [used] for media]", true)]
        );

    private static Claims? OfOwner(Parts parts)
    {
        var named = parts.Get(Resources).OfType<Claim.Reserved>().ToList();
        var owner = parts.Has(Party) ? parts.Get(Party) : named[0].Owner;
        var namesMediaTwice = named[0].Media.Length > 0 && parts.Has(SdpContents.MediaList);
        if (namesMediaTwice || (named[0].Owner ?? owner) != owner)
        {
            return null;
        }

        var media = parts.Or(SdpContents.MediaList, [.. named.Select(reserved => reserved.Media)]);
        var isDenied = parts.Said("not") || parts.Has(BeNot);
        return Of(media.Select(one => new Claim.Reserved(owner, one, !isDenied)));
    }

    private static Claims Refusal(Parts parts) => Of(Act.RefuseChallenge, new Claim.Answers(Join(parts)));
}
