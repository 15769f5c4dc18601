using ImsGen.Runtime.Results;

namespace ImsGen.Runtime.Cases;

public abstract partial class TestCase
{
    /// <summary>This run only warms the SS up. It skips every wait, and all that the user has written.</summary>
    internal bool IsRehearsal { get; private set; }

    /// <summary>Its flow has no effect but on the SS, so the SS may rehearse it before it meets a device.</summary>
    protected internal virtual bool IsGenerated => false;

    /// <summary>A copy, since a new instance would run a constructor that the user may have added.</summary>
    internal TestCase ForRehearsal()
    {
        var copy = (TestCase)MemberwiseClone();
        copy.IsRehearsal = true;
        return copy;
    }

    /// <summary>A preamble that has no steps is not generated, so it can only be the user's.</summary>
    internal Task RunPreamble(SystemSimulator ss) =>
        IsRehearsal && !Steps.Any(step => step.Phase == Phase.Preamble) ? Task.CompletedTask : Preamble(ss);
}
