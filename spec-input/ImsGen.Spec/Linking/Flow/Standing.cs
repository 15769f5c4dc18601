using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Headers;

namespace ImsGen.Spec.Linking.Flow;

/// <summary>Marks a request of the UE that may come at any time from its place in the flow on, and the response to it.</summary>
/// <param name="Before">The id of the step by which the time for it is over; null if that lasts to the end.</param>
/// <param name="IsOnce">It may not come a second time.</param>
internal sealed record Standing(string? Before = null, bool IsOnce = false)
{
    /// <summary>The later steps with the same request that one field tells from it. Any other such step comes first.</summary>
    public Seq<(string Step, Field Field)> Unlike { get; init; }
}
