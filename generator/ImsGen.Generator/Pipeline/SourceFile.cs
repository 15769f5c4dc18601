using ImsGen.Generator.Emit;
using ImsGen.Spec.Model;
using ImsGen.Spec.Storage;

namespace ImsGen.Generator.Pipeline;

/// <summary>One generated file. With a <paramref name="Framework"/>, only a project that uses it gets the file.</summary>
internal sealed record SourceFile(string Name, string Code, TestFramework? Framework = null)
{
    /// <summary>Named for the clause, as in "34.229-5-7.13.g.cs".</summary>
    public static SourceFile Of(Clause clause, string kind, string code) =>
        new($"{ClauseJson.FileName(clause)[..^5].Replace('~', '-')}.{kind}.cs", code);
}
