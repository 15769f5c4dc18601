using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Results;

namespace ImsGen.Runtime.Simulation;

/// <summary>A MESSAGE has no dialog to show what it follows, so its time must: a UE submits one SMS, and the next after the report.</summary>
internal static class SubmissionOrder
{
    /// <summary>The breach, if the step's RP-DATA came before an answer of the SS that the table puts first.</summary>
    public static RuleResult? Check(CaseRun run, Step step, Arrival arrival)
    {
        var answer = run.History.All.LastOrDefault(sent =>
            sent is { Sender: Side.Ss, StepId.Length: > 0, Message.Sms.IsAnswer: true }
        );
        if (
            step.Lane != 0
            || arrival.Message?.Sms is not { IsData: true }
            || answer is null
            || arrival.Time >= answer.Time
        )
        {
            return null;
        }

        return new()
        {
            Rule = "order",
            Status = RuleStatus.Broken,
            Expected = $"it after the report of step {answer.StepId}",
            Actual = "it before that",
            Line = 0,
            Source = step.Source,
        };
    }
}
