using ImsGen.Runtime.Rules;

namespace ImsGen.Runtime.Cases;

/// <summary>Marks a request that the UE may send at any time from its place in the flow on, and the response to it.</summary>
public sealed class Standing
{
    /// <summary>The step by which the time for it is over; null if that lasts to the end of the case.</summary>
    public string? Before { get; init; }

    /// <summary>It may not come a second time.</summary>
    public bool IsOnce { get; init; }

    /// <summary>The later steps with the same request that one field tells from it. Any other such step comes first.</summary>
    public IReadOnlyList<Lookalike> Unlike { get; init; } = [];
}

/// <summary>A later step with the same request, and the field in which the two must differ.</summary>
public sealed class Lookalike(string step, Field telling)
{
    internal string Step => step;

    internal Field Field => telling;
}
