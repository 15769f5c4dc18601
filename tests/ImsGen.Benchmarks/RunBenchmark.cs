namespace ImsGen.Benchmarks;

/// <summary>From a change request to its verdict: the tool beside a test project that is restored, with a warm compiler server.</summary>
internal static class RunBenchmark
{
    public static async Task Run(Workshop workshop)
    {
        var request = Samples.Real("cr-7.13");
        var (imsgen, project, cache) = (
            await workshop.Imsgen,
            await workshop.Project(request),
            Directory.CreateDirectory(workshop.Path("cache"))
        );
        string[] run = [imsgen, "run", request],
            test = ["dotnet", "test", project];
        DateTime Compiled() => cache.GetFiles("*.suite").Single().LastWriteTimeUtc;
        await Job.Output(test);
        var compiledAgain = 0;

        var costs = await Cost.InTurns(
            7,
            () =>
            {
                cache.Delete(recursive: true);
                return Cost.Of(run);
            },
            async () =>
            {
                var (before, cost) = (Compiled(), await Cost.Of(run));
                compiledAgain += Compiled() == before ? 0 : 1;
                return cost;
            },
            () =>
            {
                Directory.Delete(Path.Combine(project, "bin"), recursive: true);
                Directory.Delete(Path.Combine(project, "obj/Debug"), recursive: true);
                return Cost.Of(test);
            }
        );
        Figures.Show("imsgen run, with an empty cache", costs[0]);
        Figures.Show("imsgen run, repeated", costs[1]);
        Figures.Show("dotnet test, with its build", $"{costs[2].Seconds:0.00} s");
        Figures.AtMost("time against dotnet test", costs[0].Seconds / costs[2].Seconds, 0.3);
        Figures.AtMost("repeats that compiled", compiledAgain, 0, "runs");
    }
}
