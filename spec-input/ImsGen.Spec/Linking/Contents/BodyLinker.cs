using ImsGen.Spec.Reading;
using ImsGen.Spec.Reading.Bodies;
using ImsGen.Spec.Reading.Conditions;
using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Prose;

namespace ImsGen.Spec.Linking.Contents;

/// <summary>Links the Message-body cells that hold for a step, and says when the body must and must not be there.</summary>
internal sealed class BodyLinker(StepScope scope)
{
    /// <summary>Every use of preconditions has this line (RFC 3312 5).</summary>
    public const string PreconditionLine = "a=des:qos";

    public const string CommentsInXml = "the comments in this XML are not understood";

    private static readonly Field Body = new(FieldKind.Body);

    private bool FromUe => scope.Step.FromUe;

    /// <summary>The other end has put the call on hold, and has not resumed it.</summary>
    private bool IsHeldByPeer =>
        scope
            .Earlier.Where(step => step.FromUe != FromUe && step.Call == scope.Step.Call)
            .FirstOrDefault(step => step.Name is { IsRequest: true, Method: "INVITE" or "UPDATE" })
            ?.Intent == Intent.Hold;

    public (LinkedSdp? Sdp, List<HeaderRule> Rules) Link(List<BodyCell> cells)
    {
        LinkedSdp? sdp = null;
        var rules = new List<HeaderRule>();
        foreach (var cell in cells)
        {
            if (Obstacle(cell) is { } reason)
            {
                scope.Miss(cell.Place, reason);
                continue;
            }

            if (cell.Reading.IsSdp)
            {
                sdp = SdpOf(cell);
                rules.AddRange(ForbiddenLines(sdp));
                rules.AddRange(SameVersion(cell, sdp));
            }
            else
            {
                MissUnread(cell);
            }

            rules.AddRange(Presence(cell).Select(rule => rule with { When = rule.When & cell.When }));
        }

        return (sdp, rules);
    }

    private static Value Also(Value value) => Value.Of(ValueKind.Also, value);

    private static bool DependsOnEarlier(BodyReading reading) =>
        reading.Has(BodySaying.PresentUnlessSdpIn) || reading.Has(BodySaying.AbsentIfSdpIn);

    private static Place ProseOf(BodyCell cell) =>
        cell.Reading switch
        {
            { Prose.Count: > 0 } => cell.Place with { Words = cell.Reading.Prose.Joined(" ") },
            { IsSdp: true } => cell.Place with { Words = "SDP" },
            _ => cell.Place,
        };

    /// <summary>Why the cell as a whole cannot be followed; null if it can.</summary>
    private string? Obstacle(BodyCell cell) =>
        cell.Reading switch
        {
            _ when cell.When.Atoms.Any(atom => atom.Fact == Fact.Unknown) =>
                "the condition of this body is not understood",
            { IsSdp: true } when cell.When != Condition.Always => "the condition of this body is not understood",
            { Xml.HasComments: true } when FromUe => CommentsInXml,
            { DependsOnIntent: true } => "no step says whether the call is held or resumed here",
            var reading when reading.Has(BodySaying.IfHeldByPeer) && IsHeldByPeer =>
                "the direction of a call that both ends hold is not worked out",
            var reading when reading.Sentences.Exists(sentence => sentence.Sender == (FromUe ? Side.Ss : Side.Ue)) =>
                "the cell is worded for an SDP of the other side",
            { IsContradictory: true } => "the cell says things of the body that do not go together",
            _ => null,
        };

    private LinkedSdp? SdpOf(BodyCell cell)
    {
        if (new SdpLinker(scope).Link(cell) is not { } linked || SdpFinishing.Finish(scope, linked) is not { } sdp)
        {
            return null;
        }

        return FromUe
            ? sdp
            : sdp with
            {
                OnlyAfterSdpIn = StepNamedBy(cell, BodySaying.PresentIfSdpIn, cell.Place)?.Id,
            };
    }

    private void MissUnread(BodyCell cell)
    {
        foreach (var words in cell.Reading.Unread.Concat(cell.Reading.Notes.Select(note => note.Words)))
        {
            scope.Miss(cell.Place with { Words = words }, "the body is not understood", cell.When);
        }
    }

    private LinkedStep? StepNamedBy(BodyCell cell, BodySaying saying, Place place) =>
        cell.Reading.Says(saying)?.Message is { } reference ? scope.Find(reference, cell.Layer.Clause, place) : null;

    /// <summary>The SS keeps its version only where it copies an SDP of its own.</summary>
    private List<HeaderRule> SameVersion(BodyCell cell, LinkedSdp? sdp)
    {
        if (!cell.Reading.Has(BodySaying.SameVersion) || sdp is null)
        {
            return [];
        }

        if (sdp.HasNextVersion || (!FromUe && scope.Steps.Find(sdp.CopyOf) is not { FromUe: false }))
        {
            scope.Miss(ProseOf(cell), "the version of this SDP cannot stay the same");
        }

        return FromUe
            ? [new(Body, Also(ValueKind.SameVersion), Condition.Always, ProseOf(cell), IsDefault: false)]
            : [];
    }

    private IEnumerable<HeaderRule> ForbiddenLines(LinkedSdp? sdp)
    {
        if (!FromUe || sdp is null)
        {
            yield break;
        }

        foreach (var line in sdp.Lacks.Where(line => !scope.Waives(line.Place)))
        {
            var value = Also(Value.Of(ValueKind.WithoutLine, line.Start));
            yield return new(Body, value, Condition.Always, line.Place, IsDefault: false);
        }
    }

    private List<HeaderRule> Presence(BodyCell cell)
    {
        var reading = cell.Reading;
        var prose = ProseOf(cell);
        HeaderRule Rule(Value value, Condition when) => new(Body, value, when, prose, cell.Layer.IsDefault);
        if (reading.Xml is { Root: var root })
        {
            var rule = Rule(Value.Of(ValueKind.Xml, root), Condition.Always);
            if (!FromUe)
            {
                return [rule];
            }

            // The UE's XML may also be a part of a multipart body.
            return scope.Waives(prose) ? [] : [rule with { Field = new(FieldKind.Part, PartReading.AnyXml) }];
        }

        if (reading.Text is { } text)
        {
            if (FromUe && text.Starts("SIP/2.0"))
            {
                return [Rule(Value.Of(ValueKind.SipFragment, text.Trim()), Condition.Always)];
            }

            return [Rule(FromUe ? Value.Of(ValueKind.StartsWith, text.Trim()) : Value.Is(text), Condition.Always)];
        }

        if (!FromUe)
        {
            var isAskedFor = reading.Has(BodySaying.Present) || reading.Has(BodySaying.PresentIfSdpIn);
            if (DependsOnEarlier(reading) || (isAskedFor && !reading.IsSdp))
            {
                scope.Miss(prose, "it does not say what the SS is to send");
            }

            return [];
        }

        if (scope.Waives(prose))
        {
            return [];
        }

        var demanded = DemandedWhen(cell, prose);
        var forbidden = HadSdp(cell, BodySaying.AbsentIfSdpIn, prose) ?? reading.Has(BodySaying.Absent);
        return [Rule(Also(ValueKind.Present), demanded), Rule(Also(ValueKind.Absent), forbidden)];
    }

    private Condition DemandedWhen(BodyCell cell, Place prose)
    {
        var reading = cell.Reading;
        if (DependsOnEarlier(reading))
        {
            return !(HadSdp(cell, BodySaying.PresentUnlessSdpIn, prose) ?? Condition.Always);
        }

        var isDemanded = (reading.IsSdp || reading.Has(BodySaying.Present)) && !reading.Has(BodySaying.Optional);
        return HadSdp(cell, BodySaying.PresentIfSdpIn, prose) ?? isDemanded;
    }

    private Condition? HadSdp(BodyCell cell, BodySaying saying, Place prose) =>
        StepNamedBy(cell, saying, prose) is { } other ? Condition.Of(Fact.HadSdp, other.Id) : null;
}
