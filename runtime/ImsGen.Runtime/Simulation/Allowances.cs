using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Results;

namespace ImsGen.Runtime.Simulation;

/// <summary>The requests that the UE may send at no fixed point. Each is checked and answered as soon as it comes.</summary>
internal sealed class Allowances(CaseRun run, Inspector inspector)
{
    private readonly List<Allowance> open = [];

    public void Open(ToReceive request, Func<Exchange, ToSend> response)
    {
        var step = request.Step;
        run.Begin(step);
        foreach (var own in run.Plan.Steps.Where(own => own.Id == step.Id || own.Anchor == step.Id))
        {
            run.Plan.Finish(own);
        }

        open.Add(new(request, response));
    }

    public bool Cover(Arrival arrival) => open.Exists(allowance => IsFor(allowance, arrival));

    public void TakeAll()
    {
        // Each message that is taken changes the dialog, by which the next is judged.
        while (Next() is var (allowance, arrival))
        {
            if (allowance.Request.Step.Standing?.IsOnce == true)
            {
                open.Remove(allowance);
            }

            var request = inspector.Take(allowance.Request, arrival, null);
            run.Sender.SendOutOfTurn(allowance.Response(request));
        }
    }

    /// <summary>Says in the result which of them never came.</summary>
    public void Close()
    {
        var standing = run.Plan.Steps.Where(step => step.Standing is not null);
        foreach (var step in standing.Where(step => run.History.Of(step.Id) is null))
        {
            run.Finish(step, StepStatus.Absent);
        }

        open.Clear();
    }

    private (Allowance, Arrival)? Next()
    {
        foreach (var arrival in open.Count == 0 ? [] : run.Inbox)
        {
            if (open.Find(allowance => IsFor(allowance, arrival) && !IsAnothers(allowance, arrival)) is { } allowance)
            {
                return (allowance, arrival);
            }
        }

        return null;
    }

    private bool IsFor(Allowance allowance, Arrival arrival)
    {
        var (step, anchor) = (allowance.Request.Step, allowance.Request.Anchor);
        var isInTime = step.Standing?.Before is not { } end || run.Plan.Open.Any(other => other.Id == end);
        return isInTime && arrival.IsFor(step, anchor);
    }

    /// <summary>A step that has its turn comes first, unless the message cannot be its own.</summary>
    private bool IsAnothers(Allowance allowance, Arrival arrival)
    {
        if (run.Plan.Claimant(arrival) is not { } claimant)
        {
            return false;
        }

        var lookalike = allowance.Request.Step.Standing?.Unlike.FirstOrDefault(other => other.Step == claimant.Id);
        return lookalike is null || !inspector.Fits(allowance.Request, arrival, lookalike.Field);
    }

    private sealed record Allowance(ToReceive Request, Func<Exchange, ToSend> Response);
}
