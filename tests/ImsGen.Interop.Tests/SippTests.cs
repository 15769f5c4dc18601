using System.Diagnostics;
using ImsGen.Cli.Tests;
using ImsGen.TestKit.Word;

namespace ImsGen.Interop.Tests;

public class SippTests
{
    private const string Loopback = "127.0.0.1";

    [SkippableTheory]
    [InlineData("7.13", "udp", Loopback)]
    [InlineData("7.13", "tcp", Loopback)]
    [InlineData("7.13", "udp", "[::1]")]
    [InlineData("7.16", "udp", Loopback)]
    [InlineData("7.16", "tcp", Loopback)]
    [InlineData("7.20", "udp", Loopback)]
    [InlineData("7.20", "tcp", Loopback)]
    [InlineData("17.2", "udp", Loopback)]
    [InlineData("17.2", "tcp", Loopback)]
    public async Task SIPp_passes(string clause, string transport, string host)
    {
        using var sandbox = await Sandbox.Open();

        var (report, sipp) = await Run(sandbox, clause, SippUe.For(clause), transport, host);

        report.AllPass(clause);
        await sandbox.Succeeds(sipp);
    }

    [SkippableFact]
    public async Task With_RTCP_on_it_fails_7_13_at_step_3_by_the_table_and_its_line()
    {
        using var sandbox = await Sandbox.Open();

        var (report, _) = await Run(sandbox, "7.13", SippUe.RtcpOff(2000), "udp", Loopback);

        Assert.Equal("b=RR:2000", report.Ends("fail", "3").Text("actual"));
        Assert.Contains(
            "7.13 FAIL at step 3 (TP 1): 183 Session Progress\n  m=audio: expected b=RR:0, got b=RR:2000\n  TS 34.229-5, table 7.13.3.3-2, Message-body: \"b=RR: 0\"",
            report.Finished.Output
        );
    }

    [SkippableFact]
    public async Task SIPp_registers_with_AKA_and_then_passes()
    {
        using var sandbox = await Sandbox.Open();

        var report = await sandbox.Run(
            new() { ["security"] = "aka", ["credentials"] = SippUe.Credentials },
            ["7.13"],
            async () =>
            {
                // SIPp plays one scenario at a time. The SS repeats its INVITE until the second is there.
                await Start(
                        sandbox,
                        SippUe.Registration(),
                        "udp",
                        Loopback,
                        "-auth_uri",
                        "3gpp.org",
                        $"{Loopback}:{Sandbox.SsPort}"
                    )
                    .WaitForExitAsync();
                Start(sandbox, SippUe.For("7.13"), "udp", Loopback);
            }
        );

        report.AllPass("7.13");
        Assert.Equal(
            "passed",
            report.Only["steps"].AsArray().Single(step => step.Text("id") == "A.2/3").Text("status")
        );
    }

    [SkippableFact]
    public async Task SIPp_passes_a_case_on_registration() => (await Register(expires: 600000)).AllPass("9.1");

    [SkippableFact]
    public async Task It_fails_that_case_if_it_asks_for_another_expiry() =>
        Assert.Equal("3600", (await Register(expires: 3600)).Ends("fail", "1").Text("actual"));

    private static async Task<Report> Register(int expires)
    {
        using var sandbox = await Sandbox.Open();
        const string Rows = "| 1-8 | Steps 1-8 of Annex A.2 are performed. | - | - | 1 | P |";
        sandbox.Spec = CaseMarkup.Write(sandbox.Folder, Rows, preamble: "UE is switched off.");
        string[] arguments = ["-auth_uri", "3gpp.org", $"{Loopback}:{Sandbox.SsPort}"];
        return await sandbox.Run(
            new()
            {
                ["security"] = "aka",
                ["credentials"] = SippUe.Credentials,
                ["t1Milliseconds"] = 20_000,
            },
            ["9.1"],
            () => Task.FromResult(Start(sandbox, SippUe.Registration(expires), "udp", Loopback, arguments))
        );
    }

    private static async Task<(Report Report, Process Sipp)> Run(
        Sandbox sandbox,
        string clause,
        Scenario scenario,
        string transport,
        string host
    )
    {
        var (ss, calls) = ($"{host}:{Sandbox.SsPort}", clause == "7.20");
        var sipp = calls ? null : Start(sandbox, scenario, transport, host);
        if (sipp is not null && !await sandbox.Listens(Sandbox.UePort, transport, () => sipp.HasExited))
        {
            await sandbox.Succeeds(sipp);
        }

        // SIPp knows only a repeat of the last message. As the caller it could get that of an earlier one, if the machine is busy.
        var report = await sandbox.Run(
            new()
            {
                ["listen"] = ss,
                ["transport"] = transport,
                ["contact"] = $"sip:ue@{host}:{Sandbox.UePort}",
                ["stepTimeoutSeconds"] = 20,
                ["t1Milliseconds"] = calls ? 20_000 : 200,
            },
            [clause],
            calls ? () => Task.FromResult(sipp = Start(sandbox, scenario, transport, host, ss)) : null
        );
        return (report, sipp);
    }

    internal static Process Start(
        Sandbox sandbox,
        Scenario scenario,
        string transport,
        string host,
        params string[] more
    ) =>
        sandbox.Start(
            "sipp",
            [
                "-sf",
                sandbox.Folder.Write($"{Guid.NewGuid():N}.xml", scenario.ToString()),
                "-t",
                transport == "tcp" ? "t1" : "u1",
                "-m",
                "1",
                "-p",
                $"{Sandbox.UePort}",
                "-i",
                host.Trim('[', ']'),
                "-mi",
                host.Trim('[', ']'),
                "-bind_local",
                "-ci",
                Loopback,
                "-nostdin",
                "-timeout",
                "100s",
                "-timeout_error",
                .. more,
            ]
        );
}
