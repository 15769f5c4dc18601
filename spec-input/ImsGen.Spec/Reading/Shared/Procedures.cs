using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Prose;
using ImsGen.Spec.Reading.Steps;
using static ImsGen.Spec.Reading.Shared.Basics;
using static ImsGen.Spec.Reading.Shared.Pointers;

namespace ImsGen.Spec.Reading.Shared;

/// <summary>Words that cite an annex, or a procedure of the radio specs.</summary>
internal static class Procedures
{
    /// <summary>An annex or some of its steps.</summary>
    public static Production<Citation> Cited { get; } =
        new("annex or its steps", () =>
            [
                new($"{Span} ['(' {Messages.MessageNamed} ')'] [{Link}] [{Noun} [{Link}]] {Annex}", parts =>
                    Within(parts.Get(Span), parts)
                ),
                new($"[{Noun} [{Link}]] {Annex} {Extent}", parts => Within(parts.Get(Extent), parts)),
                new($"[{Noun} [{Link}]] {Annex} [procedure]"),
            ]
        );

    /// <summary>"Conditions A1, A3 and A4". A condition may be followed by its title.</summary>
    public static Production<Seq<string>> CitedConditions { get; } =
        new("conditions", () =>
            [
                new($"condition [:] {CitedCondition} ([and | or] [condition] {CitedCondition})*", parts =>
                    parts.All(CitedCondition).ToSeq()
                ),
            ]
        );

    /// <summary>A procedure to run: one of an annex, or one of the radio tester.</summary>
    public static Production<Claims> Procedure { get; } =
        new("procedure", () =>
            [
                new($"{Cited}", parts => new Claim.Runs(parts.Get(Cited))),
                new(
                    $"[{Span} [{Link}]] [{Noun} [{Link}]] {RadioClause} [procedure | '(' {Noun} ')'] [{Extent}] [{ForAccess}]",
                    Radio
                ),
            ]
        );

    public static Production<string> AnnexNumber { get; } =
        Like("annex number", @"[A-K]\.\d{1,2}[a-zA-Z]?(?:\.\d{1,2}[a-zA-Z]?)*");

    /// <summary>"for a UE with E-UTRA support", which says whose radio procedure it is.</summary>
    public static Production<bool> ForAccess { get; } =
        new("access", () =>
            [
                new(
                    $"(for | to) (UE (with (E-UTRA | NR) support | [that] support (E-UTRA | NR)) | (E-UTRA | NR) capable UE) ['(' [{SpecNumber}] {IcsItem} ')']",
                    true
                ),
            ]
        );

    /// <summary>A table or a clause of TS 36.508 or TS 38.508-1, as its number.</summary>
    public static Production<string> RadioClause { get; } =
        new("clause of a radio spec", () =>
            [
                new($"{SpecNumber} [table | clause | cl. | cl] {RadioNumber}", RadioNumberOf),
                new($"[table | clause | cl. | cl] {RadioNumber} [of | in | from] {SpecNumber}", RadioNumberOf),
            ]
        );

    public static Production<bool> OnlyForGiba { get; } =
        new("for GIBA only", () => [new($"[only] [for | with | in-case-of] (GIBA | early IMS security) [only]", true)]);

    private static Production<string> RadioNumber { get; } = Like("radio clause number", @"\d[\w.]*\.\w+(?:-\d+)?");

    private static Production<Citation> Annex { get; } =
        new("annex", () =>
            [
                new($"[{SpecNumber} [table in]] [annex | clause] {AnnexNumber}", OfSpec),
                new(
                    $"[annex] C.2 or ([annex] C.2a '(' {OnlyForGiba} ')' | {OnlyForGiba} [annex] C.2a)",
                    new Citation("C.2")
                ),
                new($"[table in] [annex | clause] {AnnexNumber} (of | in) {SpecNumber}", OfSpec),
            ]
        );

    private static Production<bool> Noun { get; } =
        new("procedure or its steps", () =>
            [
                new(
                    $"[same] [generic] [test | expected] ([IMS] registration [procedure] | procedure | step | message)",
                    true
                ),
            ]
        );

    private static Production<bool> Link { get; } = new("of", () => [new($"({AsIn} | of | in | from)", true)]);

    /// <summary>Steps with no hole between them.</summary>
    private static Production<StepIds> Span { get; } =
        new("span of steps", () =>
            [
                new($"{StepList}", parts => StepIds.Joined(parts.Get(StepList))),
                new($"message {StepRange}"),
                new($"all step", new StepIds("", "")),
            ]
        );

    /// <summary>An empty id stands for the start or the end.</summary>
    private static Production<StepIds> Extent { get; } =
        new("extent", () =>
            [
                new($"[from] {Span}"),
                new($"'(' {Span} ')'"),
                new($"[performed] (up-to | until | through | as far as) [and including] {OneStep}", parts =>
                    new("", parts.Get(OneStep))
                ),
                new(
                    $"([performed] (up-to | until | through | to) [and including] [its] (last step | final step | end) | in full)",
                    new StepIds("", "")
                ),
            ]
        );

    public static Production<string> CitedCondition { get; } =
        new("condition", () =>
            [
                new($"{ConditionId} [{Quotation}]", TitledCondition),
                new($"{ConditionId} '(' {Conditions.DefinitionGrammar.Definition} ')'"),
            ]
        );

    private static Production<string> ConditionId { get; } = Like("condition id", @"[A-Z]\d{1,3}[a-z]?");

    /// <summary>A title must itself be the explanation of a condition.</summary>
    private static string? TitledCondition(Parts parts) =>
        parts.Find(Quotation) is { } title && Conditions.DefinitionGrammar.Definition.Read(title) is null
            ? null
            : parts.Each<string>()[0];

    private static Citation? OfSpec(Parts parts) =>
        parts.Or(SpecNumber, "") is var spec && (spec.Length == 0 || spec.Starts("34.229-"))
            ? new(parts.Get(AnnexNumber)) { Spec = spec }
            : null;

    private static Citation Within(StepIds steps, Parts parts) =>
        parts.Get(Annex) with
        {
            FirstStep = steps.First,
            LastStep = steps.Last,
        };

    private static string? RadioNumberOf(Parts parts) =>
        parts.Get(SpecNumber) is "36.508" or "38.508" or "38.508-1" or "34.108" ? parts.Get(RadioNumber) : null;

    private static Claims? Radio(Parts parts) =>
        parts.Each<StepIds>() is { Count: < 2 } steps
            ? RadioProcedures.Of(parts.Get(RadioClause), steps.FirstOrDefault())
            : null;
}
