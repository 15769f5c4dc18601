using Microsoft.CodeAnalysis;

namespace ImsGen.Generator.Pipeline;

internal static class Stages
{
    /// <summary>The compiler runs one stage for all values before the next. So the first starts the work on each, and the second waits.</summary>
    public static IncrementalValuesProvider<TResult> SelectSideBySide<T, TResult>(
        this IncrementalValuesProvider<T> values,
        Func<T, TResult> work
    ) =>
        values
            .Select((value, _) => Task.Run(() => work(value), CancellationToken.None))
            .Select((working, _) => working.GetAwaiter().GetResult());
}
