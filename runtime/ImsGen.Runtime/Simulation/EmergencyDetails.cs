using ImsGen.Runtime.Cases;

namespace ImsGen.Runtime.Simulation;

/// <summary>What a control is told of the state in which the UE is to make an emergency call.</summary>
internal static class EmergencyDetails
{
    /// <summary>None for an action that leads to no such call.</summary>
    public static IEnumerable<KeyValuePair<string, string>> Of(Step? action, IReadOnlyList<Step> steps)
    {
        if (
            action?.Action is not { } name
            || !(name == "emergency-call" || name.StartsWith("call-", StringComparison.Ordinal))
        )
        {
            yield break;
        }

        var following = steps.SkipWhile(step => step.Id != action.Id).Skip(1);
        var caused = following.TakeWhile(step => step.Action != "emergency-call").ToList();
        var first = caused.Find(step => step.Emergency != Emergency.None);
        if (name != "emergency-call" && first is null && !caused.Exists(step => step.Status == 380))
        {
            yield break;
        }

        yield return new("emergency", first?.Emergency == Emergency.UnregisteredCall ? "unregistered" : "registered");
        var invite = caused.Find(step => step is { Method: "INVITE", Emergency: not Emergency.None });
        if (invite?.HasLocation is { } hasLocation)
        {
            yield return new("location", hasLocation ? "true" : "false");
        }
    }
}
