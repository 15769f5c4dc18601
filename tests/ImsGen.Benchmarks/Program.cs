using System.Globalization;
using ImsGen.Benchmarks;
using ImsGen.Benchmarks.Calls;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (args is [Job.Switch, var type, var method, .. var arguments])
{
    await Job.Serve(type, method, arguments);
    return 0;
}

using var workshop = new Workshop();
var benchmarks = new Dictionary<string, Func<Task>>
{
    ["import"] = () => ImportBenchmark.Run(workshop),
    ["scale"] = () => ScaleBenchmark.Run(workshop),
    ["check"] = () => CheckBenchmark.Run(workshop),
    ["gaps"] = () => GapsBenchmark.Run(workshop),
    ["generator"] = () => GeneratorBenchmark.Run(workshop),
    ["build"] = () => BuildBenchmark.Run(workshop),
    ["run"] = () => RunBenchmark.Run(workshop),
    ["cold"] = () => ColdBenchmark.Run(workshop),
    ["call"] = CallBenchmark.Run,
    ["soak"] = SoakBenchmark.Run,
};
if (args.FirstOrDefault(name => !benchmarks.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no benchmark \"{unknown}\". Give none for all, or some of: {string.Join(", ", benchmarks.Keys)}."
    );
    return 2;
}

foreach (var name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    Console.WriteLine($"{name}, at a load of {File.ReadAllText("/proc/loadavg").Split(' ')[0]}");
    try
    {
        await benchmarks[name]();
    }
    catch (Exception error) when (error is Xunit.SkipException or InvalidOperationException)
    {
        Figures.CannotMeasure(error.Message);
    }
}

return Figures.AllHold ? 0 : 1;
