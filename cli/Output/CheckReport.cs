using System.Text.Json.Nodes;
using ImsGen.Cli.Loading;
using ImsGen.Runtime.Reports;
using ImsGen.Spec.Checks;
using ImsGen.Spec.Linking;

namespace ImsGen.Cli.Output;

/// <summary>What imsgen check prints.</summary>
internal sealed class CheckReport(Suite suite)
{
    private readonly ILookup<Grasp, string> census = SideBySide
        .Map(suite.Reviews, review =>
            Containment.Try(() => Census.Of(suite.Library.Errata.Correct(review.Imported).Clause).ToList(), _ => [])
        )
        .SelectMany(statements => statements)
        .ToLookup(item => item.Grasp, item => item.Words);

    public JsonObject AsJson() =>
        new()
        {
            ["cases"] = Json.Array(suite.Cases, linked => new JsonObject
            {
                ["spec"] = linked.Clause.Spec,
                ["clause"] = linked.Clause.Number,
                ["title"] = linked.Clause.Title,
                ["steps"] = Json.Array(StepIds(linked)),
                ["rules"] = linked.RuleCount,
                ["notUnderstood"] = suite.Unfilled(linked).Count,
                ["notUnderstoodWords"] = Json.Array(suite.Unfilled(linked).Select(hook => hook.Gap.Place.Words)),
                ["purposes"] = Json.Array(linked.Purposes, purpose => new JsonObject
                {
                    ["id"] = purpose.Id,
                    ["steps"] = Json.Array(purpose.Steps),
                }),
                ["requirements"] = Json.Array(linked.Clause.Requirements?.Items ?? []),
                ["builtIn"] = Json.Array(linked.Annexes.Where(Library.IsBuiltIn).Select(Place.NameOf)),
                ["errata"] = Json.Array(linked.Errata.Select(erratum => erratum.Id)),
            }),
            ["diagnostics"] = Json.Array(suite.Diagnostics, item => new JsonObject
            {
                ["id"] = item.Finding.Check.Id,
                ["severity"] = item.Severity,
                ["spec"] = item.Finding.Place.Spec,
                ["clause"] = item.Clause,
                ["step"] = item.Finding.Step.Length > 0 ? item.Finding.Step : null,
                ["message"] = item.Finding.Message,
                ["location"] = item.Location,
            }),
            ["statements"] = new JsonObject
            {
                ["understood"] = census[Grasp.Understood].Count(),
                ["information"] = census[Grasp.Information].Count(),
                ["explanations"] = census[Grasp.Explanation].Count(),
                ["notUnderstood"] = census[Grasp.NotUnderstood].Count(),
                ["notUnderstoodWords"] = Json.Array(census[Grasp.NotUnderstood]),
            },
        };

    public IEnumerable<string> AsText()
    {
        var cases = suite.Cases.Select(linked =>
            new[]
            {
                linked.Clause.Number,
                $"{StepIds(linked).Count()}",
                $"{linked.RuleCount - suite.Unfilled(linked).Count} of {linked.RuleCount}",
                linked.Clause.Title,
            }
        );
        var purposes = suite.Cases.SelectMany(linked =>
            linked.Purposes.Select(
                (purpose, index) =>
                    new[]
                    {
                        linked.Clause.Number,
                        purpose.Id,
                        purpose.Steps.Count > 0 ? string.Join(", ", purpose.Steps) : "none",
                        index > 0 ? "" : string.Join("; ", linked.Clause.Requirements?.Items ?? []),
                    }
            )
        );
        return
        [
            .. suite.Diagnostics.Select(item => item.ToString()),
            .. Table(["Case", "Steps", "Rules understood", "Title"], cases),
            .. Table(["Case", "TP", "Verified by steps", "Requirements of the case"], purposes),
            "",
            Statements(),
            $"{CountOf("error")}, {CountOf("warning")}.",
        ];
    }

    private static IEnumerable<string> StepIds(LinkedCase linked) =>
        (linked.Clause.Behaviour?.Items ?? [])
            .Take(1)
            .SelectMany(table => table.Rows)
            .Select(row => row.Id)
            .Where(id => id.Length > 0);

    private static IEnumerable<string> Table(string[] heading, IEnumerable<string[]> rows) =>
        rows.ToList() is { Count: > 0 } all ? Columns.Align([heading, .. all]).Prepend("") : [];

    private string CountOf(string severity) =>
        Wording.Count(suite.Diagnostics.Count(item => item.Severity == severity), severity);

    private string Statements()
    {
        int Count(Grasp grasp) => census[grasp].Count();
        var total = census.Sum(group => group.Count());
        var share = Count(Grasp.Understood) * 100 / Math.Max(1, total);
        return $"Of {Wording.Count(total, "statement")} in the documents, {Count(Grasp.Understood)} are understood ({share}%), "
            + $"{Count(Grasp.Information)} are information, {Count(Grasp.Explanation)} are reviewed explanations "
            + $"and {Count(Grasp.NotUnderstood)} are not understood.";
    }
}
