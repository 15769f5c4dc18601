namespace ImsGen.Cli.Loading;

internal static class SideBySide
{
    /// <summary>For fewer items, starting other threads costs more than it saves.</summary>
    private const int Fewest = 16;

    /// <summary>What each item gives, in their order, worked out on all cores.</summary>
    public static List<TResult> Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work) =>
        items.Count < Fewest ? [.. items.Select(work)] : OnAllCores(items, work);

    private static List<TResult> OnAllCores<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        var results = new TResult[items.Count];
        Parallel.For(0, items.Count, index => results[index] = work(items[index]));
        return [.. results];
    }
}
