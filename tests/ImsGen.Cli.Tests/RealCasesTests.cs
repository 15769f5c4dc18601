namespace ImsGen.Cli.Tests;

/// <summary>3GPP's own cases, from their Word files to verdicts.</summary>
public class RealCasesTests
{
    [SkippableFact]
    public async Task Three_cases_pass_as_they_are() =>
        (await Imsgen.Verdicts("run", Samples.Real("cr-7.13"), Samples.Real("cr-7.16-7.17"))).AllPass(
            "7.13",
            "7.16",
            "7.17"
        );

    [SkippableFact]
    public async Task Seven_cases_pass_with_the_built_in_default_messages()
    {
        var report = await Imsgen.Verdicts(["run", .. Samples.RealSeven, "--errata", Samples.Errata]);

        report.AllPass(Samples.SevenCases);
        Assert.Contains("TS 34.229-1 A.2.9", report.Cases[0]["builtIn"].AsArray().GetValues<string>());
        Assert.Contains("17.18-payload-type", report.Cases[^1].Each("errata", "id"));
    }

    [SkippableFact]
    public async Task Seven_cases_pass_with_the_real_annex_in_their_place()
    {
        var report = await Imsgen.Verdicts([
            "run",
            Samples.Real("34229-1-annex-a"),
            .. Samples.RealSeven,
            "--errata",
            Samples.Errata,
        ]);

        report.AllPass(Samples.SevenCases);
        Assert.DoesNotContain("TS 34.229-1 A.2.9", report.Cases[0]["builtIn"].AsArray().GetValues<string>());
    }

    [SkippableFact]
    public async Task Without_errata_the_older_cases_do_what_their_text_says()
    {
        var report = await Imsgen.Verdicts("run", Samples.Real("cr-17.2-17.6-17.18"));

        Assert.Equal(["fail", "fail", "inconclusive"], report.Cases.Select(result => result.Text("verdict")));
        Assert.Equal(
            ("6", "s=IMS conformance test", "s=-"),
            (
                report.Cases[0]["failures"][0].Text("step"),
                report.Cases[0]["failures"][0].Text("expected"),
                report.Cases[0]["failures"][0].Text("actual")
            )
        );
        Assert.Contains("step 2", report.Cases[1]["unchecked"][0].ToJsonString());
    }

    [SkippableFact]
    public async Task The_cases_of_part_1_pass_with_the_real_annex()
    {
        var report = await Imsgen.Verdicts(
            "run",
            Samples.Real("34229-1-annex-a"),
            Samples.Real("34229-1-cases"),
            Needs.Shared("specs/more/34229-1-more-cases.docx"),
            "--errata",
            Samples.Errata
        );

        report.AllPass([
            .. "8.1 8.2 9.1 12.12 12.13 15.11 15.17 15.18 9.2 10.1 12.12a 12.13a 15.12 15.19 15.21".Split(' '),
        ]);
        Assert.Contains("virtual clock", report.Cases[1]["remarks"].ToJsonString());
    }

    [SkippableFact]
    public async Task Every_mutant_of_the_seven_cases_is_caught()
    {
        var report = await Imsgen.Json(["mutate", .. Samples.RealSeven, "--errata", Samples.Errata]);

        Assert.Equal(Samples.SevenCases, report.Each("cases", "clause"));
        Assert.All(report["cases"].AsArray(), result =>
        {
            Assert.True(result["unnoticed"].AsArray().Count == 0, result.ToString());
            Assert.InRange((int)result["caught"], 150, int.MaxValue);
        });
    }

    [SkippableTheory]
    [InlineData("cr-7.13")]
    [InlineData("cr-7.16-7.17")]
    [InlineData("cr-17.2-17.6-17.18")]
    [Trait("Category", "Slow")]
    public async Task A_file_saved_again_by_LibreOffice_shows_no_difference(string name)
    {
        using var folder = new ScratchFolder();
        var converted = await ChildProcess.Run(
            Needs.Program("soffice"),
            $"-env:UserInstallation={new Uri(folder.Path("profile"))}",
            "--headless",
            "--convert-to",
            "docx",
            "--outdir",
            folder.Root,
            Samples.Real(name)
        );
        Assert.True(converted.ExitCode == 0, converted.ToString());

        var finished = await Imsgen.Run("diff", Samples.Real(name), folder.Path($"{name}.docx"));

        Assert.Equal((0, "No difference."), (finished.ExitCode, finished.Output.Trim()));
    }

    [SkippableFact]
    public async Task Damaged_text_draws_the_diagnostic_for_an_unknown_transport()
    {
        var report = await Imsgen.Json("check", Needs.Shared("specs/text/cr-7.13.txt"));

        Assert.Contains(report["diagnostics"].AsArray(), item =>
            item.Text("id") == "IMS403" && item.Text("message").Contains("P/AVP")
        );
    }
}
