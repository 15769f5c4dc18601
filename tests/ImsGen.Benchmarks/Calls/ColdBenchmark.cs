namespace ImsGen.Benchmarks.Calls;

/// <summary>The first case of a new process, as a tester runs it: a registration with AKA and then 7.13, with the UE in another process.</summary>
internal static class ColdBenchmark
{
    private const int Rounds = 7;

    public static async Task Run(Workshop workshop)
    {
        var project = await workshop.Project(Samples.Part5);
        await Job.Output(["dotnet", "build", project, "--no-restore"]);
        var profile = $"{workshop.NewPath()}.json";
        File.WriteAllText(
            profile,
            $$"""
            {
              "security": "aka",
              "credentials": { "k": "000102030405060708090a0b0c0d0e0f", "opc": "101112131415161718191a1b1c1d1e1f" },
              "control": ["bash", "-c", "[ $0 = radio ] || echo $0 >/dev/udp/{{RemoteUe.Button.Address}}/{{RemoteUe.Button.Port}}"]
            }
            """
        );
        (string Name, string[] Command)[] hosts =
        [
            ("imsgen run", [await workshop.Imsgen, "run", Samples.Part5, "--case", "7.13", "--ue", profile]),
            (
                "dotnet test",
                ["dotnet", "test", project, "--no-build", "--filter", "Clause=7.13", "-e", $"IMSGEN_UE={profile}"]
            ),
        ];
        foreach (var (name, command) in hosts)
        {
            var slowest = (await Job.RunIsolated(Time, [profile, .. command])).Milliseconds;
            Figures.Show(
                $"{name}, slowest reaction of each process",
                $"{string.Join(", ", slowest.Select(time => $"{time:0}"))} ms"
            );
            Figures.AtMost(
                "their median",
                100 * slowest.Median() / RemoteUe.Profile.T1.TotalMilliseconds,
                5,
                "% of T1"
            );
        }
    }

    private static async Task<Slowest> Time(string[] arguments)
    {
        // A cold UE would add its own first steps to the times that it takes.
        using var ue = new RemoteUe(arguments[0]);
        await Job.Output(arguments[1..]);
        List<double> slowest = [];
        for (var round = 0; round < Rounds; round++)
        {
            ue.Restart();
            var cache = Directory.CreateDirectory(Environment.GetEnvironmentVariable("IMSGEN_CACHE"));
            cache.Delete(recursive: true);
            await Job.Output(arguments[1..]);
            slowest.Add(ue.Reactions().Max());
        }

        return new(slowest);
    }

    private sealed record Slowest(List<double> Milliseconds);
}
