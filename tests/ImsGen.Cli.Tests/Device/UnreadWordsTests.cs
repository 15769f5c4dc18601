using ImsGen.Runtime.Results;
using ImsGen.TestKit.Word;

namespace ImsGen.Cli.Tests.Device;

/// <summary>A UE is never failed for what unread words might have asked, and is still failed for what they cannot have.</summary>
public class UnreadWordsTests : DeviceTests
{
    private const string Call = "| 1-12 | Steps 1-12 of Annex A.5.1 are performed. | - | - | 1 | P |\n";

    private const string Whistling = """
        | 1-2 | Steps 1-2 of Annex A.5.1 are performed. | - | - | - | - |
        | 3 | UE sends 183 Session Progress and whistles a tune. (Step 3 of Annex A.5.1) | --> | 183 Session Progress | 1 | P |
        | 4-12 | Steps 4-12 of Annex A.5.1 are performed. | - | - | - | - |
        """;

    [Fact]
    public async Task Unread_words_of_a_step_excuse_its_message_and_the_later_flow_but_no_later_message()
    {
        var cases = new Cases(CaseMarkup.Write(Folder, Whistling));

        var own = await new Trial("no-bandwidth").Run(cases["9.1"]);
        var missing = await new Trial("no-180") { SilentAfter = "7" }.Run(cases["9.1"]);
        var later = await new Trial("no-access-network-info").Run(cases["9.1"]);

        own.Ends(Verdict.Inconclusive, "3");
        missing.Ends(Verdict.Inconclusive, "8");
        Assert.StartsWith("The words of step 3 are not all understood", missing.Reason);
        Assert.Equal(PurposeVerdict.Inconclusive, own.Purposes[0].Verdict);
        later.Ends(Verdict.Fail, "5");
    }

    [Fact]
    public async Task A_later_unread_step_excuses_only_a_message_that_may_be_its_own()
    {
        var cases = new Cases(CaseMarkup.Write(Folder, Call + "| 13 | The UE juggles. | - | - | - | - |"));
        Action<Outbound> InfoBefore(int status) =>
            sent =>
            {
                if (sent.Is(status, "INVITE"))
                {
                    sent.Send(sent.Message.RequestInItsDialog("INFO"));
                }

                sent.Pass();
            };

        var broken = await new Trial("no-bandwidth").Run(cases["9.1"]);
        var silent = await new Trial("silent") { SilentAfter = "1" }.Run(cases["9.1"]);
        var tooEarly = await new Trial { Sends = InfoBefore(183) }.Run(cases["9.1"]);
        var overtaking = await new Trial { Sends = InfoBefore(200) }.Run(cases["9.1"]);

        broken.Ends(Verdict.Fail, "3");
        silent.Ends(Verdict.Fail, "3");
        tooEarly.Ends(Verdict.Fail, "3");
        Assert.Equal("INFO", overtaking.Ends(Verdict.Inconclusive, "13").Actual);
    }

    [Fact]
    public async Task A_missing_annex_gives_one_result_however_soon_the_UE_acts()
    {
        var cases = new Cases(
            CaseMarkup.Write(
                Folder,
                Call
                    + """
                    | 13 | UE is made to hold the call. | - | - | - | - |
                    | 14-17 | Steps 1-4 of Annex A.99 are performed. | - | - | - | - |
                    | 18 | Make UE release the call. | - | - | - | - |
                    | 19 | Check: Does the UE send BYE? | --> | BYE | 1 | P |
                    """
            )
        );
        var quick = new Trial
        {
            Control = async (action, ue) =>
            {
                var done = await ue.Perform(action, default);
                await Task.Delay(action.Name == "hold" ? 200 : 0);
                return done;
            },
        };
        var slow = new Trial
        {
            Control = (action, ue) => action.Name == "hold" ? Task.FromResult(true) : ue.Perform(action, default),
        };

        CaseResult[] results = [await quick.Run(cases["9.1"]), await slow.Run(cases["9.1"])];

        Assert.Contains("INVITE", results[0].Labels(Side.Ue));
        Assert.All(results, result => Assert.Empty(result.Is(Verdict.Inconclusive).Failures));
        Assert.Contains("A.99 is not loaded", results[0].Reason);
        Assert.Equal(results[0].Reason, results[1].Reason);
    }

    [Fact]
    public async Task A_message_that_the_SS_could_not_send_as_meant_excuses_the_silence_after_it()
    {
        var spec = CaseMarkup.Write(
            Folder,
            """
            | 1-5 | Steps 1-5 of Annex A.4.1 are performed. | - | - | - | - |
            | 6 | SS sends 183 Session Progress with a flourish. | <-- | 183 Session Progress | - | - |
            | 7 | Check: Does the UE send PRACK? | --> | PRACK | 1 | P |
            """
        );
        var trial = new Trial("no-update")
        {
            Profile = Trial.Patient with { StepTimeout = TimeSpan.FromSeconds(10) },
            SilentAfter = "6",
            Sends = sent => sent.Send(sent.Message.RAck?.RSeq > 121 ? "\r\n\r\n" : $"{sent.Message}"),
        };

        var result = await trial.Run(new Cases(spec)["9.1"]);

        Assert.Equal(PurposeVerdict.Inconclusive, result.Purposes[0].Verdict);
        Assert.Equal("7", Assert.Single(result.Failures).Step);
        Assert.Contains("flourish", Assert.Single(result.Unchecked).Source.Words);
        Assert.Equal(122, result.Is(Verdict.Inconclusive).MessageOf("6").RSeq);
    }

    [Fact]
    public async Task An_unread_pre_test_condition_excuses_everything()
    {
        var cases = new Cases(CaseMarkup.Write(Folder, Call, preamble: "The moon is full"));

        var broken = await new Trial("no-bandwidth").Run(cases["9.1"]);
        var refused = await new Trial("reject-call").Run(cases["9.1"]);

        broken.Ends(Verdict.Inconclusive, "3");
        refused.Ends(Verdict.Inconclusive, "3");
        Assert.Contains("The moon is full", refused.Reason);
    }

    [Fact]
    public async Task An_unread_row_excuses_only_its_own_part_of_the_message()
    {
        var cases = new Cases(
            CaseMarkup.Write(
                Folder,
                Call,
                """
                Table 9.1.3.3-1: 183 Session Progress (step 3, table 9.1.3.2-1)
                | Header/param | Cond | Value/remark | Rel | Reference |
                | Contact | | | | |
                | \tcolour | | whatever the weather suggests | | |
                """
            )
        );

        (await new Trial("no-feature-tags").Run(cases["9.1"])).Ends(Verdict.Inconclusive, "3");
        (await new Trial("no-bandwidth").Run(cases["9.1"])).Ends(Verdict.Fail, "3");
    }
}
