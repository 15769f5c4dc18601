using ImsGen.Spec.Linking;
using static ImsGen.Generator.Emit.Syntax;

namespace ImsGen.Generator.Emit;

/// <summary>The xunit test that runs a case. It is a thin wrapper, with traits to filter by.</summary>
internal static class TestEmitter
{
    /// <summary>What every test calls. It is generated because the runtime knows nothing of xunit.</summary>
    public static string Runner(TestFramework framework) =>
        $$"""
            {{CaseEmitter.Header}}

            namespace ImsGen.Cases;

            internal static class CaseTests
            {
                public static async global::System.Threading.Tasks.Task Run(global::ImsGen.Runtime.Cases.TestCase testCase)
                {
                    var outcome = await global::ImsGen.Hosting.TestHost.Run(testCase, {{framework.Cancellation}});
                    {{framework.SkipIf}}(outcome.IsSkipped, outcome.Message);
                    global::Xunit.Assert.True(outcome.IsAcceptable, outcome.Message);
                }
            }

            """;

    public static string Emit(LinkedCase linked, TestFramework framework)
    {
        var clause = linked.Clause;
        var name = CaseNames.Class(clause);
        var code = CodeWriter
            .ForFile(clause.Spec, ["Xunit"])
            .Gap()
            .Line("[Collection(\"ImsGen\")]")
            .Line($"[Trait(\"Spec\", {Quote(clause.Spec)})]")
            .Line($"[Trait(\"Clause\", {Quote(clause.Number)})]");
        foreach (var purpose in linked.Purposes)
        {
            code.Line($"[Trait(\"TP\", {Quote($"{clause.Number}/{purpose.Id}")})]");
        }

        code.Block($"public sealed class {name}_Test", () =>
            code.Line($"[{framework.Fact}(DisplayName = {Quote($"{clause.Number} {clause.Title}".Trim())})]")
                .Line($"public global::System.Threading.Tasks.Task Run() => CaseTests.Run(new {name}());")
        );
        return code.ToString();
    }
}
