using ImsGen.Runtime.Profiles;

namespace ImsGen.Runtime.Control;

/// <summary>
/// Stands before a ready control. A phone that the SS refuses or loses may try an emergency call on any network in reach,
/// so none is dialled unless the profile names the number for it.
/// </summary>
/// <param name="control">The ready control.</param>
/// <param name="number">Null unless the profile allows emergency calls.</param>
internal sealed class EmergencyGuard(IUeControl control, string? number) : IUeControl, IDisposable
{
    /// <summary>Those that a UE knows without a SIM (TS 22.101 10.1.1).</summary>
    private static readonly string[] WellKnown = ["112", "911", "000", "08", "110", "999", "118", "119"];

    /// <exception cref="SetupException">The callee of an ordinary call is an emergency number.</exception>
    public Task<bool> Perform(UeAction action, CancellationToken cancellation)
    {
        var isEmergencyCall = action.Name == "emergency-call";
        if (!isEmergencyCall && !action.Name.StartsWith("call-", StringComparison.Ordinal))
        {
            return control.Perform(action, cancellation);
        }

        // After a 380, the UE turns an ordinary call into an emergency call by itself.
        if (number is null && (isEmergencyCall || action.Details.ContainsKey("emergency")))
        {
            return Task.FromResult(false);
        }

        if (isEmergencyCall)
        {
            Dictionary<string, string> details = new(action.Details) { ["callee"] = $"tel:{number}" };
            return control.Perform(new("call-voice", details), cancellation);
        }

        var dialled = DialledNumber.In(action.Details.GetValueOrDefault("callee"));
        return dialled != number && WellKnown.Contains(dialled)
            ? throw new SetupException(
                $"The callee {dialled} is an emergency number, and was not dialled.\n{DialledNumber.Advice}"
            )
            : control.Perform(action, cancellation);
    }

    public void Dispose() => (control as IDisposable)?.Dispose();
}
