using System.Diagnostics;
using System.Reflection;
using System.Text.Json;

namespace ImsGen.Benchmarks.Support;

/// <summary>Runs a static method of this program in a new process, where nothing is warm.</summary>
internal static class Job
{
    public const string Switch = "--job";

    public static string[] Command(Delegate method, params string[] arguments) =>
        [Environment.ProcessPath, Switch, method.Method.DeclaringType.FullName, method.Method.Name, .. arguments];

    public static async Task<T> Run<T>(Func<string[], Task<T>> method, params string[] arguments) =>
        JsonSerializer.Deserialize<T>(await Output(Command(method, arguments)));

    /// <summary>In a network namespace that has only loopback, where fixed ports are free.</summary>
    public static async Task<T> RunIsolated<T>(Func<string[], Task<T>> method, params string[] arguments)
    {
        string[] unshare = [Needs.Program("unshare"), Environment.IsPrivilegedProcess ? "-n" : "-rn"];
        string[] withLoopback = ["sh", "-c", "ip link set lo up && exec \"$@\"", "sh"];
        return JsonSerializer.Deserialize<T>(
            await Output([.. unshare, .. withLoopback, .. Command(method, arguments)])
        );
    }

    public static async Task<string> Output(string[] command, int exitCode = 0)
    {
        var finished = await ChildProcess.Run(new ProcessStartInfo(command[0], command[1..]), timeoutSeconds: 1800);
        return finished.ExitCode == exitCode
            ? finished.Output
            : throw new InvalidOperationException($"{string.Join(' ', command)}: {finished}");
    }

    public static async Task Serve(string type, string method, string[] arguments)
    {
        var task = (Task)
            Type.GetType(type)
                .GetMethod(method, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
                .Invoke(null, [arguments]);
        await task;
        if (
            task.GetType().GetProperty("Result")?.GetValue(task) is { } result
            && result.GetType().Assembly == typeof(Job).Assembly
        )
        {
            Console.WriteLine(JsonSerializer.Serialize(result));
        }
    }
}
