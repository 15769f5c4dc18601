using ImsGen.Spec.Reading.Bodies;
using ImsGen.Spec.Reading.Prose;

namespace ImsGen.Spec.Reading.Steps;

/// <summary>The claims of a row that shape the flow, before there is a flow to hold them against.</summary>
internal static class Cues
{
    /// <summary>None unless the row names exactly one of the two.</summary>
    public static Intent Intent(this StepMeaning row) =>
        (row.Says.Says(Act.Hold), row.Says.Says(Act.Resume)) switch
        {
            (true, false) => Bodies.Intent.Hold,
            (false, true) => Bodies.Intent.Resume,
            _ => Bodies.Intent.None,
        };

    public static bool OpensAnotherCall(this StepMeaning row) =>
        row.Says.Says(CallTrait.Second) || row.Says.Says(CallTrait.New);

    public static bool NamesReInvite(this StepMeaning row) => row.Says.Says(Kind.InDialog);

    /// <summary>Which of several calls or dialogs it is about. Later deeds of a message's row may be about other messages.</summary>
    public static Claims DialogCues(this StepMeaning row)
    {
        var own = row is StepMeaning.Call ? row.Says : row.Says.Split()[0];
        return Claims.Of(own.Where(claim => claim is Claim.InDialog or Claim.InCall { Trait: not CallTrait.Any }));
    }

    public static bool Answers(this StepMeaning row, string method) =>
        row.Says.OfType<Claim.Answers>()
            .SelectMany(answers => answers.Other.OfType<Claim.Is>())
            .Any(named => named.Name.Fits(new(method))) || (method == "INVITE" && row.Says.Says(Act.AcceptCall));

    /// <summary>The request that opened the subscription which a NOTIFY is for; null if the row does not say.</summary>
    public static string? NamedSubscription(this StepMeaning row)
    {
        if (row.Answers("REFER"))
        {
            return "REFER";
        }

        return row.Says.OfType<Claim.Has>().FirstOrDefault(has => has.Field.Header == "Event")?.Value.Arguments switch
        {
            ["refer"] => "REFER",
            [_] => "SUBSCRIBE",
            _ => null,
        };
    }

    public static bool EndsCall(this StepMeaning row) => row.Says.Says(Act.EndCall);

    public static bool IsInitial(this StepMeaning row) => row.Says.Says(Kind.First);

    /// <summary>As in "a Retry-After header with period set to T".</summary>
    public static bool Names(this StepMeaning row, string header, string symbol) =>
        row.Says.Says(new Claim.Names(header, symbol));
}
