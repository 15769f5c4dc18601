using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using ImsGen.Runtime.Reports;
using ImsGen.Runtime.Results;
using Json.Schema;

namespace ImsGen.Runtime.Tests.Reports;

public sealed class ReportFolderTests : IDisposable
{
    private static readonly JsonSchema Schema = JsonSchema.FromFile(
        Repository.Path("docs/schemas/results.schema.json")
    );

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_case_with_traffic_gets_a_capture_of_its_own_inside_the_folder()
    {
        Runs.Play(
            new ReportFolder(folder.Root),
            Runs.Pass,
            Runs.Pass,
            Runs.Skipped,
            Runs.Fail with
            {
                Clause = "/../x",
            }
        );
        Assert.Equal(
            [
                "99.999_4.1.pcapng",
                "99.999_4.1_2.pcapng",
                "99.999__.._x.pcapng",
                "junit.xml",
                "report.html",
                "results.json",
            ],
            Files()
        );
    }

    [Fact]
    public void Results_have_the_promised_names()
    {
        Runs.Play(new ReportFolder(folder.Root), Runs.All);
        var cases = Cases();

        Assert.Equal(
            ["pass", "fail", "fail", "inconclusive", "error", "skipped"],
            cases.Select(item => (string)item["verdict"])
        );
        Assert.Equal(("99.999", "4.2"), ((string)cases[1]["spec"], (string)cases[1]["clause"]));
        Assert.Equal(
            ["C.2/1", "C.2/2", "0A", "1", "2", "3", "4", "5", "6"],
            cases[1]["steps"].AsArray().Select(step => (string)step["id"])
        );
        Assert.Equal(
            ["fail", "not exercised"],
            cases[1]["purposes"].AsArray().Select(purpose => (string)purpose["verdict"])
        );
        Assert.Equal(
            [
                "step 3",
                "rule m=audio",
                "expected b=RR:0",
                "actual b=RR:2000",
                "source TS 99.999, table 4.1.3-2, Message-body: \"b=RR: 0\"",
            ],
            cases[1]["failures"].AsArray().Single().AsObject().Select(member => $"{member.Key} {member.Value}")
        );
        Assert.Equal([0, 0, 0, 1, 0, 0], cases.Select(item => item["unchecked"].AsArray().Count));
    }

    [Fact]
    public void Results_follow_their_schema_which_has_every_word_of_the_model()
    {
        Runs.Play(new ReportFolder(folder.Root), [.. Runs.All, Runs.Injected]);
        var text = File.ReadAllText(folder.Path("results.json"));
        var definitions = JsonNode.Parse(File.ReadAllText(Repository.Path("docs/schemas/results.schema.json")))[
            "$defs"
        ];
        IEnumerable<string> Words(string owner, string key) =>
            definitions[owner]["properties"][key]["enum"].AsArray().Select(word => (string)word);

        Assert.True(Schema.Evaluate(JsonElement.Parse(text)).IsValid);
        Assert.False(Schema.Evaluate(JsonElement.Parse(text.Replace("\"pass\"", "\"PASS\""))).IsValid);
        Assert.Equal(
            Cases()[0].AsObject().Select(member => member.Key),
            definitions["case"]["properties"].AsObject().Select(member => member.Key)
        );
        Assert.Equal(Enum.GetValues<Verdict>().Select(value => value.Word()), Words("case", "verdict"));
        Assert.Equal(Enum.GetValues<PurposeVerdict>().Select(value => value.Word()), Words("purpose", "verdict"));
        Assert.Equal(Enum.GetValues<StepStatus>().Select(value => value.Word()), Words("step", "status"));
    }

    [Fact]
    public void In_JUnit_only_a_pass_looks_green()
    {
        Runs.Play(new ReportFolder(folder.Root), Runs.All);
        var suite = XDocument.Load(folder.Path("junit.xml")).Root.Element("testsuite");

        Assert.Equal(
            ["system-out", "failure", "failure", "failure", "error", "skipped"],
            suite.Elements().Select(test => test.Elements().First().Name.LocalName)
        );
        Assert.Equal(
            [6, 3, 1, 1],
            new[] { "tests", "failures", "errors", "skipped" }.Select(name => (int)suite.Attribute(name))
        );
        Assert.Equal(FailureText.WithFlow(Runs.Fail), suite.Descendants("failure").First().Value);
    }

    [Fact]
    public void Hostile_text_stays_text_in_JSON_and_XML()
    {
        Runs.Play(new ReportFolder(folder.Root), Runs.Injected);
        var xml = XDocument.Load(folder.Path("junit.xml"));

        Assert.Equal(Runs.Hostile, (string)Cases()[0]["title"]);
        Assert.Equal(
            ["testsuites", "testsuite", "testcase", "failure", "system-out"],
            xml.Descendants().Select(element => element.Name.LocalName)
        );
        Assert.Contains("got b=RR:<script>alert(1)</script>", xml.Descendants("failure").Single().Value);
    }

    [Fact]
    public void The_files_are_whole_after_each_case_though_the_run_never_ends()
    {
        var reports = new ReportFolder(folder.Root);
        foreach (var (index, result) in Runs.All.Index())
        {
            reports.On(new RunEvent.CaseFinished(result));
            Assert.Equal(index + 1, Cases().Count);
            Assert.Equal(index + 1, XDocument.Load(folder.Path("junit.xml")).Descendants("testcase").Count());
        }
    }

    [Fact]
    public async Task Large_files_catch_up_by_themselves()
    {
        var reports = new ReportFolder(folder.Root);
        for (var i = 0; i < 10; i++)
        {
            reports.On(new RunEvent.CaseFinished(Runs.Skipped with { Title = new string('x', 1 << 18) }));
        }

        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        while (Cases().Count < 10 || File.ReadAllText(folder.Path("report.html")).Split("<section").Length <= 10)
        {
            await Task.Delay(100, limit.Token);
        }

        reports.On(new RunEvent.RunFinished([]));
        Assert.Empty(Cases());
    }

    [Fact]
    public void A_folder_that_cannot_be_is_refused_before_the_run()
    {
        var file = folder.Write("taken", "mine");
        Assert.EndsWith(
            "it is a file, not a folder.",
            Assert.Throws<SetupException>(() => new ReportFolder(file)).Message
        );
        Assert.StartsWith(
            "The reports cannot be written to",
            Assert.Throws<SetupException>(() => new ReportFolder(Path.Combine(file, "below"))).Message
        );
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_nothing_else()
    {
        var path = folder.Write("results.json", "old");
        var fault = Assert.Throws<SetupException>(() => AtomicFile.Write(path, file =>
            {
                file.Write("half"u8);
                throw new IOException("No space left on device");
            }));

        Assert.EndsWith("cannot be written: No space left on device", fault.Message);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["results.json"], Files());
    }

    [SkippableTheory]
    [InlineData("eth", 0, 36_000)]
    [InlineData("exported_pdu", 0, 2, 940)] // 5072 is AYIYA's port, and 6000 is X11's.
    [InlineData("exported_pdu", 39_748)] // 44818 is EtherNet/IP's.
    [Trait("Category", "Slow")]
    public async Task Tshark_decodes_each_message_on_each_transport_and_port_and_finds_no_fault(
        string link,
        params int[] shifts
    )
    {
        var messages = (
            from host in new[] { "127.0.0.1", "[::1]" }
            from tcp in new[] { false, true }
            from shift in shifts
            from message in Runs.Pass.Messages
            select message with
            {
                OverTcp = tcp,
                From = IPEndPoint.Parse($"{host}:{message.From.Port + shift}"),
                To = IPEndPoint.Parse($"{host}:{message.To.Port + shift}"),
            }
        ).ToList();
        Runs.Play(new ReportFolder(folder.Root), Runs.Pass with { Messages = messages });
        var capture = folder.Path("99.999_4.1.pcapng");

        var decoded = await Tshark.Fields(
            capture,
            $"sip && {link}",
            "sip.Method",
            "sip.Status-Code",
            "udp.srcport",
            "tcp.srcport",
            "exported_pdu.src_port",
            "ip.src",
            "ipv6.src",
            "frame.comment",
            "exported_pdu.port_type"
        );

        Assert.Equal(
            messages.Select(message =>
                $"{message.Label.Split(' ')[0]} {(message.OverTcp ? "tcp" : "udp")} {message.From.Port} {message.From.Address} {(message.Step is null ? "retransmission" : $"step {message.Step}")}"
            ),
            decoded.Select(row =>
                $"{row[0]}{row[1]} {(row[3] != "" || row[8] == "2" ? "tcp" : "udp")} {row[2]}{row[3]}{row[4]} {row[5]}{row[6]} {row[7]}"
            )
        );
        Assert.Empty(await Tshark.Faults(capture));
    }

    private JsonArray Cases() => JsonNode.Parse(File.ReadAllText(folder.Path("results.json")))["cases"].AsArray();

    private IEnumerable<string> Files() =>
        Directory.GetFileSystemEntries(folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal);
}
