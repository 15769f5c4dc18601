using ImsGen.Hosting;

namespace ImsGen.Benchmarks.Calls;

/// <summary>The SS and SIPp place the same call to the same UE, one call at a time, in a network namespace that has only loopback.</summary>
internal static class CallBenchmark
{
    private const int Calls = 1000,
        Rounds = 5;

    public static async Task Run()
    {
        var (ours, sipp) = await Job.RunIsolated(Compare, Needs.Program("sipp"));
        Figures.Show("SS", ours);
        Figures.Show("SIPp", sipp);
        Figures.AtMost("CPU against SIPp", ours.CpuMilliseconds / sipp.CpuMilliseconds, 3);
        Figures.AtMost("reaction at p99", 100 * ours.Reaction99 / RemoteUe.Profile.T1.TotalMilliseconds, 1, "% of T1");
    }

    private static async Task<Sides> Compare(string[] arguments)
    {
        using var folder = new ScratchFolder();
        using var ue = new RemoteUe();
        var scenario = folder.Write("call.xml", SippScenario.Of(await Place(ue)));
        var listen = RemoteUe.Profile.Listen;
        string[] sipp =
        [
            arguments[0],
            $"{RemoteUe.Address}",
            "-sf",
            scenario,
            "-m",
            $"{Calls}",
            "-l",
            "1",
            "-r",
            "100000",
            "-nostdin",
            "-timeout",
            "300",
            "-timeout_error",
            "-i",
            $"{listen.Address}",
            "-p",
            $"{listen.Port}",
            "-bind_local",
            "-ci",
            $"{listen.Address}",
            "-mi",
            $"{listen.Address}",
        ];
        List<Side> ours = [],
            theirs = [];
        for (var round = 0; round < Rounds; round++)
        {
            ue.Reactions();
            var before = Environment.CpuUsage.TotalTime;
            await Place(ue);
            ours.Add(Side.Of((Environment.CpuUsage.TotalTime - before).TotalSeconds, ue.Reactions()));
            theirs.Add(Side.Of((await Cost.Of(sipp)).CpuSeconds, ue.Reactions()));
        }

        return new(Side.Median(ours), Side.Median(theirs));
    }

    private static async Task<Runtime.Results.CaseResult> Place(RemoteUe ue)
    {
        await using var lab = new Lab(RemoteUe.Profile) { Control = ue };
        return await VoiceCall.Repeat(lab, Calls);
    }

    private sealed record Side(double CpuMilliseconds, double Reaction50, double Reaction99)
    {
        public static Side Of(double cpuSeconds, double[] reactions) =>
            new(cpuSeconds * 1000 / Calls, reactions.Median(), reactions.Quantile(0.99));

        public static Side Median(List<Side> rounds) =>
            new(
                rounds.Select(side => side.CpuMilliseconds).Median(),
                rounds.Select(side => side.Reaction50).Median(),
                rounds.Select(side => side.Reaction99).Median()
            );

        public override string ToString() =>
            $"{CpuMilliseconds:0.00} ms of CPU a call; reaction {Reaction50:0.00} ms at p50, {Reaction99:0.00} ms at p99";
    }

    private sealed record Sides(Side Ours, Side Sipp);
}
