namespace ImsGen.Generator.Emit;

/// <summary>What differs between the versions of xunit.</summary>
/// <param name="Assembly">A project that references it uses this version.</param>
/// <param name="Fact">The attribute of a test that may skip while it runs.</param>
/// <param name="SkipIf">The method that skips it.</param>
/// <param name="Cancellation">The token by which the runner interrupts a test.</param>
internal sealed record TestFramework(string Assembly, string Fact, string SkipIf, string Cancellation)
{
    /// <summary>The newest comes first, since the package brings parts of xunit 2 to every project.</summary>
    public static IReadOnlyList<TestFramework> All { get; } =
    [
        new(
            "xunit.v3.core",
            "Fact",
            "global::Xunit.Assert.SkipWhen",
            "global::Xunit.TestContext.Current.CancellationToken"
        ),
        new("Xunit.SkippableFact", "SkippableFact", "global::Xunit.Skip.If", "default"),
    ];

    /// <summary>Null for a project that is no test project.</summary>
    public static TestFramework? Among(IEnumerable<string> references) =>
        All.FirstOrDefault(framework => references.Contains(framework.Assembly));
}
