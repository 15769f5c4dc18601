using ImsGen.Sip.Transactions;

namespace ImsGen.ReferenceUe.Tests;

public class IncomingCallTests
{
    [Fact]
    public async Task A_voice_call_keeps_rtcp_off_and_rings_only_once_both_sides_have_resources()
    {
        await using var network = new Network();
        var peer = Peer.Call(network, Offer([.. VoiceWithoutRtcp, .. Unreserved]));

        Assert.Null((await peer.Response(100)).ToTag);
        var progress = await peer.Response(183);
        Assert.Equal(["100rel", "precondition"], progress.Values("Require"));
        Assert.True(progress.Lists("Supported", "precondition"));
        Assert.Equal("v o s c b t", string.Join(' ', progress.Sdp.Session.Lines.Select(line => line.Type)));
        Holds(progress.Sdp.Session, "c=IN IP4 127.0.0.1", "b=AS:65", "t=0 0");
        var audio = Assert.Single(progress.Sdp.Media);
        Assert.Equal("audio RTP/AVP 96 98", Summary(audio));
        Holds(
            audio,
            "b=AS:65",
            "b=RS:0",
            "b=RR:0",
            "a=rtpmap:96 EVS/16000",
            "a=fmtp:96 br=13.2; bw=swb; max-red=220; mode-set=0,1,2"
        );
        HasQos(audio, [.. Qos("none", "none"), Confirm]);

        var pracked = await peer.Prack(progress);
        Assert.Empty(await network.Unread());

        var updated = await peer.Ask(
            "UPDATE",
            200,
            Offer(["m=audio 60350 RTP/AVP 96", .. VoiceWithoutRtcp[1..6], .. Qos("sendrecv", "none")])
        );
        Follows(progress, updated);
        Assert.True(updated.Lists("Supported", "precondition") && updated.Lists("Require", "precondition"));
        Holds(updated.Sdp.Media[0], "b=RS:0", "b=RR:0", "a=rtpmap:96 EVS/16000");
        HasQos(updated.Sdp.Media[0], Reserved);

        var ringing = await peer.Response(180);
        Assert.Equal(progress.RSeq + 1, ringing.RSeq);
        await peer.Prack(ringing);
        Assert.Empty(await network.Unread());

        await network.Do("answer");
        var ok = await peer.Complete();
        var bye = await peer.Ask("BYE", 200);

        Assert.All([pracked, ringing, ok, bye], response => Assert.True(response.Body.IsEmpty));
        Assert.All([pracked, updated, ringing, ok, bye], response =>
            Assert.Matches("^3GPP-NR-FDD; utran-cell-id-3gpp=", response.Header("P-Access-Network-Info"))
        );
        Assert.All([progress, ringing, ok], response => Assert.Equal(peer.Route, response.Values("Record-Route")));
        Assert.All([progress, ringing, ok], response =>
            Assert.Equal(peer.Invite.Values("Via"), response.Values("Via"))
        );
        Assert.All([progress, updated, ringing, ok], response =>
        {
            Assert.Equal(progress.ToTag, response.ToTag);
            Assert.Equal(
                $"<{network.Ue.Contact}>;+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mmtel\";audio;video;text",
                response.Header("Contact")
            );
        });
    }

    [Fact]
    public async Task A_video_call_with_preconditions_takes_avpf_in_both_answers()
    {
        await using var network = new Network();
        var peer = Peer.Call(network, Offer([.. Evs(), .. Unreserved, .. H265(), .. Unreserved]));

        var progress = await peer.Response(183);
        await peer.Prack(progress);
        var updated = await peer.Ask(
            "UPDATE",
            200,
            Offer([.. Evs(), .. Qos("sendrecv", "none"), .. H265(), .. Qos("sendrecv", "none")])
        );

        Assert.All(progress.Sdp.Media, media => HasQos(media, [.. Qos("none", "none"), Confirm]));
        Assert.All(updated.Sdp.Media, media => HasQos(media, Reserved));
        Assert.All([progress.Sdp, updated.Sdp], sdp =>
        {
            Assert.Equal(["audio RTP/AVP 96", "video RTP/AVPF 101"], sdp.Media.Select(Summary));
            Holds(sdp.Media[0], "b=RR:2000", "a=fmtp:96 br=5.9-24.4; bw=nb-swb; max-red=220");
            Holds(
                sdp.Media[1],
                "b=AS:540",
                "b=RS:0",
                "b=RR:5000",
                "a=acfg:1 t=1",
                "a=rtpmap:101 H265/90000",
                "a=fmtp:101 profile-id=1; level-id=93"
            );
            Assert.Equal(["* nack"], sdp.Media[1].Attributes("rtcp-fb"));
        });
        await peer.Response(180);
    }

    [Fact]
    public async Task It_does_not_ring_while_one_stream_lacks_resources()
    {
        await using var network = new Network();
        var peer = Peer.Call(network, Offer([.. Evs(), .. Unreserved, .. H265(), .. Unreserved]));
        await peer.Prack(await peer.Response(183));

        await peer.Ask("UPDATE", 200, Offer([.. Evs(), .. Qos("sendrecv", "none"), .. H265(), .. Qos("none", "none")]));

        Assert.Equal(["100 Trying"], await network.Unread());
    }

    [Fact]
    public async Task A_video_call_without_preconditions_rings_after_the_prack()
    {
        await using var network = new Network();
        var peer = Peer.Call(network, Offer([.. Evs(), .. H265()]), supported: "100rel, timer");

        var progress = await peer.Response(183);
        Assert.Equal(["100rel"], progress.Values("Require"));
        Assert.DoesNotContain("qos", progress.ToString(), StringComparison.Ordinal);
        Assert.Equal(["100 Trying"], await network.Unread());

        await peer.Prack(progress);
        await peer.Prack(await peer.Response(180));
        await network.Do("answer");
        Assert.True((await peer.Complete()).Body.IsEmpty);
    }

    [Fact]
    public async Task A_speech_offer_without_evs_gets_amr_wb()
    {
        await using var network = new Network();

        var audio = (await Peer.Call(network, Offer([.. Speech, .. Unreserved])).Response(183)).Sdp.Media[0];

        Assert.Equal("audio RTP/AVP 97 98", Summary(audio));
        Holds(audio, "b=AS:37", "a=rtpmap:97 AMR-WB/16000/1", "a=fmtp:97 mode-change-capability=2; max-red=220");
    }

    [Fact]
    public async Task A_caller_that_has_its_resources_gets_the_answer_in_the_180()
    {
        await using var network = new Network();

        var ringing = await Peer.Call(network, Offer([.. Text, .. Qos("sendrecv", "none", "optional")])).Response(180);

        Assert.True(ringing.IsReliableProvisional);
        HasQos(ringing.Sdp.Media[0], Reserved);
        Assert.Equal(["100 Trying"], await network.Unread());
    }

    [Fact]
    public async Task A_caller_without_100rel_gets_a_plain_180_and_the_answer_in_the_200()
    {
        await using var network = new Network();
        await network.Do("answer");
        var peer = Peer.Call(network, Offer([.. Amr, .. Unreserved]), supported: "");

        Assert.Null((await peer.Response(180)).RSeq);
        HasQos((await peer.Complete()).Sdp.Media[0]);
    }

    [Fact]
    public async Task A_speech_call_gets_a_183_although_the_caller_has_its_resources()
    {
        await using var network = new Network();

        HasQos(
            (await Peer.Call(network, Offer([.. Amr, .. Qos("sendrecv", "none", "optional")])).Response(183)).Sdp.Media[
                0
            ],
            Reserved
        );
    }

    [Fact]
    public async Task An_invite_without_an_offer_or_100rel_gets_one_in_the_200()
    {
        await using var network = new Network();
        var peer = Peer.Call(network, offer: null, supported: "");
        await network.Do("answer");

        Assert.Equal(6, (await peer.Complete(Offer(Evs("110")))).Sdp.Media[0].Formats.Count);

        await network.Do("hold");
        Assert.Equal("audio RTP/AVP 110", Summary((await peer.Mirror("INVITE")).Sdp.Media[0]));
    }

    [Fact]
    public async Task Streams_that_it_cannot_use_keep_their_place_with_port_zero()
    {
        await using var network = new Network();
        string[] undescribed = ["m=video 60352 RTP/AVP 97", .. H263[1..]];

        var progress = await Peer.Call(network, Offer(["m=application 9 TCP/BFCP *", .. Amr, .. undescribed, .. Amr]))
            .Response(183);

        Assert.Equal(
            ["application 0 TCP/BFCP *", "audio RTP/AVP 97", "video 0 RTP/AVP 97", "audio 0 RTP/AVP 97"],
            progress.Sdp.Media.Select(Summary)
        );
    }

    [Theory]
    [InlineData("application/sdp", "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\nm=audio 2 RTP/AVP 18\r\n", 488)]
    [InlineData("application/sdp", "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\n", 488)]
    [InlineData("application/sdp", "v=0\r\nnonsense\r\n", 400)]
    [InlineData("text/plain", "hello", 415)]
    public async Task An_offer_that_is_of_no_use_is_refused(string type, string body, int code)
    {
        await using var network = new Network();

        var refusal = await network.Ask(
            network.OutOfDialog("INVITE").WithBody(type, System.Text.Encoding.UTF8.GetBytes(body)),
            code
        );

        Assert.NotNull(refusal.ToTag);
    }

    [Fact]
    public async Task Cancel_gets_a_200_and_ends_the_invite_with_487()
    {
        await using var network = new Network();
        var peer = Peer.Call(network, Offer([.. Evs(), .. Unreserved]));
        var progress = await peer.Response(183);

        var ok = await network.Ask(HopByHop.Cancel(peer.Invite), 200);

        Assert.All([ok, await peer.Response(487)], response => Assert.Equal(progress.ToTag, response.ToTag));
        Assert.Null(ok.Header("P-Access-Network-Info"));
    }

    [Theory]
    [InlineData("reject")]
    [InlineData("hang-up")]
    public async Task The_user_can_refuse_a_ringing_call(string action)
    {
        await using var network = new Network();
        var peer = Peer.Call(network, Offer(Amr), supported: "");
        var ringing = await peer.Response(180);

        await network.Do(action);

        Assert.Equal(ringing.ToTag, (await peer.Response(486)).ToTag);
    }

    [Fact]
    public async Task Its_bye_follows_the_recorded_route_in_order()
    {
        await using var network = new Network();
        var peer = await Peer.Establish(network, Evs());

        await network.Do("hang-up");

        var bye = await peer.Mirror("BYE");
        Assert.Equal((Peer.Contact, "caller", peer.Invite.CallId), (bye.RequestUri, bye.ToTag, bye.CallId));
        Assert.Equal(peer.Route, bye.Values("Route"));
    }

    [Fact]
    public async Task A_prack_for_another_response_gets_481_and_does_not_let_the_call_go_on()
    {
        await using var network = new Network();
        var peer = Peer.Call(network, Offer(Evs()));
        var progress = await peer.Response(183);

        await network.Ask(peer.Create("PRACK").Add("RAck", $"{progress.RSeq + 1} {progress.CSeq}"), 481);

        Assert.Equal(["100 Trying"], await network.Unread());
    }

    [Theory]
    [InlineData("PUBLISH", "100rel", 405, "Allow")]
    [InlineData("REFER", "100rel", 400, "To")]
    [InlineData("INVITE", "foo", 420, "Unsupported")]
    [InlineData("BYE", "100rel", 481, "To")]
    [InlineData("CANCEL", "foo", 481, "To")]
    [InlineData("NOTIFY", "100rel", 481, "To")]
    [InlineData("OPTIONS", "100rel", 200, "Contact")]
    public async Task Requests_outside_a_call_get_the_responses_of_rfc_3261(
        string method,
        string required,
        int code,
        string header
    )
    {
        await using var network = new Network();

        Assert.NotNull((await network.Ask(network.OutOfDialog(method).Add("Require", required), code)).Header(header));
    }

    [Fact]
    public async Task Over_udp_a_response_goes_to_the_port_in_the_via()
    {
        await using var network = new Network();

        var request = network.Send(
            network.OutOfDialog("OPTIONS").Add("Via", $"SIP/2.0/UDP {network.ProtectedServer};branch={Via.NewBranch()}")
        );

        Assert.Equal(network.ProtectedServer, (await network.Arrival(request, 200)).Flow.Local);
    }

    [SkippableTheory]
    [InlineData("4g-iphone-16-voice", "audio RTP/AVP 116 105")]
    [InlineData("5g-pixel-10a-video", "audio RTP/AVP 127 96", "video RTP/AVPF 115")]
    [InlineData("5g-samsung-a56-voice", "audio RTP/AVP 112 111")]
    public async Task It_answers_the_offers_of_real_handsets(string name, params string[] expected)
    {
        var offer = SipMessage.Parse(await File.ReadAllBytesAsync(Needs.Shared($"sip/handsets/{name}-INVITE.sip"))).Sdp;
        await using var network = new Network();

        Assert.Equal(expected, (await Peer.Call(network, offer).Response(183)).Sdp.Media.Select(Summary));
    }
}
