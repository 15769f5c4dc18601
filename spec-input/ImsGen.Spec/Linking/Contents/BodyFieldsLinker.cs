using ImsGen.Spec.Checks;
using ImsGen.Spec.Linking.Sms;
using ImsGen.Spec.Model;
using ImsGen.Spec.Reading;
using ImsGen.Spec.Reading.Bodies;
using ImsGen.Spec.Reading.Conditions;
using ImsGen.Spec.Reading.Headers;

namespace ImsGen.Spec.Linking.Contents;

/// <summary>Links a body that is a list of fields. As with headers, each table changes only the fields that it names.</summary>
internal sealed class BodyFieldsLinker(StepScope scope, Situation situation)
{
    private readonly List<HeaderRule> _others = [];
    private readonly SmsRules _sms = new(scope);

    public static bool IsIn(Layer layer) => layer.Table.Rows.Any(row => FieldsOf(row) is [_, ..]);

    public static IReadOnlyList<WrittenField>? FieldsOf(ContentRow row) =>
        BodyReading.IsBody(row) ? BodyReading.Of(row).Fields : null;

    /// <param name="layers">The tables of the step.</param>
    /// <param name="cells">What one of them says of the body as a whole, which leaves nothing of the tables before it.</param>
    public List<HeaderRule> Link(IEnumerable<Layer> layers, List<BodyCell> cells)
    {
        foreach (var layer in layers.SkipWhile(layer => cells is [var first, ..] && !first.Layer.IsSame(layer)))
        {
            Overlay(RulesOf(layer, mayCite: true));
        }

        return [.. _others, .. _sms.Finish()];
    }

    private void Overlay(List<HeaderRule> table)
    {
        _others.AddRange(table.Where(rule => rule.Field.Kind != FieldKind.Sms));
        _sms.Overlay(table.Where(rule => rule.Field.Kind == FieldKind.Sms));
    }

    private List<HeaderRule> RulesOf(Layer layer, bool mayCite)
    {
        var rules = new List<HeaderRule>();
        foreach (var (row, index) in layer.Table.Rows.Numbered())
        {
            var place = layer.Place.AtRow(layer.Table, index);
            if (FieldsOf(row) is not [_, ..] fields || !Applies(layer, index, place))
            {
                continue;
            }

            scope.Rows.Add(new(place, Condition.Always));
            foreach (var field in fields)
            {
                var isWholeRow = fields.Count == 1;
                rules.AddRange(
                    RulesOf(field.Meaning, layer, isWholeRow ? place : place with { Words = field.Words }, mayCite)
                );
            }
        }

        return rules;
    }

    private List<HeaderRule> RulesOf(FieldLine? line, Layer layer, Place place, bool mayCite)
    {
        if (line is null || (line.Cites is not null && !mayCite))
        {
            scope.Miss(place, "the body is not understood");
            return [];
        }

        if (line.Cites is { } citation)
        {
            Borrow(citation, layer, place);
        }

        return new HeaderLinker(scope, situation, layer).Link(line.Demands, place);
    }

    /// <summary>The cited table lies under the one that cites it.</summary>
    private void Borrow(Citation citation, Layer layer, Place place)
    {
        if (
            scope.Library.Find(citation, layer.Clause, preferMessage: true) is not { } cited
            || !Layer.AllOf(cited).Any(IsIn)
        )
        {
            scope.ReportAndMiss(Check.UnknownAnnex, place, $"no loaded annex {citation.Clause} gives such a body");
            return;
        }

        foreach (var lender in Layer.AllOf(scope.Log.Use(cited)))
        {
            scope.Tables.Add(lender);
            var rules = RulesOf(lender, mayCite: false).Concat(new HeaderLinker(scope, situation, lender).Link());
            Overlay([.. rules.Select(rule => rule with { IsDefault = layer.IsDefault })]);
        }
    }

    /// <summary>A row stands under its own condition, and under that of an empty row which opens its group.</summary>
    private bool Applies(Layer layer, int index, Place place)
    {
        var rows = layer.Table.Rows;
        var opening = rows.Take(index + 1)
            .LastOrDefault(row => row.Header == rows[index].Header && row.Parameter.Length == 0);
        var when = Truth(rows[index], layer) & (opening is null ? Condition.Always : Truth(opening, layer));
        if (when.CanHold() && when != Condition.Always)
        {
            scope.Miss(place, "the condition of this body is not understood", when.AtMost());
        }

        return when == Condition.Always;
    }

    private Condition Truth(ContentRow row, Layer layer)
    {
        var cell = RowReading.HasPlainSource(row) ? ConditionCell.Read(row.Condition) : null;
        var isPlain = cell is not null && !cell.Optional.CanHold();
        return situation.Truth(isPlain ? cell!.Mandatory : Condition.Of(Fact.Unknown, row.Condition), layer);
    }
}
