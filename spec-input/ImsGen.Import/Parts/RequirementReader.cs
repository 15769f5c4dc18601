using System.Text.RegularExpressions;
using ImsGen.Import.Blocks;
using ImsGen.Import.Clauses;
using ImsGen.Spec.Model;

namespace ImsGen.Import.Parts;

/// <summary>Picks the references out of the conformance requirements, one for each clause cited. The quoted text is another spec's.</summary>
internal static partial class RequirementReader
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static Seq<string> Read(List<Section> sections)
    {
        var references = sections
            .SelectMany(section =>
                section.Blocks.OfType<Paragraph>().Select(paragraph => Citation(paragraph.Text, section.Kind))
            )
            .SelectMany(Split)
            .Distinct()
            .ToList();

        // "[TS 24.229 release 9 end]" cites nothing new.
        var placed = references
            .Where(reference => reference.Place != "")
            .Select(reference => reference.Document)
            .ToHashSet();
        return references
            .Where(reference => reference.Place != "" || !placed.Contains(reference.Document))
            .Select(reference =>
                reference.Place == "" ? reference.Document : $"{reference.Document}, {reference.Place}"
            )
            .ToSeq();
    }

    private static string Citation(string text, SectionKind section) =>
        text switch
        {
            ['[', ..] when text.LastIndexOf(']') is > 0 and var end => text[
                1..(text.Length - end < 4 ? end : text.IndexOf(']'))
            ],
            _ when text.StartsWith("Reference", StringComparison.Ordinal)
                    || (section == SectionKind.References && !Prose.IsNote(text)) => text,
            _ => "",
        };

    private static IEnumerable<(string Document, string Place)> Split(string citation)
    {
        var pieces = Document().Split(Aside().Replace(citation, " "));
        for (var i = 1; i < pieces.Length; i += 2)
        {
            var document = Series().Replace(pieces[i], "$1 ");
            var places = Place()
                .Matches(pieces[i + 1])
                .Select(place =>
                    $"{(place.Groups["kind"].Success ? place.Groups["kind"].Value.ToLowerInvariant() : "clause")} {place.Groups["id"]}"
                );
            foreach (var place in places.DefaultIfEmpty(""))
            {
                yield return (document, place);
            }
        }
    }

    [GeneratedRegex(@"\[\w{1,4}\]|\brel(?:ease |-)[0-9]+", AnyCase)]
    private static partial Regex Aside();

    [GeneratedRegex(
        @"\b((?:T[SR] ?[0-9]{2}\.[0-9]{3}(?:-[0-9]+)?|RFC ?[0-9]{3,5}|(?:GSMA )?(?:PRD )?(?:IR|NG)\.[0-9]+)(?: [Vv][0-9]+(?:\.[0-9]+)*)?)"
    )]
    private static partial Regex Document();

    [GeneratedRegex("^(T[SR]|RFC) ?")]
    private static partial Regex Series();

    [GeneratedRegex(
        @"(?:(?<kind>(?i:annex|table|figure)) |(?<![\w.])|(?<=\bcl\.?|clause))"
            + @"(?<id>(?:[0-9]{1,2}[A-Za-z]?|[A-Z]{1,2}(?=\.[0-9])|(?<=(?i:annex) )[A-Z]{1,2})"
            + @"(?:\.[0-9]+[A-Za-z]*)*(?:-[0-9]+(?![.0-9]))?)(?!\w)",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex Place();
}
