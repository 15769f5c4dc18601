using ImsGen.Spec.Linking;
using ImsGen.Spec.Model;

namespace ImsGen.Generator.Emit;

/// <summary>Picks the procedure that registers a UE, by its security and by the part of the spec that a case is from.</summary>
internal static class RegistrationEmitter
{
    private static readonly (string Security, string ForPart, string Spec, string Number)[] Choices =
    [
        ("Aka", Library.Part1, Library.Part1, "C.2"),
        ("Aka", "", Library.Part5, "A.2"),
        ("Giba", "", Library.Part1, "C.2a"),
        ("Digest", "", Library.Part1, "C.2b"),
    ];

    public static string Call(string spec) => $"global::ImsGen.Cases.Registrations.For({Syntax.Quote(spec)}, security)";

    /// <param name="library">Gives the imported procedure where there is one.</param>
    /// <param name="only">The one security that is needed; null for all.</param>
    public static (string Code, List<Clause> Procedures) Emit(Library library, string? only = null)
    {
        var chosen = Choices
            .Where(choice => only is null || choice.Security == only)
            .Select(choice => (choice.Security, choice.ForPart, Clause: library.Find(choice.Spec, choice.Number)!))
            .ToList();
        var code = new CodeWriter()
            .Line(CaseEmitter.Header)
            .Gap()
            .Line("namespace ImsGen.Cases;")
            .Gap()
            .Line("using global::ImsGen.Runtime.Cases;")
            .Line("using global::ImsGen.Runtime.Profiles;");
        code.Gap()
            .Block("internal static class Registrations", () => code.Block(
                    "public static Procedure? For(string spec, Security security) => security switch",
                    () =>
                    {
                        foreach (var (security, part, clause) in chosen)
                        {
                            var guard = part.Length > 0 ? $" when spec == {Syntax.Quote(part)}" : "";
                            var type = $"{CaseNames.Namespace(clause.Spec)}.Procedure_{Syntax.Part(clause.Number)}";
                            code.Line($"Security.{security}{guard} => new global::{type}(),");
                        }

                        code.Line("_ => null,");
                    },
                    close: "};"
                ));
        return (code.ToString(), [.. chosen.Select(choice => choice.Clause with { Kind = ClauseKind.Procedure })]);
    }
}
