namespace ImsGen.Runtime.Cases;

/// <summary>The part that a step has in an emergency, as the UE knows it (TS 24.229 5.1.6).</summary>
public enum Emergency
{
    None,

    /// <summary>It belongs to an emergency registration.</summary>
    Registration,

    /// <summary>It belongs to a call within an emergency registration.</summary>
    Call,

    /// <summary>It belongs to an emergency call with no such registration.</summary>
    UnregisteredCall,
}
