using ImsGen.Hosting.Mutation;
using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Results;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Sms;
using ImsGen.TestKit.Language;
using ImsGen.TestKit.Word;

namespace ImsGen.Cli.Tests.Device;

/// <summary>SMS and message waiting: the samples, and 9.1, which only calls A.13 and A.14.</summary>
public class SmsTests : DeviceTests
{
    private const string ByAnnex = "9.1";
    private const string Long = "90.9";
    private const string Mailbox = "90.8";

    private static readonly string Sample = Repository.Path("samples/sample-sms.docx");
    private static readonly UeProfile WithAka = Trial.Patient with { Security = Security.Aka };
    private static readonly Lazy<Cases> Compiled = new(Compile);

    [Theory]
    [InlineData(ByAnnex, "TP-MTI")]
    [InlineData(Long, "Concatenation reference")]
    [InlineData(Mailbox, "Event")]
    public async Task Every_mutant_is_caught(string clause, string rule)
    {
        var setUp = UeProfile.Reference with { StepTimeout = TimeSpan.FromSeconds(1) };

        var report = await new Mutator(() => Compiled.Value[clause]) { SetUps = [setUp] }.Run(default);

        report.Clean.Passes();
        Assert.DoesNotContain(report.Mutants, mutant => !mutant.IsCaught);
        Assert.Contains(report.Mutants, mutant => mutant.Rule == rule);
    }

    [Theory]
    [InlineData(1, "the RP message ends before RP-Message Reference")]
    [InlineData(9000, "it has 9000 octets, and an RP message has at most 248")]
    public async Task A_malformed_or_huge_body_is_one_mismatch_with_its_cause(int length, string cause)
    {
        var result = await Run(ByAnnex, message =>
            message.Sms?.IsAnswer == true ? message.WithBody(RpMessage.ContentType, new byte[length]) : message
        );

        Assert.Equal($"a malformed body: {cause}", result.Ends(Verdict.Fail, "7").Actual);
        Assert.Single(result.Failures);
    }

    [Fact]
    public async Task A_UE_may_not_send_the_next_segment_before_the_report()
    {
        var second = (await new Trial().Run(Compiled.Value[Long])).MessageOf("6").Sms;
        var hasSent = false;
        void Sends(Outbound outbound)
        {
            var message = outbound.Message;
            if (message.Sms is { IsData: true } && !hasSent)
            {
                hasSent = true;
                var hasty = message
                    .With("Via", $"{message.Header("Via")}".Replace("z9hG4bK", "z9hG4bK2"))
                    .With("Call-ID", "2");
                outbound.Pass();
                outbound.Send(hasty.WithBody(second));
            }
            else if (message.Sms is not { IsData: true })
            {
                outbound.Pass();
            }
        }

        // The SS is held up until the second has surely come.
        var trial = new Trial { Sends = Sends, AfterStep = step => Thread.Sleep(step.Id == "2" ? 300 : 0) };

        Assert.Equal("order", (await trial.Run(Compiled.Value[Long])).Ends(Verdict.Fail, "6").Rule);
    }

    [Fact]
    public async Task A_phone_may_subscribe_to_its_messages_before_the_reg_event()
    {
        var trial = new Trial
        {
            Profile = WithAka,
            Sends = Outbound.Swapping(
                sent => sent.Is(0, "SUBSCRIBE") && sent.Message.Header("Event") == "reg",
                sent => sent.Is(0, "SUBSCRIBE")
            ),
            Control = async (action, ue) =>
                action.Name != "register"
                || (
                    await ue.Perform(action, default)
                    && await ue.Perform(action with { Name = "subscribe-message-waiting" }, default)
                ),
        };

        var result = await trial.Run(Compiled.Value[Mailbox]);

        Assert.Equal(["1", "A.2/5"], result.Passes().Order("A.2/5", "1"));
        Assert.Equal("<sip:canteen@example.org>", result.MessageOf("5").Summary.ValueOf("From", 2));
    }

    [Fact]
    public async Task Reports_show_the_fields_and_the_capture_gets_the_same_verdict()
    {
        var profile = Folder.Write("ue.json", """{ "referenceUe": true, "security": "aka", "transport": "tcp" }""");

        var run = await Imsgen.Run("run", Sample, "--ue", profile, "--report", Folder.Path("out"));
        var capture = Directory.GetFiles(Folder.Path("out"), "*.pcapng", SearchOption.AllDirectories).Single();
        var judged = await Imsgen.Verdicts("judge", capture, Sample);

        judged.AllPass(Long);
        Assert.Contains("SMS-DELIVER from 5550100: \"Danke schön, спасибо\"", run.Output);
        Assert.Contains("TP-MTI: 2 (SMS-STATUS-REPORT)", File.ReadAllText(Folder.Path("out/report.html")));
        Assert.Equal(
            "2",
            judged.Only["steps"].AsArray().Single(step => step.Text("id") == "6")["sms"].Text("Segment number")
        );
    }

    private static Cases Compile()
    {
        using var folder = new ScratchFolder();
        var both = CaseMarkup.Write(folder, ShortMessages.Sent + ShortMessages.Received.Replace("| 1-4 |", "| 9-12 |"));
        return new(both, Sample, Repository.Path("samples/sample-message-waiting.docx"));
    }

    private static Task<CaseResult> Run(string clause, Func<SipMessage, SipMessage> change) =>
        new Trial { Sends = sent => sent.Send(change(sent.Message)) }.Run(Compiled.Value[clause]);
}
