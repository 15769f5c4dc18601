using System.Text;
using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Results;
using ImsGen.Sip.Messages;
using ImsGen.TestKit.Word;

namespace ImsGen.Cli.Tests.Device;

/// <summary>What users of other SIP testers have been wrongly passed or failed by.</summary>
public class TrapTests : DeviceTests
{
    private static readonly UeProfile OverTcp = Trial.Patient with { UseTcp = true };

    [Fact]
    public async Task The_200s_for_PRACK_and_INVITE_may_be_swapped()
    {
        var swap = Outbound.Swapping(
            sent => sent.Is(200, "PRACK") && sent.Message.CSeq.Value.Number > 4713,
            sent => sent.Is(200, "INVITE")
        );
        Trial trial = null;
        trial = new()
        {
            Sends = swap,
            AfterStep = step =>
                _ =
                    step.Id == "9"
                        ? trial.Bench.Device.Agent.Perform("answer", new Dictionary<string, string>())
                        : null,
        };

        var result = (await trial.Run("7.13")).Passes();

        Assert.Equal(["12", "10"], result.Order("10", "12"));
        Assert.Contains(
            "The UE sent the 200 OK of step 12 before the action of step 11 was asked for.",
            result.Remarks
        );
    }

    [Fact]
    public async Task A_180_may_overtake_the_200_for_UPDATE()
    {
        var result = await new Trial
        {
            Sends = Outbound.Swapping(sent => sent.Is(200, "UPDATE"), sent => sent.Is(180, "INVITE")),
        }.Run("7.13");

        Assert.Equal(["8", "7"], result.Passes().Order("7", "8"));
    }

    [Fact]
    public async Task A_100_that_the_183_overtook_is_still_checked()
    {
        var swap = Outbound.Swapping(sent => sent.Is(100, "INVITE"), sent => sent.Is(200, "PRACK"));

        var result = (await new Trial { Sends = swap }.Run("7.16")).Passes();

        Assert.Equal(["3", "2"], result.Order("2", "3"));
        Assert.Equal(PurposeVerdict.Pass, result.Purposes[0].Verdict);
    }

    [Fact]
    public async Task A_NOTIFY_may_overtake_the_200()
    {
        var spec = CaseMarkup.Write(
            Folder,
            """
            | 1 | SS sends REFER. | <-- | REFER | - | - |
            | 2 | UE answers the REFER. | --> | 200 OK | - | - |
            | 3 | Check: Does the UE send NOTIFY? | --> | NOTIFY | 1 | P |
            | 4 | SS answers the NOTIFY. | <-- | 200 OK | - | - |
            """,
            """
            Table 9.1.3.3-1: REFER (step 1, table 9.1.3.2-1)
            | Header/param | Cond | Value/remark | Rel | Reference |
            | Refer-To | | sip:third@3gpp.org | | |

            Table 9.1.3.3-2: NOTIFY (step 3, table 9.1.3.2-1)
            | Header/param | Cond | Value/remark | Rel | Reference |
            | Subscription-State | | active | | |
            """
        );
        await using var ue = await ScriptedUe.Start(Security.None);

        var result = await ue.Run(new Cases(spec)["9.1"], async () =>
        {
            var refer = await ue.Expect("REFER");
            ue.Send(
                ue.Request("NOTIFY", refer.Contact.Uri.ToString())
                    .With("To", refer.Header("From"))
                    .With("Call-ID", refer.CallId)
                    .Add("Event", "refer")
                    .Add("Subscription-State", "active")
                    .WithBody(SipFragment.ContentType, new SipFragment(100, "Trying").ToBytes())
                    .Bytes
            );
            ue.Reply(refer, 200);
        });

        Assert.Equal(["3", "2", "4"], result.Passes().Order("2", "3", "4"));
    }

    [Fact]
    public async Task A_time_out_blames_the_mandatory_step_and_names_everything_acceptable()
    {
        var failure = (await new Trial("silent") { SilentAfter = "1" }.Run("7.13")).Ends(Verdict.Fail, "3");

        Assert.Equal(
            ("100 Trying (optional) or 183 Session Progress", "nothing within 32 s"),
            (failure.Expected, failure.Actual)
        );
    }

    [Fact]
    public async Task A_second_ACK_with_a_new_branch_is_a_retransmission()
    {
        static void Twice(Outbound sent)
        {
            sent.Pass();
            if (sent.Is(0, "ACK"))
            {
                sent.Send(sent.Message.With("Via", sent.Message.TopVia.With("branch", Via.NewBranch()).ToString()));
            }
        }

        var result = (await new Trial { Sends = Twice }.Run("7.20")).Passes();

        Assert.InRange(
            result.Labels(Side.Ue, TrafficKind.Retransmission).Count(label => label == "ACK"),
            3,
            int.MaxValue
        );
    }

    [Fact]
    public async Task ACK_and_BYE_may_share_a_TCP_segment()
    {
        var (invites, ack) = (0, (SipMessage)null);
        Trial trial = null;
        void Join(Outbound sent)
        {
            invites += sent.Is(0, "INVITE") ? 1 : 0;
            if (sent.Is(0, "ACK") && invites == 3)
            {
                ack = sent.Message;
                _ = trial.Bench.Device.Agent.Perform("hang-up", new Dictionary<string, string>());
            }
            else
            {
                sent.Send($"{(sent.Is(0, "BYE") ? ack : null)}{sent.Message}");
            }
        }

        trial = new() { Profile = OverTcp, Sends = Join };

        Assert.Equal(["16", "18"], (await trial.Run("7.20")).Passes().Order("16", "18"));
    }

    [Fact]
    public async Task A_message_may_be_cut_into_TCP_segments_anywhere()
    {
        var result = await new Trial
        {
            Profile = OverTcp,
            Sends = sent => sent.Message.Bytes.ToArray().Chunk(7).ToList().ForEach(piece => sent.Send(piece)),
        }.Run("7.13");

        result.Passes();
    }

    [Fact]
    public async Task A_retransmitted_INVITE_gets_the_last_provisional_response_again()
    {
        // With this T1, no timer of the SS can be what repeats the 183.
        Outbound invite = null;
        var trial = new Trial
        {
            Profile = Trial.Patient with { T1 = TimeSpan.FromSeconds(60) },
            Sends = sent =>
            {
                invite = sent.Is(0, "INVITE") ? sent : invite;
                (sent.Is(0, "PRACK") ? invite : null)?.Pass();
                sent.Pass();
            },
        };

        var result = (await trial.Run("7.20")).Passes();

        Assert.Equal(
            ["183 Session Progress", "180 Ringing", "183 Session in Progress"],
            result.Labels(Side.Ss, TrafficKind.Retransmission)
        );
    }

    [Fact]
    public async Task The_third_reliable_18x_is_taken_and_acknowledged()
    {
        var rounds = Enumerable
            .Range(0, 3)
            .Select(round =>
                $"""
                    | {2 + (3 * round)} | Check: Does the UE send 180 Ringing reliably? | --> | 180 Ringing | 1 | P |
                    | {3 + (3 * round)} | SS confirms it. | <-- | PRACK | - | - |
                    | {4 + (3 * round)} | UE answers the PRACK. | --> | 200 OK | - | - |
                    """
            );
        var spec = CaseMarkup.Write(
            Folder,
            string.Join('\n', rounds.Prepend("| 1 | SS calls the UE. (Step 1 of Annex A.5.1) | <-- | INVITE | - | - |"))
        );
        await using var ue = await ScriptedUe.Start(Security.None);

        var result = await ue.Run(new Cases(spec)["9.1"], async () =>
        {
            var invite = await ue.Expect("INVITE");
            foreach (var rseq in Enumerable.Range(7, 3))
            {
                ue.Send(ue.Response(invite, 180).Add("Require", "100rel").Add("RSeq", $"{rseq}").Bytes);
                var prack = await ue.Expect("PRACK");
                Assert.Equal($"{rseq} 4711 INVITE", prack.Header("RAck"));
                ue.Reply(prack, 200);
            }

            ue.Reply(await ue.Expect("CANCEL"), 200);
            ue.Reply(invite, 487);
        });

        result.Passes();
    }

    [Theory]
    [InlineData("To", "X-Forward-To")]
    [InlineData("From", "X-ref")]
    [InlineData("Record-Route", "X-Record-Route")]
    public async Task A_header_with_a_like_name_neither_spoils_nor_replaces_the_real_one(string name, string like)
    {
        SipMessage WithDecoy(SipMessage message) =>
            message.WithHeaders([new(like, "<sip:decoy@example.org>;tag=decoy", 0), .. message.Headers]);
        SipMessage WithStandIn(SipMessage message) =>
            message.WithHeaders([
                new(like, message.Header(name), 0),
                .. message.With(name, "<sip:wrong@example.org>;tag=wrong").Headers,
            ]);

        (
            await new Trial("compact-headers") { Sends = Outbound.Changing(183, "INVITE", WithDecoy) }.Run("7.13")
        ).Passes();
        Assert.StartsWith(
            name,
            (await new Trial { Sends = Outbound.Changing(183, "INVITE", WithStandIn) }.Run("7.13"))
                .Ends(Verdict.Fail, "3")
                .Rule
        );
    }

    [Fact]
    public async Task SDP_inside_multipart_is_checked_like_any_other()
    {
        var wrap = Outbound.Changing(183, "INVITE", message =>
            message.WithBody(
                "multipart/mixed;boundary=part",
                Encoding.UTF8.GetBytes(
                    $"--part\r\nContent-Type: text/plain\r\n\r\nb=RR:0\r\n--part\r\nContent-Type: application/sdp\r\n\r\n{message.Sdp}\r\n--part--\r\n"
                )
            )
        );

        (await new Trial { Sends = wrap }.Run("7.13")).Passes();
        Assert.Equal(
            "b=RR:2000",
            (await new Trial("rtcp-on") { Sends = wrap }.Run("7.13")).Ends(Verdict.Fail, "3").Actual
        );
    }

    [Fact]
    public async Task A_mirrored_SDP_keeps_every_line_in_its_place()
    {
        var result = (await new Trial("shuffled-attributes").Run("7.20")).Passes();
        string[] Attributes(string step) =>
            [
                .. result
                    .MessageOf(step)
                    .Sdp.Lines.Where(line => line.Type is 'a' or 'b')
                    .Select(line => line.ToString()),
            ];

        Assert.Contains("a=x-vendor-flag", Attributes("15"));
        Assert.Equal(Attributes("12"), Attributes("15"));
    }

    [Fact]
    public async Task An_ACK_before_the_200_is_not_taken_for_the_ACK_after_it()
    {
        // The ACK leaves with the UPDATE, and none follows the 200 OK.
        SipMessage invite = null;
        void Early(Outbound sent)
        {
            invite = sent.Is(0, "INVITE") ? sent.Message : invite;
            var isAdding = invite.ToTag is not null;
            if (isAdding && sent.Is(0, "UPDATE"))
            {
                sent.Send(
                    invite
                        .WithoutBody()
                        .ToString()
                        .Replace("INVITE", "ACK", StringComparison.Ordinal)
                        .Replace("z9hG4bK", "z9hG4bK-", StringComparison.Ordinal)
                );
            }

            sent.Pass();
        }

        var failure = (await new Trial { Sends = Early }.Run("7.20")).Ends(Verdict.Fail, "7");

        Assert.Equal(("UPDATE", "ACK"), (failure.Expected, failure.Actual));
    }

    [Fact]
    public async Task A_response_with_a_wrong_branch_is_a_fail_and_not_a_time_out()
    {
        var result = await new Trial
        {
            Sends = Outbound.Changing(200, "UPDATE", message =>
                message.ToString().Replace(message.TopVia.Branch, "z9hG4bKother", StringComparison.Ordinal)
            ),
        }.Run("7.13");

        result.Ends(Verdict.Fail, "7");
        Assert.Contains(result.Failures, failure => failure.Rule == "transaction");
    }
}
