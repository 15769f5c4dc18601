using ImsGen.Hosting.Mutation;
using ImsGen.Runtime;
using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Protection;
using ImsGen.Runtime.Protocol;
using ImsGen.Runtime.Reports;
using ImsGen.Runtime.Results;
using ImsGen.Sip.Messages;
using ImsGen.TestKit.Word;

namespace ImsGen.Cli.Tests.Device;

/// <summary>A UE that meets every row, and breaks a rule that no table repeats.</summary>
public class ProtocolRuleTests : DeviceTests
{
    [Theory]
    [InlineData("7.17", 183, "INVITE", "Require: 100rel", "$0, precondition", "3", "option-tags")]
    [InlineData("7.13", 183, "INVITE", @"RSeq: \d+", "RSeq: 0", "3", "reliable-response")]
    [InlineData("7.13", 183, "INVITE", @"RSeq: \d+", "RSeq: 2147483648", "3", "reliable-response")]
    [InlineData("7.13", 183, "INVITE", @"c=IN IP4 \S+", "c=IN IP4 ::1", "3", "sdp-address")]
    [InlineData("7.13", 200, "INVITE", "Contact: <sip:", "$0other", "12", "same-contact")]
    [InlineData("7.20", 0, "BYE", @"branch=\w+", "branch=z9hG4bKsame", "18", "via")]
    public async Task A_breach_fails_by_its_rule(
        string clause,
        int status,
        string method,
        string pattern,
        string replacement,
        string step,
        string rule
    )
    {
        var change = Outbound.Changing(status, method, message => message.Edited(pattern, replacement));
        var firstAck = Outbound.Changing(0, "ACK", message => message.Edited(pattern, replacement));
        var acks = 0;
        void Sends(Outbound sent) => (rule == "via" && sent.Is(0, "ACK") && acks++ == 0 ? firstAck : change)(sent);

        var result = await new Trial { Sends = Sends }.Run(clause);

        BreaksOnly(result, step, rule);
    }

    [Fact]
    public async Task TCP_needs_a_Content_Length_and_UDP_does_not()
    {
        var bare = Outbound.Changing(200, "PRACK", message => message.Without("Content-Length"));

        var overTcp = await new Trial { Sends = bare, Profile = Trial.Patient with { UseTcp = true } }.Run("7.13");
        var overUdp = await new Trial { Sends = bare }.Run("7.13");

        BreaksOnly(overTcp, "5", "content-length");
        overUdp.Passes();
    }

    [Fact]
    public async Task An_answer_in_an_unreliable_180_must_come_again_in_the_200()
    {
        void Sends(Outbound sent)
        {
            var isFinal = sent.Is(200, "INVITE") && sent.Message.Sdp?.Media.Count == 2;
            if (isFinal)
            {
                sent.Send(sent.Message.WithStatus(180, "Ringing"));
            }

            sent.Send(isFinal ? sent.Message.WithoutBody() : sent.Message);
        }

        var result = await new Trial { Sends = Sends }.Run("17.2");

        BreaksOnly(result, "6", "offer-answer");
    }

    [Fact]
    public async Task A_183_that_is_sent_again_with_other_words_fails_live_and_in_its_capture()
    {
        var result = await new Trial { Sends = Repeating183("b=RR:0", "b=RR:2000") }.Run("7.13");

        var failure = BreaksOnly(result, "3", "same-copy");
        Assert.Equal(("b=RR:0 as in the first", "b=RR:2000"), (failure.Expected, failure.Actual));
        Assert.Equal(PurposeVerdict.Fail, result.Purposes[0].Verdict);
        Assert.Equal("retransmission", (await Judge(result)).Ends("fail", "3").Text("rule"));
    }

    [Fact]
    public async Task A_copy_may_differ_in_what_is_filled_in_at_each_sending()
    {
        var result = await new Trial { Sends = Repeating183("\r\nCSeq", "\r\nTimestamp: 54$0") }.Run("7.13");

        result.Passes();
        (await Judge(result)).AllPass("7.13");
    }

    [Fact]
    public async Task A_UE_that_de_registers_in_its_call_fails_live_and_in_its_capture()
    {
        var leave = Rulebook.All.Single(rule => rule.Name == "calls-end-first").Mutants[0];
        List<SipMessage> earlier = [];
        void Sends(Outbound sent)
        {
            earlier.Add(sent.Message);
            sent.Pass();
            if (sent.Is(200, "UPDATE"))
            {
                sent.Send(leave.Apply(sent.Message, earlier));
            }
        }

        var result = await new Trial { Sends = Sends, Profile = Trial.Patient with { Security = Security.Giba } }.Run(
            "7.13"
        );

        Assert.Contains("calls-end-first", result.Is(Verdict.Fail).Failures[^1].Source.Row);
        Assert.Contains("a de-registration", (await Judge(result)).Only.Each("failures", "actual"));
    }

    [Fact]
    public async Task A_waived_breach_passes_and_is_reported()
    {
        var path = Folder.Write(
            "ue.json",
            """{ "referenceUe": true, "waivedRules": { "reliable-response": "defect 17" } }"""
        );
        var trial = new Trial("unreliable-180")
        {
            Profile = Trial.Patient with { WaivedRules = UeProfile.Load(path).WaivedRules },
            Sends = Outbound.Changing(100, "INVITE", message => message.Add("RSeq", "1")),
        };

        var result = (await trial.Run("7.13")).Passes();

        Assert.Contains(result.Remarks, remark =>
            remark.StartsWith("The profile waives a breach at step 2 (defect 17)", StringComparison.Ordinal)
        );
        Assert.Single(result.Steps.SelectMany(step => step.Rules), rule => rule.Status == RuleStatus.Waived);
    }

    [Fact]
    public void A_waiver_of_no_rule_is_refused()
    {
        var path = Folder.Write("ue.json", """{ "referenceUe": true, "waivedRules": { "same-kopy": "why" } }""");

        Assert.Contains(
            "Did you mean \"same-copy\"?",
            Assert.Throws<SetupException>(() => UeProfile.Load(path)).Message
        );
    }

    [Fact]
    public async Task A_breach_beside_the_flow_is_a_remark()
    {
        await using var ue = await ScriptedUe.Start(Security.None);

        var result = await ue.Run(Cases.Sample["7.99"], () =>
            ue.TakePlainCall(_ => ue.Ask(ue.Request("OPTIONS").Without("Max-Forwards")))
        );

        Assert.Contains("(rule needed-headers): Max-Forwards", Assert.Single(result.Passes().Remarks));
    }

    [Fact]
    public async Task Every_mutant_of_every_rule_is_tried_and_caught()
    {
        var held = CaseMarkup.Write(
            Folder,
            """
            | 1-12 | Steps 1-12 of Annex A.5.1 are performed. | - | - | 1 | P |
            | 13-16 | Steps 1-4 of Annex A.18 are performed to hold the call. | - | - | 1 | P |
            """
        );
        var incoming = new Cases(held);
        List<MutantResult> results = [];

        foreach (var make in new[] { () => incoming["9.1"], () => Cases.Sample["7.20"] })
        {
            results.AddRange((await new Mutator(make) { OnlyProtocol = true }.Run(default)).Mutants);
        }

        Assert.All(results, result => Assert.True(result.IsCaught, $"{result.How}: {result.Outcome}"));

        // These need other cases, and are mutated in EspTests, EmergencyTests, StandingStepTests and DialogTests.
        ProtocolRule[] elsewhere =
        [
            .. ProtectionRules.All,
            .. OfferRules.All,
            .. BodyRules.All,
            .. ReferRules.All,
            .. SessionRules.All,
        ];
        Assert.Empty(
            from rule in Rulebook.All.Except(elsewhere)
            where !rule.IsOfNetwork
            from how in rule.Mutants.Select(mutant => mutant.How).DefaultIfEmpty("no mutant")
            where !results.Exists(result => result.Source == rule.Source && result.How == how)
            select $"{rule.Name}: {how}"
        );
    }

    [Fact]
    public void The_manual_lists_every_rule()
    {
        var rows = string.Concat(
            Rulebook.All.Select(rule => $"| `{rule.Name}` | {rule.Standard} {rule.Section} | {rule.Demand} |\n")
        );

        Assert.True(
            File.ReadAllText(Repository.Path("docs/rules.md")).Contains($"|---|\n{rows}\n", StringComparison.Ordinal),
            $"The table of docs/rules.md must be:\n{rows}"
        );
    }

    private static Failure BreaksOnly(CaseResult result, string step, string rule)
    {
        var failure = result.Ends(Verdict.Fail, step);
        Assert.EndsWith($"(rule {rule})", Assert.Single(result.Failures).Source.Row);
        return failure;
    }

    private static Action<Outbound> Repeating183(string pattern, string replacement) =>
        sent =>
        {
            sent.Pass();
            if (sent.Is(183, "INVITE"))
            {
                sent.Send(sent.Message.Edited(pattern, replacement));
            }
        };

    private Task<Report> Judge(CaseResult live)
    {
        var report = new ReportFolder(Folder.Path("live"));
        report.On(new RunEvent.CaseFinished(live));
        var capture = Directory.GetFiles(Folder.Path("live"), "*.pcapng", SearchOption.AllDirectories).Single();
        return Imsgen.Verdicts("judge", capture, Samples.Spec, "--case", live.Clause);
    }
}
