using ImsGen.Spec.Linking.Flow;
using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Conditions;

namespace ImsGen.Spec.Linking.Contents;

/// <summary>What the flow says of a message, as far as the rows of a default message can depend on it.</summary>
[Flags]
internal enum Circumstances
{
    None = 0,
    InDialog = 1 << 0,
    ForSuccess = 1 << 1,
    MoCall = 1 << 2,
    Video = 1 << 3,
    Subsequent = 1 << 4,
    Registered = 1 << 5,
    Reliable = 1 << 6,

    /// <summary>A table of the step describes the body, in the place of the default message.</summary>
    OwnBody = 1 << 7,
    Emergency = 1 << 16,
    Unregistered = 1 << 17,
    Located = 1 << 18,
    NotLocated = 1 << 19,
}

/// <summary>A default message with all that settles its rules, so that steps of any case with the same call share them.</summary>
/// <param name="Spec">Of the default message.</param>
/// <param name="Number">Of the default message.</param>
/// <param name="FromUe">Who sends it.</param>
/// <param name="Method">Of the request, or of the request that it answers.</param>
/// <param name="Status">0 for a request.</param>
internal sealed record DefaultCall(string Spec, string Number, bool FromUe, string Method, int Status)
{
    private static readonly (Fact Fact, Circumstances Holds)[] Facts =
    [
        (Fact.AcknowledgesSuccess, Circumstances.ForSuccess),
        (Fact.MobileOriginated, Circumstances.MoCall),
        (Fact.VideoCall, Circumstances.Video),
        (Fact.SubsequentRegister, Circumstances.Subsequent),
        (Fact.Reregistration, Circumstances.Registered),
        (Fact.Reliable, Circumstances.Reliable),
    ];

    public Circumstances Circumstances { get; init; }

    /// <summary>The conditions that the step's tables cite, in order.</summary>
    public Seq<string> Cited { get; init; }

    public static DefaultCall Of(LinkedStep step, Derivation derivation, Situation situation, bool hasOwnBody)
    {
        var message = derivation.Default;
        var layer = new Layer(message, 0);
        bool Holds(Fact fact) => situation.Truth(fact, layer) == Condition.Always;

        var circumstances = Holds(Fact.CreatesDialog) ? Circumstances.None : Circumstances.InDialog;
        circumstances |= hasOwnBody ? Circumstances.OwnBody : Circumstances.None;
        circumstances |= OfEmergency(step);
        foreach (var (fact, holds) in Facts)
        {
            circumstances |= Holds(fact) && AsksFor(message, fact) ? holds : Circumstances.None;
        }

        return new(message.Spec, message.Number, step.FromUe, step.Name.Method, step.Name.Status)
        {
            Circumstances = circumstances,
            Cited = [.. derivation.Conditions.OrderBy(id => id, StringComparer.Ordinal)],
        };
    }

    public bool Has(Circumstances circumstance) => (Circumstances & circumstance) != 0;

    /// <summary>The step that is linked for this call on its own, with the part that it has in an emergency.</summary>
    public FlowStep InEmergency(FlowStep step)
    {
        if (!Has(Circumstances.Emergency))
        {
            return step;
        }

        var ofCall = Has(Circumstances.Unregistered) ? Emergency.UnregisteredCall : Emergency.Call;
        return step with
        {
            Emergency = Method == "REGISTER" ? Emergency.Registration : ofCall,
            HasLocation = Has(Circumstances.Located | Circumstances.NotLocated) ? Has(Circumstances.Located) : null,
        };
    }

    private static Circumstances OfEmergency(FlowStep step)
    {
        var circumstances = step.HasLocation switch
        {
            true => Circumstances.Located,
            false => Circumstances.NotLocated,
            null => Circumstances.None,
        };
        circumstances |= step.Emergency == Emergency.None ? Circumstances.None : Circumstances.Emergency;
        circumstances |= step.Emergency == Emergency.UnregisteredCall ? Circumstances.Unregistered : Circumstances.None;
        return circumstances;
    }

    private static bool AsksFor(Clause message, Fact fact) =>
        (message.Contents?.Items ?? [])
            .SelectMany(table => table.Conditions)
            .Any(row => Definitions.Of(row).Atoms.Any(atom => atom.Fact == fact));
}
