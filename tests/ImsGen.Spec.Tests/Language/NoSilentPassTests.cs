using System.Globalization;
using CsCheck;
using ImsGen.Spec.Reading.Parsing;

namespace ImsGen.Spec.Tests.Language;

public class NoSilentPassTests
{
    private static readonly string[] Nonsense =
    [
        "Purple gnomes juggle.",
        "The UE hums a waltz.",
        "Colourless ideas sleep furiously",
    ];
    private static readonly string[] Denials =
    [
        "This shall not be so.",
        "The UE shall not do this.",
        "Unless it is roaming.",
        "The opposite is never allowed.",
    ];

    /// <summary>With a verb, a noun and another word.</summary>
    private static readonly string[] Shapes =
    [
        " and shall {0} the {1}.",
        " to {0} a {2} {1}.",
        " with a {1}.",
        " {2} the {1}.",
        ". The UE shall {0} the {1}.",
        ". The SS shall {2} {0} its {1}.",
        ", if the {1} is {2}.",
    ];

    public static TheoryData<string> Cases => [.. TestKit.Samples.SevenCases];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_sentence_put_into_any_cell_gives_a_gap_or_changes_a_rule(string number)
    {
        var sample = new EditedCase(number);
        var trials = Gen.Select(sample.Cells, Gen.OneOf<string>([.. Nonsense, .. Denials]), Gen.Bool).Take(100);

        None.Of(
            from trial in trials
            let edited = trial.Item3 ? $"{trial.Item2} {trial.Item1.Text}" : $"{trial.Item1.Text} {trial.Item2}"
            where sample.MeansTheSameWith(trial.Item1, edited.Trim())
            select $"{trial.Item1.Kind}: {edited}"
        );
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_clause_of_the_lexicons_own_words_gives_a_gap_or_changes_a_rule(string number)
    {
        var sample = new EditedCase(number);
        var trials = Gen.Select(sample.Cells, ClausesForeignTo(sample)).Take(200);

        None.Of(
            from trial in trials
            let edited = trial.Item1.Text.TrimEnd('.') + trial.Item2
            where sample.MeansTheSameWith(trial.Item1, edited)
            select $"{trial.Item1.Kind}: {edited}"
        );
    }

    /// <summary>Each has a noun that the case nowhere speaks of, so none can be merely true of it.</summary>
    private static Gen<string> ClausesForeignTo(EditedCase sample)
    {
        var verbs = Gen.OneOf(WordsOf("verbs", _ => true));

        // Every 200 confirms a receipt, whether or not the case has the word.
        bool IsForeign(Lexicon.Entry noun) =>
            noun.Head != "receipt" && !noun.Synonyms.Append(noun.Head).Any(sample.Says);
        var nouns = Gen.OneOf(WordsOf("nouns", IsForeign));
        var others = Gen.OneOf(WordsOf("other words", _ => true));
        return Gen.Select(Gen.OneOf(Shapes), verbs, nouns, others)
            .Select(parts =>
                string.Format(CultureInfo.InvariantCulture, parts.Item1, parts.Item2, parts.Item3, parts.Item4)
            );
    }

    private static string[] WordsOf(string section, Func<Lexicon.Entry, bool> isWanted) =>
        [
            .. Lexicon
                .Entries.Where(entry => entry.Section == section && isWanted(entry))
                .SelectMany(entry => entry.Synonyms.Append(entry.Head)),
        ];
}
