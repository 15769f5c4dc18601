using ImsGen.Runtime.Profiles;

namespace ImsGen.Runtime.Control;

/// <summary>The control that a profile names, and the person who does what a ready one cannot.</summary>
/// <param name="profile">It may name none.</param>
/// <param name="person">Null if nobody is at the terminal.</param>
internal sealed class ProfileControl(UeProfile profile, IUeControl? person = null) : IUeControl, IDisposable
{
    private readonly IUeControl? named = profile switch
    {
        { Control.Count: > 0 } => new CommandControl(profile.Control, profile.ControlTimeout),
        { ReadyControl: ReadyControl.Adb adb } => new EmergencyGuard(
            new AdbControl(adb, profile.ControlTimeout),
            adb.EmergencyNumber
        ),
        { ReadyControl: ReadyControl.Modem modem } => new EmergencyGuard(
            new AtControl(modem, profile.ControlTimeout),
            modem.EmergencyNumber
        ),
        _ => null,
    };

    /// <summary>Null if there is neither.</summary>
    public IUeControl? OrNone => named is null && person is null ? null : this;

    public async Task<bool> Perform(UeAction action, CancellationToken cancellation) =>
        (named is not null && await named.Perform(action, cancellation).ConfigureAwait(false))
        || (person is not null && await person.Perform(action, cancellation).ConfigureAwait(false));

    public void Dispose() => (named as IDisposable)?.Dispose();
}
