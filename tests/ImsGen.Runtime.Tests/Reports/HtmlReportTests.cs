using ImsGen.Runtime.Reports;
using ImsGen.Runtime.Results;

namespace ImsGen.Runtime.Tests.Reports;

[Trait("Category", "Slow")]
public sealed class HtmlReportTests : IDisposable
{
    private const string SelectedStep = ".rung[aria-selected=true] .step";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public async Task A_click_on_the_failing_arrow_shows_the_line_beside_the_row_of_the_spec()
    {
        await using var browser = await Open(Runs.Fail);
        Assert.Equal(["3"], await browser.Texts(SelectedStep));

        await browser.Click(".rung .lane");
        Assert.Contains("REGISTER sip:ue@127.0.0.1:5070 SIP/2.0", await browser.Texts(".panel .text"));
        Assert.Empty(await browser.Texts(".panel .broken"));

        await browser.Click(".rung.bad .lane");
        Assert.Equal(["b=RR:2000", "SIP/2.0 183 Session Progress"], (await browser.Texts(".panel .text"))[..2]);
        Assert.Equal(["b=RR:2000", "b=RR:2000"], await browser.Texts(".panel .broken .text"));
        Assert.Equal(["b=RR: 0", "b=RR: 0"], await browser.Texts(".panel .broken q"));
        Assert.Contains("TS 99.999, table 4.1.3-2, Message-body", await browser.Texts(".panel .broken cite"));
        Assert.Contains(await browser.Texts(".panel .judged"), row =>
            row.Contains("b=RS:0") && row.Contains("b=RS: 0")
        );

        Assert.Single(browser.Requests);
        Assert.Empty(browser.Complaints);
    }

    [SkippableFact]
    public async Task A_script_from_a_UE_or_a_spec_is_shown_as_text()
    {
        await using var browser = await Open(Runs.Injected);
        await browser.Click(".rung.bad .lane");

        Assert.Contains(await browser.Texts(".panel .text"), line =>
            line.StartsWith("User-Agent: <script>alert(1)</script><img src=x", StringComparison.Ordinal)
        );
        Assert.Equal(1, await browser.Evaluate<int>("document.querySelectorAll('script, img, [onerror]').length"));
        Assert.Empty(browser.Complaints);
    }

    [SkippableFact]
    public async Task What_a_verdict_does_not_cover_is_in_plain_view()
    {
        await using var browser = await Open(Runs.All);

        Assert.Equal(
            ["1 pass", "2 fail", "1 inconclusive", "1 error", "1 skipped"],
            await browser.Texts(".tally .badge")
        );
        Assert.Equal(["fail", "not exercised"], await browser.Texts(".matrix tbody tr:nth-child(2) .sign"));
        var shown = (await browser.Texts(".case"))[3];
        Assert.All(
            [
                "Step 0A: A radio bearer is set up.",
                "E1: Step 5 cites the wrong table.",
                "TS 99.998 A.2",
                "The codec suits the weather.",
                "it needs IMS AKA",
            ],
            caveat => Assert.Contains(caveat, shown)
        );
    }

    [SkippableFact]
    public async Task It_works_by_keyboard_in_the_dark_and_in_print()
    {
        await using var browser = await Open(Runs.Fail);
        for (
            var tabs = 0;
            tabs < 10 && !await browser.Evaluate<bool>("document.activeElement.matches('.rung')");
            tabs++
        )
        {
            await browser.Press("Tab");
        }

        await browser.Press("ArrowUp");
        Assert.Equal(["2"], await browser.Texts(SelectedStep));
        await browser.Press("Home");
        Assert.Equal(["Step C.2/1: REGISTER"], await browser.Texts(".panel h3"));

        const string IsDark = "parseInt(getComputedStyle(document.body).backgroundColor.slice(4)) < 128";
        await browser.Emulate("screen", "dark");
        Assert.True(await browser.Evaluate<bool>(IsDark));
        await browser.Emulate("print", "dark");
        Assert.False(await browser.Evaluate<bool>(IsDark));
        Assert.Contains("Step 3: 183 Session Progress", await browser.Texts(".panel h3"));
    }

    private Task<Browser> Open(params CaseResult[] results)
    {
        Runs.Play(new ReportFolder(folder.Root), results);
        return Browser.Open(folder.Path("report.html"));
    }
}
