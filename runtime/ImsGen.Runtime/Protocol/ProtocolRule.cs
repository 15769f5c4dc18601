using ImsGen.Runtime.Results;
using ImsGen.Runtime.Rules;

namespace ImsGen.Runtime.Protocol;

/// <summary>Something that a standard demands of every message, whether or not a table repeats it.</summary>
/// <param name="Name">By which a profile waives it.</param>
/// <param name="Standard">Such as "RFC 3261".</param>
/// <param name="Section">Such as "8.1.1.7".</param>
/// <param name="Demand">What it asks, in one sentence.</param>
/// <param name="Check">Gives each thing that it looked at, and nothing for a message that it has no say on.</param>
internal sealed record ProtocolRule(
    string Name,
    string Standard,
    string Section,
    string Demand,
    Func<Sighting, IEnumerable<Finding>> Check
)
{
    /// <summary>Ways to break it. Each is tried once in a case, on the first message that it makes wrong.</summary>
    public IReadOnlyList<Mutant> Mutants { get; init; } = [];

    /// <summary>A breach by a message that no step takes counts against the case too. With other rules it is a remark.</summary>
    public bool ReachesBeyondSteps { get; init; }

    /// <summary>The SS makes up nothing that it looks at, so a breach by the SS is one that a table asks for.</summary>
    public bool IsLeftToTables { get; init; }

    /// <summary>3GPP's own tables make the SS break it, and expect the UE to cope.</summary>
    public bool ExcusesNoUe { get; init; }

    /// <summary>No UE sends what it is about, so it has no mutants.</summary>
    public bool IsOfNetwork { get; init; }

    public Source Source => field ??= new(Standard, $"{Section} (rule {Name})", Demand);
}
