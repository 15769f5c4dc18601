namespace ImsGen.Spec.Reading.Steps;

/// <summary>A stretch of a step table. An empty id leaves that end open.</summary>
/// <param name="After">The step after which it starts.</param>
/// <param name="Until">The step that ends it.</param>
/// <param name="IncludesEnd">It lasts until that step is over.</param>
internal sealed record Window(string After = "", string Until = "", bool IncludesEnd = false)
{
    public override string ToString() =>
        (After.Length > 0 ? $" after step {After}" : "")
        + (Until.Length > 0 ? $" {(IncludesEnd ? "up to" : "before")} step {Until}" : "");
}
