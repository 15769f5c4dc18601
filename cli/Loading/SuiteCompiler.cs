using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using ImsGen.Generator.Hooks;
using ImsGen.Spec;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ImsGen.Cli.Loading;

/// <summary>Compiles generated code in memory. Nothing else of a run touches the compiler, so a run from the cache never loads it.</summary>
internal static class SuiteCompiler
{
    private const string Usings =
        "global using System; global using System.Collections.Generic; global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    /// <summary>The forms of C# that generated code uses.</summary>
    private const string Exercise = """
        using ImsGen.Runtime.Cases;
        public sealed class Exercise(int number)
        {
            public static Step Step { get; } = new("1", new("", "", "")) { Method = "BYE" };
            public System.Collections.Generic.IEnumerable<string?> Lines() => [$"b=AS:{number}", "t=0 0"];
            public async System.Threading.Tasks.Task Run(SystemSimulator ss) { var bye = await ss.Send(new ToSend(Step) { Rules = [] }); await ss.Perform(Step); }
        }
        """;

    private static readonly string[] Needed =
    [
        "System.Private.CoreLib",
        "System.Runtime",
        "System.Collections",
        "ImsGen.Runtime",
        "ImsGen.Sip",
    ];

    // Only errors are shown, and loading the analysis of nulls would take a tenth of a run.
    private static readonly CSharpParseOptions Syntax = new CSharpParseOptions(
        LanguageVersion.Latest,
        DocumentationMode.None
    ).WithFeatures([new("run-nullable-analysis", "never")]);

    /// <summary>A reference keeps the symbols that were read from it, so later compilations need not read them again.</summary>
    private static readonly ConcurrentDictionary<string, MetadataReference> References = new();

    public static IReadOnlyList<UserMethod> MethodsIn(IEnumerable<(string Path, string Code)> checks) =>
        [
            .. checks
                .SelectMany(file => Parse(file).GetRoot().DescendantNodes())
                .Where(UserMethods.IsImplementation)
                .Select(UserMethods.Read),
        ];

    /// <summary>Most of a compilation is .NET loading the compiler, which another core can do while the spec is read.</summary>
    public static Task WarmUp() => Task.Run(() => Compile([("exercise.cs", Exercise)], hasUserCode: false));

    public static byte[] Compile(IReadOnlyList<(string Path, string Code)> sources, bool hasUserCode)
    {
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileNameWithoutExtension(path) is var name
                && (Needed.Contains(name) || (hasUserCode && name.StartsWith("System.", StringComparison.Ordinal)))
            )
            .Select(path => References.GetOrAdd(path, file => MetadataReference.CreateFromFile(file)));
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            nullableContextOptions: NullableContextOptions.Enable,
            warningLevel: 0
        );
        using var assembly = new MemoryStream();
        var result = CSharpCompilation
            .Create(
                "ImsGen.Suite",
                sources.Concat(hasUserCode ? [("usings.cs", Usings)] : []).Select(Parse),
                references,
                options
            )
            .Emit(assembly);
        var errors = result
            .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .Take(10)
            .Select(error => CSharpDiagnosticFormatter.Instance.Format(error, CultureInfo.InvariantCulture));
        return result.Success
            ? assembly.ToArray()
            : throw new InputException($"The suite does not compile:\n{string.Join('\n', errors)}");
    }

    private static SyntaxTree Parse((string Path, string Code) file) =>
        CSharpSyntaxTree.ParseText(file.Code, Syntax, file.Path, Encoding.UTF8);
}
