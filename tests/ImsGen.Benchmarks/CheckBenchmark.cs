namespace ImsGen.Benchmarks;

/// <summary>The check of a large spec, beside the same by the first release.</summary>
internal static class CheckBenchmark
{
    private const int Cases = 1000;
    private const int Rounds = 3;

    public static async Task Run(Workshop workshop)
    {
        var (released, current, spec) = (await workshop.FirstRelease, await workshop.Imsgen, workshop.NewPath());
        await Job.Output([released, "import", workshop.MadeUpSpec(Cases), "--out", spec]);
        var costs = await Cost.InTurns(
            Rounds,
            () => Cost.Of([released, "check", spec]),
            () => Cost.Of([current, "check", spec])
        );
        Figures.Show("1,000 cases, release 0.1.0", costs[0]);
        Figures.Show("1,000 cases, this version", costs[1]);
        Figures.AtMost("time against the release", costs[1].Seconds / costs[0].Seconds, 0.5);
    }
}
