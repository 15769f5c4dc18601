using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Conditions;
using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Prose;
using ImsGen.Spec.Reading.Shared;
using static ImsGen.Spec.Reading.Shared.Basics;
using static ImsGen.Spec.Reading.Shared.Fields;

namespace ImsGen.Spec.Reading.Headers;

/// <summary>Reads a Value/remark cell whose value has notes below it, in the same cell.</summary>
internal static class CellNotes
{
    private static Production<TagNote> OnTag { get; } = new("note on a tag", () => [
                new(
                    $"{Tag} ({Be} only (required | needed) | {Be} (required | needed) only) (when | if) {StepConditions.Support}",
                    parts => new(parts.Get(Tag), parts.Get(StepConditions.Support))
                ),
                // Each tag is a field of its own, so a row never takes away those of the default message.
                new(
                    $"{Tag} [being required] do not (affect | change) [any] other option-tag [{In} {Header}] [as [e.g.] (prescribed | specified) (in | by) {Procedures.Cited}]",
                    parts => new(parts.Get(Tag), Condition.Always)
                ),
            ]);

    /// <summary>Null if the cell has no notes, or if the value or any of them is not understood.</summary>
    public static List<Demand>? Read(Field field, Seq<string> lines)
    {
        var value = lines.TakeWhile(line => !LabelledNotes.IsLabelled(line)).ToList();
        if (value.Count == 0 || value.Count == lines.Count)
        {
            return null;
        }

        var demands = ValueCell.Read(field, RowReading.WordsOf(value.Joined(" ")));
        foreach (var note in LabelledNotes.Read(lines.Skip(value.Count)))
        {
            demands = demands is null ? null : Under(note, demands);
        }

        return demands;
    }

    private static List<Demand>? Under(Note note, List<Demand> demands)
    {
        if (OnTag.Read(note.Text) is not { } said)
        {
            return NoteGrammar.Note.Read(note.Text) is { Field: null } ? demands : null;
        }

        bool IsMeant(Demand demand) => demand.Field.Name.Is(said.Tag) && demand.Value.Kind == ValueKind.Present;
        return demands.Exists(IsMeant)
            ? demands.ConvertAll(demand => IsMeant(demand) ? demand with { When = demand.When & said.When } : demand)
            : null;
    }

    private sealed record TagNote(string Tag, Condition When);
}
