using ImsGen.Runtime.Results;

namespace ImsGen.Runtime.Reports.Html;

/// <summary>The call flow. Each rung is a tab, and its panel holds the message.</summary>
internal static class Ladder
{
    public static string RungId(string anchor, int row) => $"{anchor}:{row}";

    public static void Render(Markup html, CaseResult result, List<FlowRow> rows, string anchor)
    {
        if (rows.Count == 0)
        {
            return;
        }

        // The first failure is open from the start; without one, the first message that counts for a test purpose.
        var selected = new Predicate<FlowRow>[]
        {
            row => row.Failed,
            row => row is { Message: not null, Step.Purposes.Count: > 0 },
            _ => true,
        }
            .Select(rows.FindIndex)
            .First(index => index >= 0);
        var first = result.Messages.FirstOrDefault(message => message.Kind == TrafficKind.Flow);
        var (ue, ss) = first?.Sender == Side.Ue ? (first.From, first.To) : (first?.To, first?.From);
        html.Add($"<div class='flow'>\n<div class='ladder'>")
            .Add($"<div class='heads'><span class='time'>Time, s</span><span class='step'>Step</span>")
            .Add(
                $"<span class='ends'><span><b>UE</b> {ue?.ToString()}</span><span><b>SS</b> {ss?.ToString()}</span></span></div>"
            )
            .Add($"<div role='tablist' aria-orientation='vertical' aria-label='Call flow of {result.Clause}'>");
        Phase? phase = rows.All(row => row.Step?.Phase is null or Phase.Body) ? Phase.Body : null;
        foreach (var (index, row) in rows.Index())
        {
            html.AddIf(
                row.Step is not null && row.Step.Phase != phase,
                $"<div class='phase' role='presentation'>{(row.Step?.Phase == Phase.Body ? "test body" : row.Step?.Phase.Word())}</div>"
            );
            phase = row.Step?.Phase ?? phase;
            Rung(html, row, RungId(anchor, index), index == selected);
        }

        var notReached = result
            .Steps.Where(step => step.Status == StepStatus.NotReached)
            .Select(step => step.Id)
            .ToList();
        html.Add($"</div>")
            .AddIf(notReached.Count > 0, $"<p class='aside'>Steps not reached: {string.Join(", ", notReached)}</p>")
            .Add(
                $"<p class='aside hint'>Click an arrow, or use ↑ and ↓, to see its message.</p>\n</div>\n<div class='panels'>"
            );
        foreach (var (index, row) in rows.Index())
        {
            MessagePanel.Render(html, row, RungId(anchor, index), index == selected);
        }

        html.Add($"</div>\n</div>");
    }

    private static void Rung(Markup html, FlowRow row, string id, bool selected)
    {
        var shape = row.Sender is { } sender ? $"from-{sender.Word()}" : "action";
        var tone = row switch
        {
            { Failed: true } or { Message.Kind: TrafficKind.Malformed } => "bad",
            { Step.Status: StepStatus.Unchecked or StepStatus.NotPerformed } => "unsure",
            { Step.Status: StepStatus.Passed } => "good",
            { Step.Status: StepStatus.Absent } or { Message.Kind: not TrafficKind.Flow } => "idle",
            _ => "plain",
        };
        var note = string.Join(
            " · ",
            new[] { row.Note, Wording.Purposes(row.Step?.Purposes ?? []) }.Where(part => part.Length > 0)
        );
        var direction =
            row.Sender is null ? ""
            : row.Sender == Side.Ue ? "from the UE"
            : "from the SS";
        html.Add(
                $"<button class='rung {shape} {tone} {(row.Message is null ? "unsent" : "sent")}' id='{id}' role='tab'"
            )
            .Add(
                $" aria-controls='{id}:panel' aria-selected='{(selected ? "true" : "false")}' tabindex='{(selected ? 0 : -1)}'>"
            )
            .Add(
                $"<span class='time'>{(row.Time is { } time ? Wording.Seconds(time) : "")}</span><span class='step'>{row.StepId}</span>"
            )
            .Add(
                $"<span class='lane'><span class='label'>{Printable.Cut(row.Label, 90)}</span><span class='spoken'>{direction}</span></span>"
            )
            .Add($"<span class='note {(tone is "plain" or "idle" ? "" : "sign")}'>{note}</span></button>");
    }
}
