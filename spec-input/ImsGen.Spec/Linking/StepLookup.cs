using ImsGen.Spec.Checks;
using ImsGen.Spec.Linking.Flow;
using ImsGen.Spec.Model;
using ImsGen.Spec.Reading;
using ImsGen.Spec.Reading.Conditions;

namespace ImsGen.Spec.Linking;

/// <summary>Finds the earlier step that a reference means, from the step that it is about.</summary>
internal sealed class StepLookup<TStep>(Log log, StepList<TStep> steps, TStep at)
    where TStep : FlowStep
{
    private const string StepPrefix = "step ";

    private IEnumerable<TStep> Earlier => steps.Before(at).Where(step => !step.IsForbidden);

    /// <summary>Of several steps that fit, one of its own dialog is meant.</summary>
    private IEnumerable<TStep> Nearest => Earlier.OrderBy(step => at.Call is not null && !step.SharesDialogWith(at));

    /// <summary>Null, with a finding, when there is none.</summary>
    /// <param name="reference">What is meant.</param>
    /// <param name="context">The clause whose numbering it uses.</param>
    /// <param name="place">Where it stands.</param>
    /// <param name="needsMessage">Whether a step with no message is of no use.</param>
    public TStep? Find(MessageReference reference, Clause context, Place place, bool needsMessage = true)
    {
        if (reference.Kind != ReferenceKind.Step)
        {
            return ByMessage(reference)
                ?? Fail(Check.UnknownStep, place, $"it refers to {reference}, and no such message comes before it");
        }

        var found = ByNumber(reference, context, place);
        return needsMessage && found is { Message: null }
            ? Fail(Check.StepWithoutValue, place, $"it refers to {reference}, which has no message")
            : found;
    }

    /// <summary>The condition with the ids of steps in the place of its references.</summary>
    public Condition Resolve(Condition when, Place place) => when.Map(atom => Resolve(atom, place));

    /// <summary>Among the clauses that the step came through, the one that holds a place.</summary>
    public Clause ClauseOf(Place place) =>
        at.Lineage.FirstOrDefault(descent => place.IsIn(descent.Clause))?.Clause ?? log.Clause;

    private static bool IsNamed(TStep step, string name) =>
        step.Message is not null && (step.Name.IsRequest ? step.Name.Method : step.Name.Status.Invariant()) == name;

    private Condition Resolve(Condition.Atom atom, Place place)
    {
        if (atom.Fact is not (Fact.Occurred or Fact.WasReliable or Fact.HadSdp or Fact.HadLine))
        {
            return atom;
        }

        var reference = atom.Argument.Starts(StepPrefix)
            ? new MessageReference(ReferenceKind.Step, atom.Argument[StepPrefix.Length..])
            : new(ReferenceKind.Last, atom.Argument);
        return Find(reference, ClauseOf(place), place) switch
        {
            null => Condition.Never,
            { MayBeAbsent: false } when atom.Fact == Fact.Occurred => Condition.Always,
            var other => atom with { Argument = other.Id },
        };
    }

    private TStep? ByMessage(MessageReference reference) =>
        reference.Kind switch
        {
            ReferenceKind.Answered => steps.AnchorOf(at),
            ReferenceKind.Itself => at,
            ReferenceKind.OwnSdp => Nearest.FirstOrDefault(step =>
                step is LinkedStep { Sdp: not null } && step.FromUe == at.FromUe
            ),
            ReferenceKind.First => Earlier.LastOrDefault(step => IsNamed(step, reference.Name)),
            ReferenceKind.Last => Nearest.FirstOrDefault(step => IsNamed(step, reference.Name)),
            _ => null,
        };

    private TStep? ByNumber(MessageReference reference, Clause context, Place place)
    {
        var isOwn = reference.Clause.Length == 0 || reference.Clause == context.Number;
        var clause = isOwn ? context : log.Library.Find(new Citation(reference.Clause), context);
        if (clause is null)
        {
            return Fail(Check.UnknownAnnex, place, $"annex {reference.Clause} is not loaded, and is not built in");
        }

        bool HasNumber(TStep step) => step.IdIn(clause) == reference.Name;
        if (Nearest.FirstOrDefault(HasNumber) is { } found)
        {
            return found;
        }

        if (ReferenceEquals(clause, log.Clause) && steps.Any(HasNumber))
        {
            return Fail(Check.LaterStep, place, $"it refers to {reference}, which does not come before it");
        }

        return StandIn(clause, reference.Name)
            ?? Fail(Check.UnknownStep, place, $"it refers to {reference}, and no such step comes before it");
    }

    /// <summary>A case that borrows one step of an annex has steps of its own in the place of the others.</summary>
    private TStep? StandIn(Clause annex, string id) =>
        annex.Kind == ClauseKind.Procedure && log.Library.FlowOf(annex).Find(id) is { } original
            ? Nearest.FirstOrDefault(original.IsLike)
            : null;

    private TStep? Fail(Check check, Place place, string problem)
    {
        if (!steps.Before(at).Any(step => step.Blocks))
        {
            log.Report(check, place, at, problem);
        }

        log.Miss(new(place, problem) { Flaw = check }, at);
        return null;
    }
}
