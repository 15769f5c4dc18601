using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Shared;
using static ImsGen.Spec.Reading.Prose.Claims;
using static ImsGen.Spec.Reading.Shared.Basics;

namespace ImsGen.Spec.Reading.Prose;

/// <summary>What prose can say that an SDP has.</summary>
internal static class SdpContents
{
    public static Production<Claims> Any { get; } =
        new("contents of an SDP", () =>
            [
                new($"{OwnSdp}"),
                new($"{Streams}"),
                new($"{Streams} removed", parts => In(StreamState.Removed, Join(parts))),
                new($"{Streams} added", parts => In(StreamState.Added, Join(parts))),
                new($"optional {OwnSdp}", parts => Doings.Perhaps(parts.Get(OwnSdp))),
                new($"{Codec}"),
                new($"{Rtcp}"),
                new($"{Lines}"),
                new($"[SIP | QoS] precondition [mechanism | attribute]", new Claim.Preconditions(true)),
                new(
                    $"[its] [own] [current] (precondition status | status of [its] precondition | QoS status)",
                    new Claim.Preconditions(true)
                ),
                new($"reserved {Things.Resources}"),
                new($"{Things.Reservation}"),
                new($"{Things.Resources} [not] [then | yet | already] (ready | reserved) [also | yet]", parts =>
                    parts.Said("not") ? Join(parts).Opposite() : Join(parts)
                ),
            ]
        );

    /// <summary>"a second SDP offer", "its answer to the offer in the INVITE".</summary>
    public static Production<Claims> Sdp { get; } =
        new("SDP", () =>
            [
                new(
                    $"{Role} (to | for) [its | {Party} 's] [received] [SDP] offer [[that {Be}] [included | received | sent | made] {Basics.In} {Messages.Earlier}]",
                    AnswerToOffer
                ),
                new($"{Role} to {Messages.Message} 's [SDP] offer", AnswerToOffer),
                new($"[SDP] offer [included | received | sent] {Basics.In} {Messages.Earlier}", parts =>
                    Of(new Claim.Sdp(SdpRole.Answered), new Claim.Answers(parts.Get(Messages.Earlier)))
                ),
                new($"{Role} (of | for | with | including) ({Codec} | {Streams})", Join),
                new($"{Role} (of | in) {Messages.Message}", Join),
                new($"{Role} (, its | '(') {Rank} [')']", parts =>
                    Of(
                        parts
                            .Get(Role)
                            .Select(claim => claim is Claim.Sdp sdp ? sdp with { Rank = parts.Get(Rank) } : claim)
                    )
                ),
                new($"{Role}"),
            ]
        );

    /// <summary>The SDP of the step's own message.</summary>
    public static Production<Claims> OwnSdp { get; } =
        new("own SDP", () =>
            [
                new($"{Sdp}", parts =>
                    parts.Get(Sdp).Items[0] is Claim.Sdp { Role: SdpRole.Answered } ? null : parts.Get(Sdp)
                ),
            ]
        );

    /// <summary>A kind of media, as SDP names it.</summary>
    public static Production<string> Media { get; } =
        new("media", () => [new($"voice", "audio"), new($"video", "video"), new($"(text | real-time-text)", "text")]);

    /// <summary>"both voice and video".</summary>
    public static Production<Seq<string>> MediaList { get; } =
        new("list of media", () => [new($"[both] {Media} (and [for] {Media})*", parts => parts.All(Media).ToSeq())]);

    /// <summary>"media lines for both voice and video", "the video component".</summary>
    public static Production<Claims> Streams { get; } =
        new("streams", () =>
            [
                new(
                    $"[(media-line | m-line | m-lines | m= line | [SDP] media | stream) for] [both] {Stream} (and [for] {Stream})*",
                    Join
                ),
                new($"(media-stream | media-component | media)", new Claim.Stream("")),
            ]
        );

    public static Production<string> DirectionLine { get; } =
        new("direction", () =>
            [
                new($"{Like("direction", "(?i)(?:a=)?(?:sendonly|recvonly|sendrecv|inactive)")}", parts =>
                    "a=" + parts.Each<string>()[0].Split('=')[^1].ToLowerInvariant()
                ),
            ]
        );

    public static Production<string> CodecName { get; } =
        Like("codec", @"(?i)AMR(?:-WB|-NB)?|EVS|PCM[UA]|H\.?26[345]|T\.?140|telephone-event");

    /// <summary>"RTCP disabled": no bandwidth for it (RFC 3556 2).</summary>
    public static Claims RtcpOff { get; } = Of(new Claim.Line("b=RS:0"), new Claim.Line("b=RR:0"));

    private static Production<Claims> Stream { get; } =
        new("stream", () =>
            [new($"{Media} [stream | media | media-line | m-line]", parts => new Claim.Stream(parts.Get(Media)))]
        );

    private static Production<Claims> Codec { get; } =
        new("codec", () => [new($"{CodecName} [{Media}] [codec]", parts => new Claim.Codec(parts.Get(CodecName)))]);

    private static Production<Claims> Role { get; } =
        new("offer or answer", () =>
            [
                new(
                    $"[its [own] | this | {Party} 's] [valid | corresponding] [{Rank}] [{Streams} | {Codec}] {Noun}",
                    Ranked
                ),
            ]
        );

    private static Production<SdpRole> Noun { get; } =
        new("SDP as a noun", () =>
            [
                new($"[SDP] offer", SdpRole.Offer),
                new($"[SDP] answer", SdpRole.Answer),
                new($"(SDP [body | content] | body)", SdpRole.Any),
            ]
        );

    private static Production<Kind> Rank { get; } =
        new("rank of an offer", () =>
            [
                new($"first", Kind.First),
                new($"(second | 2nd)", Kind.Second),
                new($"(third | 3rd)", Kind.Third),
                new($"(new | another | updated)", Kind.Again),
                new($"1st", Kind.First),
                new($"final", Kind.Last),
            ]
        );

    private static Production<Claims> Rtcp { get; } =
        new("RTCP off", () =>
            [
                new($"RTCP (off | disabled)", RtcpOff),
                new($"(zero RTCP bandwidth | RTCP bandwidth [line] [set to | of] zero)", RtcpOff),
            ]
        );

    private static Production<Claims> Lines { get; } =
        new("SDP lines", () =>
            [
                new(
                    $"{Bandwidths} [both | each] [{Be}] [both | each] (set to | equal-to | equal | of | at | = | :) [value [of]] {Number}",
                    Amounts
                ),
                new($"{Bandwidths} [both | each] [{Be} [both | each] | have value [of]] {Number}", Amounts),
                new($"{Number} [value] (for | in) {Bandwidths}", Amounts),
                new($"[{Streams}] [direction] [line] [set] [to] {DirectionLine} [direction] [line | status]", parts =>
                    Join(parts) + new Claim.Line(parts.Get(DirectionLine))
                ),
                new(
                    $"[line] {Like("status line", "a=(?:curr|conf):qos")} {Like("end", "local|remote")} {Like("status", "none|send|recv|sendrecv")}",
                    parts => new Claim.Line(parts.Each<string>().Joined(" "))
                ),
                new($"[line] {Like("SDP line", @"[abc]=[\w:.-]*")} [line]", parts => new Claim.Line(
                    parts.Each<string>()[0]
                )),
            ]
        );

    /// <summary>"both b=RS and b=RR attributes", with no values yet.</summary>
    public static Production<Claims> Bandwidths { get; } =
        new("bandwidth lines", () =>
            [
                new(
                    $"[both] [SDP] [RTCP] [bandwidth] [line | value | parameter] {BandwidthType} ((and [of] | /) {BandwidthType})* [both] [SDP] [bandwidth] [line | value | parameter]",
                    parts => Of(parts.All(BandwidthType).Select(type => new Claim.Line("b=" + type.Split('=')[^1])))
                ),
            ]
        );

    private static Production<string> BandwidthType { get; } = Like("bandwidth type", "(?:b=)?(?:AS|RS|RR)");

    /// <summary>The same claims, with each stream in another state.</summary>
    public static Claims In(StreamState state, Claims claims) =>
        Of(claims.Select(claim => claim is Claim.Stream stream ? stream with { State = state } : claim));

    /// <summary>The bandwidth lines of a wording, each with its number.</summary>
    public static Claims Amounts(Parts parts) =>
        Of(
            parts
                .Get(Bandwidths)
                .OfType<Claim.Line>()
                .Select(line => new Claim.Line($"{line.Text}:{parts.Get(Number).Invariant()}"))
        );

    private static Claims Ranked(Parts parts)
    {
        var owner = parts.Has(Party) ? new Claim.Involves(parts.Get(Party)) : None;
        return new Claim.Sdp(parts.Get(Noun)) { Rank = parts.Has(Rank) ? parts.Get(Rank) : null } + Join(parts) + owner;
    }

    private static Claims? AnswerToOffer(Parts parts)
    {
        var answer = parts.Get(Role);
        var offered = (parts.Find(Messages.Earlier) ?? parts.Find(Messages.Message)) is { } message
            ? new Claim.Answers(message + new Claim.Sdp(SdpRole.Offer))
            : None;
        return answer.Items[0] is Claim.Sdp { Role: SdpRole.Answer } ? answer + offered : null;
    }
}
