using ImsGen.Hosting.Mutation;
using ImsGen.Runtime.Results;
using ImsGen.Sip.Messages;
using ImsGen.TestKit.Language;

namespace ImsGen.Cli.Tests.Device;

/// <summary>Requests that the UE may send at no fixed point: the NOTIFYs by which it reports how a REFER goes.</summary>
public class StandingStepTests : DeviceTests
{
    private static readonly Lazy<Cases> Joining = new(() =>
    {
        using var folder = new ScratchFolder();
        return new(Invented.Named(Repeats.Joining).Write(folder));
    });

    [Fact]
    public async Task A_UE_need_not_send_them()
    {
        var result = await new Trial().Run(Joining.Value["9.1"]);

        Assert.Equal(StepStatus.Absent, StatusOf(result.Passes(), "3/extra"));
    }

    [Fact]
    public async Task One_that_comes_is_checked_and_answered_and_is_not_taken_for_the_last()
    {
        var result = await new Trial("progress-notifies").Run(Joining.Value["9.1"]);

        Assert.StartsWith("SIP/2.0 183", BodyOf(result.Passes().MessageOf("3/extra")));
        Assert.Equal(result.MessageOf("3/extra").CSeq, result.MessageOf("3/answer").CSeq);
        Assert.StartsWith("SIP/2.0 200", BodyOf(result.MessageOf("13/NOTIFY")));
    }

    [Theory]
    [InlineData("Event: refer", "Event: presence")]
    [InlineData("SIP/2.0 183", "XYZ/2.0 183")]
    public async Task A_faulty_one_fails_the_case(string right, string wrong)
    {
        var faulty = Outbound.Changing(0, "NOTIFY", notify =>
            BodyOf(notify).Contains(" 183 ") ? notify.ToString().Replace(right, wrong) : notify
        );

        var result = await new Trial("progress-notifies") { Sends = faulty }.Run(Joining.Value["9.1"]);

        result.Ends(Verdict.Fail, "3/extra");
    }

    [Fact]
    public async Task The_reason_phrase_of_a_report_is_free()
    {
        var reworded = Outbound.Changing(0, "NOTIFY", notify => notify.ToString().Replace("100 Trying", "100 Moment"));

        (await new Trial { Sends = reworded }.Run(Joining.Value["9.1"])).Passes();
    }

    [Fact]
    public async Task Every_mutant_is_caught()
    {
        var report = await new Mutator(() => Joining.Value["9.1"]) { SetUps = [Mutator.Quick] }.Run(default);

        Assert.All(report.Mutants, mutant => Assert.True(mutant.IsCaught, $"{mutant}"));
        Assert.Contains(report.Mutants, mutant => mutant.How == "no status line");
        Assert.Contains(report.Mutants, mutant => mutant is { Step: "13/NOTIFY", Rule: "Message-body" });
    }

    private static StepStatus StatusOf(CaseResult result, string step) =>
        result.Steps.Single(one => one.Id == step).Status;

    private static string BodyOf(SipMessage message) => System.Text.Encoding.UTF8.GetString(message.Body.Span);
}
