using ImsGen.Hosting.Mutation;
using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Results;
using ImsGen.Sip.Messages;
using ImsGen.TestKit.Language;
using ImsGen.TestKit.Word;

namespace ImsGen.Cli.Tests.Device;

/// <summary>The samples with several dialogs, against a UE that mixes them up and a link that loses messages.</summary>
public class DialogTests : DeviceTests
{
    private const string Forking = "90.11";
    private const string SessionTimer = "90.12";
    private const string Waiting = "90.13";
    private const string Transfer = "90.14";

    private static readonly Lazy<Cases> Compiled = new(() =>
        new([
            .. new[] { "forking", "session-timer", "waiting", "transfer" }.Select(name =>
                Repository.Path($"samples/sample-{name}.docx")
            ),
        ])
    );

    [Theory]
    [InlineData(Forking, "sent in another dialog")]
    [InlineData(SessionTimer, "a shorter interval", "Min-SE removed")]
    [InlineData(Waiting, "sent in another dialog")]
    [InlineData(Transfer, "tags swapped", "another dialog")]
    public Task What_is_new_in_a_sample_is_mutated_and_caught(string clause, params string[] hows) =>
        Mutate(() => Compiled.Value[clause], hows);

    [Theory]
    [InlineData("a refresh by re-INVITE keeps its SDP", "a longer interval", "no refresher", "changed")]
    [InlineData("the UE is the transferee", "Replaces removed")]
    public Task So_is_what_no_sample_has(string name, params string[] hows)
    {
        var cases = new Cases(Invented.Named(name).Write(Folder));
        return Mutate(() => cases["9.1"], hows);
    }

    [SkippableFact]
    public async Task A_re_INVITE_goes_to_the_caller_though_the_real_annex_names_the_callee()
    {
        var held = CaseMarkup.Write(
            Folder,
            Markup.Incoming + Markup.Does("13-16", "Steps 1-4 of Annex A.17 to hold the call")
        );

        (await new Trial().Run(new Cases(held, Samples.Real("34229-1-annex-a"))["9.1"])).Passes();
    }

    [Fact]
    public async Task Each_fork_has_its_own_tag_and_counts_on_its_own()
    {
        var result = (await new Trial().Run(Compiled.Value[Forking])).Passes();

        SipMessage[] answers = [result.MessageOf("3"), result.MessageOf("6"), result.MessageOf("9")];
        Assert.Equal(3, answers.DistinctBy(answer => answer.ToTag).Count());
        Assert.All(answers, answer => Assert.Equal(121, answer.RSeq));
        Assert.Equal(answers[0].ToTag, result.MessageOf("12").ToTag);
        Assert.Equal(answers[2].ToTag, result.MessageOf("19").FromTag);
    }

    [Fact]
    public async Task A_BYE_to_the_wrong_callee_names_both_dialogs()
    {
        string kept = null;
        void Sends(Outbound sent)
        {
            kept ??= sent.Is(0, "ACK") ? sent.Message.Header("To") : null;
            sent.Send(sent.Is(0, "BYE") ? sent.Message.With("To", kept) : sent.Message);
        }

        var failure = (await new Trial { Sends = Sends }.Run(Compiled.Value[Forking])).Ends(Verdict.Fail, "17");

        Assert.Equal(
            ("BYE in the dialog of step 6", "BYE in the dialog of step 9"),
            (failure.Expected, failure.Actual)
        );
    }

    [Fact]
    public async Task The_second_200_is_repeated_until_it_has_its_own_ACK()
    {
        var acks = 0;
        void Sends(Outbound sent)
        {
            if (!sent.Is(0, "ACK") || ++acks != 2)
            {
                sent.Pass();
            }
        }

        var result = await new Trial { Sends = Sends }.Run(Compiled.Value[Forking]);

        Assert.Contains("200 OK", result.Passes().Labels(Side.Ss, TrafficKind.Retransmission));
    }

    [Fact]
    public async Task An_action_says_which_of_several_calls_it_is_for()
    {
        List<string> asked = [];
        var trial = new Trial
        {
            Control = (action, ue) =>
            {
                asked.Add($"{action.Name} {action.Details.GetValueOrDefault("call")}".Trim());
                return ue.Perform(action, default);
            },
        };

        (await trial.Run(Compiled.Value[Waiting])).Passes();

        Assert.Equal(["call-voice", "answer 2", "hang-up 2", "resume"], asked);
    }

    [Fact]
    public async Task A_UE_that_denies_the_session_timer_is_not_given_one()
    {
        using var folder = new ScratchFolder();
        var profile = folder.Write(
            "ue.json",
            """{ "formatVersion": 1, "referenceUe": true, "ics": { "sessionTimer": false } }"""
        );

        var report = await Imsgen.Verdicts(
            "run",
            Repository.Path("samples/sample-session-timer.docx"),
            "--ue",
            profile
        );

        Assert.Equal("skipped", report.Only.Text("verdict"));
    }

    /// <summary>Leaves out the rows of the annexes and the messages that are not sent, which other cases have too.</summary>
    private static async Task Mutate(Func<TestCase> newCase, string[] hows)
    {
        var clause = newCase().Clause;
        var mutator = new Mutator(newCase)
        {
            SetUps = [Trial.Patient with { StepTimeout = TimeSpan.FromSeconds(1) }],
            Picks = (rule, source) =>
                rule == "dialog"
                || source.Table is "RFC 4028" or "RFC 3891"
                || (rule != "message" && source.Table.Contains(clause)),
        };

        var report = await mutator.Run(default);

        report.Clean.Passes();
        Assert.Empty(hows.Except(report.Mutants.Select(mutant => mutant.How)));
        None.Of(report.Mutants.Where(mutant => !mutant.IsCaught).Select(mutant => $"{mutant}"));
    }
}
