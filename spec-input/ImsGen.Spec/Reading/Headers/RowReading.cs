using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Conditions;
using ImsGen.Spec.Reading.Parsing;

namespace ImsGen.Spec.Reading.Headers;

/// <summary>The meaning of one header or parameter row, apart from the rows around it.</summary>
internal sealed record RowReading
{
    private static readonly ConditionalWeakTable<ContentRow, RowReading> Cache = new();
    private static readonly Regex NoteMark = Words.Pattern(
        @" ?[(\[](?:see )?NOTES? ?(?<note>\d+)(?:(?:, ?| and )(?<note>\d+))*(?:[)\]]|$)|(?<=; )(?:see )?NOTE (?<note>\d+)(?=\))"
    );
    private static readonly Regex Release = Words.Pattern(@"^(?:(?:from )?Rel-?\d+(?: onwards)?|[\s,-])*$");
    private static readonly Regex EntryLabel = Words.Pattern(@"^via-parm(?<entry>[1-9]):?$");

    /// <summary>Null when the Cond cell is not understood.</summary>
    public ConditionCell? Condition { get; private init; }

    public HeaderRemark? Remark { get; private init; }

    /// <summary>From 0, for a label such as "via-parm2" that opens another value of the header.</summary>
    public int? OpensEntry { get; private init; }

    public Seq<Demand> Demands { get; private init; }

    public Seq<string> Notes { get; private init; }

    public bool IsUnderstood { get; private init; }

    public static RowReading Of(ContentRow row) => Cache.GetValue(row, Read);

    /// <summary>The Rel and Reference cells only say where a row comes from. Words that limit the row, such as "Rel-8 only", say more.</summary>
    public static bool HasPlainSource(ContentRow row) =>
        Release.IsMatch(row.Release)
        && (!row.Reference.Any(char.IsLetter) || RemarkGrammar.References.Readings(row.Reference).Any());

    /// <summary>The words of a Value/remark cell, without its marks for notes.</summary>
    public static string WordsOf(string cell) => NoteMark.Replace(cell, "").Trim();

    public override string ToString() =>
        this switch
        {
            { IsUnderstood: false } => "not understood",
            { Demands.Count: > 0 } => Demands.Select(demand => demand.ToString()).Joined("; "),
            _ => Remark?.ToString() ?? "",
        };

    private static RowReading Read(ContentRow row)
    {
        var cell = row.Value.Joined(" ");
        var words = WordsOf(cell);
        var reading = new RowReading
        {
            Condition = ConditionCell.Read(row.Condition),
            Notes = NoteMark.Each(cell).SelectMany(mark => mark.All("note")).ToSeq(),
        };
        var isPlaced = reading.Condition is not null && HasPlainSource(row) && !row.Header.Contains(' ');
        var entry = EntryLabel.Match(row.Parameter);
        if (row.Parameter.Length == 0 || entry.Success)
        {
            var remark = RemarkGrammar.Remark.Read(words);
            if (remark is not null || words.Length == 0)
            {
                return reading with
                {
                    Remark = remark,
                    OpensEntry = entry.Success ? entry.Number("entry") - 1 : null,
                    IsUnderstood = isPlaced,
                };
            }
        }

        var demands = Field.Read(row.Header, row.Parameter) is { } field
            ? ValueCell.Read(field, words) ?? CellNotes.Read(field, row.Value)
            : null;
        return reading with { Demands = (demands ?? []).ToSeq(), IsUnderstood = demands is not null && isPlaced };
    }
}
