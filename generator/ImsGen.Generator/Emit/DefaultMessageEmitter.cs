using ImsGen.Spec.Linking;
using ImsGen.Spec.Linking.Contents;
using ImsGen.Spec.Model;
using ImsGen.Spec.Reading;
using ImsGen.Spec.Reading.Headers;

namespace ImsGen.Generator.Emit;

/// <summary>The class of a default message: each rule once, and a list of them for each set of conditions that some step has.</summary>
internal static class DefaultMessageEmitter
{
    public static string Reference(DefaultCall call) => $"{CaseNames.Annex(call.Spec, call.Number)}.{Name(call)}";

    /// <summary>Two calls must never get one name, so the ids that go into it have to be plain.</summary>
    public static bool CanName(DefaultCall call) =>
        call.Cited.All(id => id is [_, >= '0' and <= '9', ..] && Syntax.Part(id) == id && !id.Contains('_'));

    public static string Emit(Clause message, IEnumerable<DefaultCall> calls, Library library)
    {
        var tables = new TableNames();
        var rules = new NameScope<HeaderRule>("Field", "Value", "When", "Earlier", "Tables", "Rule", "XmlShape");
        var hasXml = calls.SelectMany(call => library.RulesOf(call)).Any(rule => rule.Value.Kind == ValueKind.Xml);
        string[] bodies = hasXml ? ["ImsGen.Runtime.Bodies"] : [];
        var code = CodeWriter.ForFile(message.Spec, ["System.Collections.Generic", .. bodies, "ImsGen.Runtime.Rules"]);
        code.Summary($"{Place.NameOf(message)}, {message.Title}.")
            .Block($"public sealed partial class {CaseNames.AnnexClass(message.Number)}", () =>
            {
                foreach (var call in calls.OrderBy(Name, StringComparer.Ordinal))
                {
                    var listed = library.RulesOf(call).Select(rule => rules.Of(rule, () => Name(rule)));
                    code.Line($"public static IReadOnlyList<Rule> {Name(call)} => [{listed.Joined(", ")}];");
                }

                code.Gap();
                foreach (var (rule, name) in rules.All)
                {
                    code.Line($"private static Rule {name} {{ get; }} = {RuleEmitter.Rule(rule, tables)};");
                }

                tables.Emit(code);
            });
        return code.ToString();
    }

    /// <summary>Such as "Ue_200_Update_InDialog_A4".</summary>
    private static string Name(DefaultCall call)
    {
        string[] parts =
        [
            call.FromUe ? "Ue" : "Ss",
            call.Status > 0 ? call.Status.Invariant() : "",
            Syntax.Pascal(call.Method),
            call.Circumstances == Circumstances.None ? "" : call.Circumstances.ToString().Replace(", ", "_"),
            .. call.Cited,
        ];
        return parts.Where(part => part.Length > 0).Joined("_");
    }

    private static string Name(HeaderRule rule)
    {
        var field = rule.Field;
        var part = field.Name.Length > 0 && field.Header.Length > 0 ? Syntax.Pascal(field.Name) : field.Kind.ToString();
        var name = Syntax.Pascal(field.Header) + part;
        return name is [>= 'A' and <= 'Z', ..] ? name : $"Row{name}";
    }
}
