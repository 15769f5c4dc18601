using ImsGen.ReferenceUe;
using ImsGen.Runtime.Simulation;

namespace ImsGen.Hosting;

/// <summary>
/// The real time of day, plus all that has been skipped. Timers keep real time, since retransmissions must: after a skip
/// the reference UE sets its own alarms anew.
/// </summary>
internal sealed class VirtualClock : TimeProvider, IFastForward
{
    private long skippedTicks;

    public ReferenceUserAgent? Ue { get; set; }

    public bool IsAhead => Interlocked.Read(ref skippedTicks) > 0;

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddTicks(Interlocked.Read(ref skippedTicks));

    public async Task<DateTimeOffset?> UeIdleUntil()
    {
        // In a rehearsal, the UE's own thread may still be delivering the SS's last message, behind the first question.
        await Ue!.IdleUntil().ConfigureAwait(false);
        return await Ue.IdleUntil().ConfigureAwait(false);
    }

    public void SkipTo(DateTimeOffset time)
    {
        Interlocked.Add(ref skippedTicks, Math.Max(0, (time - GetUtcNow()).Ticks));
        Ue!.NoticeClock();
    }
}
