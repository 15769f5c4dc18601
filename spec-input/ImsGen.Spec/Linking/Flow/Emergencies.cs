using ImsGen.Spec.Model;
using ImsGen.Spec.Reading;
using ImsGen.Spec.Reading.Conditions;
using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Prose;
using ImsGen.Spec.Reading.Steps;

namespace ImsGen.Spec.Linking.Flow;

/// <summary>Each is a member of the runtime's enum of the same name.</summary>
internal enum Emergency
{
    None,
    Registration,
    Call,
    UnregisteredCall,
}

/// <summary>Marks the steps of emergency registrations and emergency calls, which choose the conditions of default messages.</summary>
internal sealed class Emergencies(StepList<FlowStep> steps, FlowStep step, Library library)
{
    public const string Action = "emergency-call";

    private IEnumerable<FlowStep> Earlier =>
        steps.Before(step).Where(earlier => earlier.Message is not null && !earlier.IsForbidden);

    private IEnumerable<Layer> Tables => step.Lineage.SelectMany(descent => TableIndex.For(descent, step));

    /// <summary>What the tables of the step take for granted by the conditions that they cite.</summary>
    private List<Condition> Cited =>
        field ??= [
            .. from layer in Tables
            from source in layer.Heading.Sources
            let message = library.Find(source, layer.Clause, preferMessage: true)
            where message is not null
            from id in source.Conditions
            from term in Definitions.Of(message, id)?.Conjuncts ?? []
            select term,
        ];

    /// <summary>The procedures that it comes from, or of which its prose or its tables cite a step.</summary>
    private IEnumerable<Clause> Procedures =>
        step
            .Lineage.Select(descent => descent.Clause)
            .Append(step.Message!.Cites is { } cites ? library.Find(cites, step.Lineage[^1].Clause) : null)
            .Concat(
                from layer in Tables
                from source in layer.Heading.Sources
                where source.FirstStep.Length > 0
                select library.Find(source, layer.Clause)
            )
            .OfType<Clause>()
            .Where(clause => clause.Kind == ClauseKind.Procedure);

    private bool IsSaid =>
        step.Meaning.Says.Says(CallTrait.Emergency)
        || Cited.Contains(Fact.Emergency)
        || Procedures.Any(Hints.IsForEmergency)
        || Demands.Any(demand =>
            demand.Field.Kind == FieldKind.RequestUri && demand.Value.ToString().Has("urn:service:sos")
        );

    /// <summary>It is the first message since the user was asked for an emergency call, and comes from no ordinary procedure.</summary>
    private bool IsAskedFor =>
        !Procedures.Any()
        && steps
            .Before(step)
            .TakeWhile(earlier => earlier.Message is null || earlier.Emergency == Emergency.Registration)
            .Any(earlier => earlier.Meaning is StepMeaning.Action { Name: Action });

    private bool IsRegistered =>
        Earlier.FirstOrDefault(earlier => earlier is { Emergency: Emergency.Registration, Name.IsFinal: true })
            is { Name.Status: 200 };

    /// <summary>A step that is not understood may make one, and answers for itself.</summary>
    private bool LacksRegistration =>
        !IsRegistered && !steps.Before(step).Any(earlier => earlier.Meaning is StepMeaning.Unknown);

    private IEnumerable<Demand> Demands =>
        Tables
            .SelectMany(layer => layer.Table.Rows)
            .Where(row => row.Condition.Length == 0)
            .SelectMany(row => RowReading.Of(row).Demands);

    public static StepList<FlowStep> Mark(StepList<FlowStep> steps, Log log)
    {
        foreach (var step in steps.Where(step => step.Message is not null).ToList())
        {
            var clues = new Emergencies(steps, step, log.Library);
            if (clues.Part() is var part and not Emergency.None)
            {
                var opensCall = step.Name.IsRequestOf("INVITE") && step.Anchor is null;
                steps = steps.With(step with { Emergency = part, HasLocation = opensCall ? clues.Location() : null });
                if (opensCall && part == Emergency.Call && clues.LacksRegistration)
                {
                    var gap = log.Miss(
                        step.Place,
                        step,
                        "it is within an emergency registration, and no step makes one"
                    );
                    steps = steps.With(steps[step.Id] with { Gaps = [.. step.Gaps, gap] });
                }
            }
            else if (step.FromUe && step.Name.IsRequestOf("UPDATE") && clues.Location() is { } hasLocation)
            {
                // TS 24.229 5.1.6.10: the UE learns from a response that its call is an emergency call.
                steps = steps.With(step with { HasLocation = hasLocation });
            }
        }

        return steps;
    }

    private Emergency Part()
    {
        if (steps.AnchorOf(step) is { } anchor)
        {
            return anchor.Emergency;
        }

        if (!step.FromUe || step.Meaning.Says.Says(CallTrait.Ordinary))
        {
            return Emergency.None;
        }

        return step.Name.Method switch
        {
            "REGISTER" when IsSaid || IsAskedFor || GoesOnRegistering() => Emergency.Registration,
            "INVITE" when IsSaid || IsAskedFor => IsWithinRegistration() ? Emergency.Call : Emergency.UnregisteredCall,
            _ => Emergency.None,
        };
    }

    /// <summary>It answers a challenge, or renews the registration while its call lasts (TS 24.229 5.1.6.4).</summary>
    private bool GoesOnRegistering()
    {
        if (Earlier.FirstOrDefault() is { Emergency: Emergency.Registration, Name.Status: 401 or 423 })
        {
            return true;
        }

        var last = Earlier.FirstOrDefault(earlier => earlier.Name.Method is "REGISTER" or "BYE");
        return last is { Emergency: Emergency.Registration, Name.Status: 200 }
            && !Procedures.Any()
            && step.Meaning.Says.Says(Act.Reregister);
    }

    private bool IsWithinRegistration()
    {
        if (Cited.Contains(!Condition.Of(Fact.EmergencyRegistered)))
        {
            return false;
        }

        return IsRegistered || Cited.Contains(Fact.EmergencyRegistered);
    }

    private IEnumerable<Condition> Exclusions(Layer layer) =>
        from source in layer.Heading.Sources
        let message = library.Find(source, layer.Clause, preferMessage: true)
        where message is not null
        from exclusion in layer.Heading.Exclusions
        select Definitions.Of(message, exclusion.Condition) ?? Condition.Never;

    /// <summary>Null unless a row of Geolocation or a cited condition says whether the UE has its location.</summary>
    private bool? Location()
    {
        if (Cited.Contains(Fact.Located))
        {
            return true;
        }

        if (Tables.SelectMany(Exclusions).Any(definition => definition.Conjuncts.Contains(Fact.Located)))
        {
            return false;
        }

        return Demands.LastOrDefault(demand => demand.Field.Header.Is("Geolocation"))?.Value.Kind switch
        {
            ValueKind.Absent => false,
            ValueKind.PointsToPart => true,
            _ => null,
        };
    }
}
