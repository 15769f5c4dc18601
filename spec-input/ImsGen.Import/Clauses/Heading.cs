using System.Text.RegularExpressions;
using ImsGen.Import.Blocks;

namespace ImsGen.Import.Clauses;

/// <summary>A numbered heading, whether a style or a hand made it.</summary>
/// <param name="Number">Such as "7", "7.4a" or "A.2.1"; the letter alone for an annex.</param>
/// <param name="Title">Empty when the title stands on the next line.</param>
/// <param name="Source">The paragraph, for when it proves to be prose after all.</param>
internal sealed partial record Heading(string Number, string Title, Paragraph Source)
{
    private const int LongestHeading = 400;

    /// <summary>Only its words make it look like a heading, or its number could be that of a list item.</summary>
    public bool IsDoubtful =>
        Source is { Style: not ParagraphStyle.Heading, Tabbed: false }
        || (char.IsAsciiDigit(Number[0]) && !Number.Contains('.'));

    /// <summary>The document does not show it. A table's number gave it away.</summary>
    public bool IsImplied { get; private init; }

    public bool IsVoid => Title.Trim('.', '(', ')').Equals("Void", StringComparison.OrdinalIgnoreCase);

    public static Heading? Of(Paragraph paragraph)
    {
        var text = paragraph.Text;
        if (
            paragraph.Bulleted
            || paragraph.Style == ParagraphStyle.Contents
            || text.Length > LongestHeading
            || Numbered().Match(text) is not { Success: true } match
        )
        {
            return null;
        }

        var (number, title) = (Placeholder(match.Groups["number"].Value), match.Groups["title"].Value);
        var styled = paragraph.Style == ParagraphStyle.Heading;
        var heading = new Heading(number, title, paragraph);

        // "2.SS sends" is a list item, "200 OK (Step 5)" is a caption, and "1 NR Cell" is prose.
        if (match.Groups["word"].Success && !styled && !(paragraph.Tabbed && paragraph.Style == ParagraphStyle.Body))
        {
            return null;
        }

        var plausible = number.Contains('.')
            ? styled || heading.IsVoid || title == "" || (TitleWords().IsMatch(title) && !PageNumber().IsMatch(title))
            : match.Groups["annex"].Success
                || (
                    styled
                    && title != ""
                    && char.IsAsciiDigit(number[0])
                    && (paragraph.Tabbed || !Prose.IsStepCaption(text))
                );
        return plausible ? heading : null;
    }

    /// <summary>The heading that a table with this caption stands under. Null if the caption does not say.</summary>
    public static Heading? ImpliedBy(Paragraph caption)
    {
        if (Prose.TableNumber(caption.Text).Split('-') is not [var number, _] || !number.Contains('.'))
        {
            return null;
        }

        var holdsSteps = caption.Text.Contains("behavio", StringComparison.OrdinalIgnoreCase);
        var title = holdsSteps ? "Test procedure sequence" : "Specific message contents";
        var source = caption with { Style = ParagraphStyle.Heading };
        return new Heading(number, Draft.IsInProcedureAnnex(number) ? "" : title, source) { IsImplied = true };
    }

    public static string Parent(string number) => number[..Math.Max(number.LastIndexOf('.'), 0)];

    public static bool IsWithin(string number, string outer) =>
        number.StartsWith(outer + ".", StringComparison.Ordinal);

    // A CR leaves the number of a new clause to the editor: "7.X", "7.[y]", "7.?".
    private static string Placeholder(string number) =>
        string.Concat(number.Where(sign => sign is not ('[' or ']' or '<' or '>'))).Replace('?', 'X');

    [GeneratedRegex(
        @"^(?:(?<annex>Annex) (?<number>[A-Z]{1,2}) ?(?:\(\w+\):?|:)"
            + @"|(?<number>(?:[0-9]{1,2}[A-Za-z]?|[A-Z]{1,2}(?=\.[0-9XYZxyz?]))"
            + @"(?:\.(?:[0-9]{1,3}[A-Za-z]{0,3}(?:_[0-9]+)?|[XYZxyz]{1,3}[0-9]{0,2}[a-z]?|\?{1,3}"
            + @"|[\[<][A-Za-z0-9]{1,3}[\]>]|(?<word>[A-Za-z]{1,3}[0-9]{0,2})))*)"
            + @"\.?(?= |$)) ?(?<title>.*)$"
    )]
    private static partial Regex Numbered();

    // It begins as a title does, "eCall" and "re-INVITE" too, and does not end as a sentence does.
    [GeneratedRegex(@"^([\p{Lu}0-9]|\p{Ll}+-?\p{Lu}).*[^.,;]$")]
    private static partial Regex TitleWords();

    [GeneratedRegex(@"(\. ?){3,}[0-9]+$")]
    private static partial Regex PageNumber();
}
