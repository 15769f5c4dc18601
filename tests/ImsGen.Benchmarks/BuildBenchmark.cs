namespace ImsGen.Benchmarks;

/// <summary>The whole build of a large suite, beside the same build by the first release.</summary>
internal static class BuildBenchmark
{
    private const int Cases = 500;
    private const int Rounds = 3;

    public static async Task Run(Workshop workshop)
    {
        var document = workshop.MadeUpSpec(Cases);
        var released = await workshop.Project(document, await workshop.FirstRelease);
        var current = await workshop.Project(document);
        var costs = await Cost.InTurns(Rounds, () => Build(released), () => Build(current));
        Figures.Show("500 cases, release 0.1.0", costs[0]);
        Figures.Show("500 cases, this version", costs[1]);
        Figures.AtMost("time against the release", costs[1].Seconds / costs[0].Seconds, 0.5);
    }

    // From nothing but the restore, and in a compiler process of its own, which no earlier round has warmed.
    private static Task<Cost> Build(string project) =>
        Cost.Of([
            "dotnet",
            "build",
            project,
            "--no-restore",
            "--no-incremental",
            "-nodeReuse:false",
            "-p:UseSharedCompilation=false",
        ]);
}
