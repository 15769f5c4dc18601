using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Sms;

namespace ImsGen.Spec.Reading.Bodies;

/// <summary>What one line says of a body that is a list of named fields: an SMS or a message summary.</summary>
internal sealed record FieldLine(Seq<Demand> Demands)
{
    /// <summary>The default message that gives further fields.</summary>
    public Citation? Cites { get; init; }

    public override string ToString() =>
        Demands.Select(demand => demand.ToString()).Joined("; ") + (Cites is null ? "" : $", as {Cites}");
}

/// <param name="Words">As the cell has them.</param>
/// <param name="Meaning">Null if they are not understood.</param>
/// <param name="Kind">The kind of cell that reads them.</param>
internal sealed record WrittenField(string Words, FieldLine? Meaning, CellKind Kind)
{
    private const string Dash = " - ";

    /// <summary>Null for a row that describes neither an SMS nor a message summary.</summary>
    public static IReadOnlyList<WrittenField>? AllIn(ContentRow row)
    {
        if (SmsGrammar.IsIn(row))
        {
            return [.. SmsLines(row).Select(words => new WrittenField(words, SmsGrammar.Read(words), CellKind.Sms))];
        }

        var lines = row.Value.Select(WithoutBullet).ToList();
        return SummaryGrammar.IsIn(lines) && row.Parameter.Length == 0 ? SummaryGrammar.Read(lines) : null;
    }

    public override string ToString() => Meaning?.ToString() ?? $"not understood: {Words}";

    private static string WithoutBullet(string line) => line.TrimStart('-', '–', ' ', '\t');

    /// <summary>A row may name the field itself. A list that has lost its line breaks still has its dashes.</summary>
    private static IEnumerable<string> SmsLines(ContentRow row)
    {
        var name = row.Parameter.Length > 0 || BodyReading.IsBodyHeader(row.Header) ? row.Parameter : row.Header;
        var lines = row.Value.Select(WithoutBullet).ToList();
        if (name.Length > 0 && lines is [var first, ..])
        {
            lines[0] = $"{name}: {first}";
        }

        return lines.SelectMany(line =>
            line.Contains('"') ? [line] : line.Split([Dash], StringSplitOptions.RemoveEmptyEntries)
        );
    }
}
