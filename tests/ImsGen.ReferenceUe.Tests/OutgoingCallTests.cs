namespace ImsGen.ReferenceUe.Tests;

public class OutgoingCallTests
{
    [Fact]
    public async Task A_voice_invite_has_the_headers_and_codecs_of_an_mtsi_client()
    {
        await using var network = new Network();

        var invite = (await Peer.Called(network)).Invite;

        Assert.Equal(
            ("sip:User-B@3gpp.org", "<sip:User-B@3gpp.org>", "sip:PublicId1@3gpp.org"),
            (invite.RequestUri, invite.Header("To"), invite.From.Uri.ToString())
        );
        Assert.Equal([network.Route, "<sip:scscf.3gpp.org;lr>"], invite.Values("Route"));
        Assert.Equal(["100rel", "precondition", "199", "replaces"], invite.Values("Supported"));
        Assert.Equal(["application/sdp", "application/3gpp-ims+xml"], invite.Values("Accept"));
        Assert.Equal("urn:urn-7:3gpp-service.ims.icsi.mmtel", invite.Header("P-Preferred-Service"));
        Assert.Equal(
            "*;+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mmtel\"",
            invite.Header("Accept-Contact")
        );
        Assert.Equal(
            ("70", null, null),
            (invite.Header("Max-Forwards"), invite.Header("Require"), invite.Header("Security-Verify"))
        );
        Assert.StartsWith("z9hG4bK", invite.TopVia.Branch, StringComparison.Ordinal);
        var audio = Assert.Single(invite.Sdp.Media);
        Assert.Equal(
            ["EVS/16000", "EVS/16000", "AMR-WB/16000", "AMR/8000", "telephone-event/16000", "telephone-event/8000"],
            audio.RtpMaps.Select(map => $"{map.Encoding}/{map.ClockRate}")
        );
        Assert.Equal(
            [
                "br=5.9-13.2; bw=nb-swb; max-red=220",
                "br=5.9-24.4; bw=nb-swb; max-red=220",
                "mode-change-capability=2; max-red=220",
                "mode-change-capability=2; max-red=220",
                "0-15",
                "0-15",
            ],
            audio.Formats.Select(audio.FmtpText)
        );
        Holds(audio, "b=RR:2000", "a=ptime:20", "a=maxptime:240");
        HasQos(audio, Unreserved);
    }

    [Fact]
    public async Task It_confirms_its_resources_with_an_update_and_keeps_the_rules_of_the_dialog()
    {
        await using var network = new Network();
        var peer = await Peer.Called(network);

        var prack = await peer.Progress(183, Offer([.. Evs("110"), .. Qos("none", "none"), Confirm]));
        var update = await peer.Mirror("UPDATE");
        var second = await peer.Progress(180);
        var ack = await peer.Accept();
        await network.Do("hang-up");
        var bye = await peer.Mirror("BYE");

        SipMessage[] requests = [prack, update, second, ack, bye];
        Assert.Equal(
            ["2 PRACK", "3 UPDATE", "4 PRACK", "1 ACK", "5 BYE"],
            requests.Select(request => request.Header("CSeq"))
        );
        Assert.Equal(("121 1 INVITE", "122 1 INVITE"), (prack.Header("RAck"), second.Header("RAck")));
        Assert.All(requests, request =>
        {
            Assert.Equal(
                (Peer.Contact, "callee", peer.Invite.FromTag, peer.Invite.TopVia.SentBy),
                (request.RequestUri, request.ToTag, request.FromTag, request.TopVia.SentBy)
            );
            Assert.Equal(peer.Route, request.Values("Route"));
            Assert.Equal(request != update, request.Body.IsEmpty);
        });
        Assert.Equal(["precondition"], update.Values("Require"));
        Assert.Equal("audio RTP/AVP 110", Summary(update.Sdp.Media[0]));
        HasQos(update.Sdp.Media[0], Qos("sendrecv", "none"));
        Follows(peer.Invite, update);
    }

    [Fact]
    public async Task It_adds_video_and_removes_it()
    {
        await using var network = new Network();
        var peer = await Peer.EstablishedByUe(network);

        await network.Do("add-video");
        var adding = (await peer.Request("INVITE")).Message;
        await peer.Progress(
            183,
            Offer([.. Evs("110"), .. Reserved, .. H265("114")[..6], .. Qos("none", "none"), Confirm])
        );
        var update = await peer.Mirror("UPDATE");
        var ack = await peer.Accept();
        await network.Do("remove-video");
        var removing = await peer.Mirror("INVITE");

        Assert.Equal(["audio RTP/AVP 110", "video RTP/AVPF 114 115 116"], adding.Sdp.Media.Select(Summary));
        Holds(
            adding.Sdp.Media[1],
            "a=rtpmap:114 H265/90000",
            "a=fmtp:114 profile-id=1; level-id=93",
            "a=rtpmap:115 H264/90000"
        );
        HasQos(adding.Sdp.Media[1], Unreserved);
        Assert.Equal("video RTP/AVPF 114", Summary(update.Sdp.Media[1]));
        HasQos(update.Sdp.Media[1], Qos("sendrecv", "none"));
        Assert.Equal(adding.CSeq?.Number, ack.CSeq?.Number);
        Assert.Equal("video 0 RTP/AVPF 114", Summary(removing.Sdp.Media[1]));
        Follows(adding, update);
        Follows(update, removing);
        Assert.All([adding, update, removing], request =>
        {
            // TS 24.229 5.1.4A.1: a change of the session supports preconditions, and does not require them.
            Assert.Equal(["100rel", "precondition"], request.Values("Supported"));
            Assert.Empty(request.Values("Require"));
            Assert.Equal(peer.Route, request.Values("Route"));
            HasQos(request.Sdp.Media[0], Reserved);
        });

        await network.Do("add-video");
        Assert.Equal(
            adding.Sdp.Media.Select(Summary),
            (await peer.Request("INVITE")).Message.Sdp.Media.Select(Summary)
        );
    }

    [Fact]
    public async Task A_video_call_asks_for_a_callee_with_video()
    {
        await using var network = new Network();

        var invite = (await Peer.Called(network, "call-video", ("callee", "tel:+331234567"))).Invite;

        Assert.Equal("tel:+331234567", invite.RequestUri);
        Assert.EndsWith(";video", invite.Header("Accept-Contact"), StringComparison.Ordinal);
        Assert.Equal(["audio", "video"], invite.Sdp.Media.Select(media => media.Kind));
    }

    [Fact]
    public async Task A_call_without_preconditions_sends_no_update()
    {
        await using var network = new Network();
        var peer = await Peer.Called(network, "call-text", ("preconditions", "false"));

        await peer.Progress(183, Mirrored(peer.Invite.Sdp));

        Assert.Equal("text RTP/AVP 112 113", Summary(peer.Invite.Sdp.Media[0]));
        Assert.DoesNotMatch("qos|precondition", peer.Invite.ToString());
        Assert.Empty(await network.Unread());
    }

    [Fact]
    public async Task Hold_and_resume_wait_their_turn()
    {
        await using var network = new Network();
        var peer = await Peer.EstablishedByUe(network);

        await network.Do("hold");
        await network.Do("resume");
        var hold = await peer.Mirror("INVITE");
        var resume = await peer.Mirror("INVITE");

        Assert.Equal(("sendonly", "sendrecv"), (hold.Sdp.Media[0].Direction, resume.Sdp.Media[0].Direction));
        Follows(hold, resume);
    }

    [Fact]
    public async Task Hanging_up_early_cancels_but_only_after_a_provisional_response()
    {
        await using var network = new Network();
        var peer = await Peer.Called(network);

        await network.Do("hang-up");
        Assert.Empty(await network.Unread());
        peer.Respond(peer.Incoming, 100);
        var cancel = await peer.Mirror("CANCEL");
        peer.Respond(peer.Incoming, 487);
        var ack = (await peer.Request("ACK")).Message;

        Assert.All([cancel, ack], request =>
        {
            Assert.Equal(
                (peer.Invite.RequestUri, peer.Invite.Header("Via"), 1),
                (request.RequestUri, request.Header("Via"), request.CSeq.Value.Number)
            );
            Assert.Equal(peer.Invite.Values("Route"), request.Values("Route"));
        });
        Assert.Equal((null, "callee"), (cancel.ToTag, ack.ToTag));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_200_that_crosses_the_cancel_or_has_no_answer_is_acknowledged_and_ended(bool cancelled)
    {
        await using var network = new Network();
        var peer = await Peer.Called(network);
        if (cancelled)
        {
            await network.Do("hang-up");
        }

        await peer.Accept(cancelled ? Offer(Evs("110")) : null);

        Assert.Equal("callee", (await peer.Mirror("BYE")).ToTag);
    }

    [Fact]
    public async Task A_refused_offer_is_forgotten()
    {
        await using var network = new Network();
        var peer = await Peer.EstablishedByUe(network);
        await network.Do("add-video");
        peer.Respond(await peer.Request("INVITE"), 488);
        await peer.Request("ACK");

        await network.Do("hold");

        Assert.Single((await peer.Mirror("INVITE")).Sdp.Media);
    }

    [Fact]
    public async Task A_change_that_fails_after_its_183_is_forgotten_too()
    {
        await using var network = new Network();
        var peer = await Peer.EstablishedByUe(network);
        await network.Do("add-video");
        await peer.Request("INVITE");
        await peer.Progress(183, Offer([.. Evs("110"), .. Reserved, .. H265("114"), .. Qos("none", "none")]));
        await peer.Mirror("UPDATE");
        peer.Respond(peer.Incoming, 580);
        await peer.Request("ACK");

        await network.Do("hold");

        Assert.Single((await peer.Mirror("INVITE")).Sdp.Media);
    }

    [Fact]
    public async Task The_200s_for_the_update_and_the_invite_may_arrive_swapped()
    {
        await using var network = new Network();
        var peer = await Peer.Called(network);
        await peer.Progress(183, Offer([.. Evs("110"), .. Qos("none", "none")]));
        var update = await peer.Request("UPDATE");

        await peer.Accept();
        await network.Do("add-video");
        Assert.Empty(await network.Unread());
        peer.Respond(update, 200, Mirrored(update.Message.Sdp));

        HasQos((await peer.Request("INVITE")).Message.Sdp.Media[0], Reserved);
    }

    [Fact]
    public async Task A_bye_that_crosses_its_own_gets_a_200()
    {
        await using var network = new Network();
        var peer = await Peer.EstablishedByUe(network);
        await network.Do("hang-up");
        await peer.Request("BYE");

        Assert.Equal("BYE", (await peer.Ask("BYE", 200)).Method);
    }
}
