using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Shared;
using static ImsGen.Spec.Reading.Shared.Basics;

namespace ImsGen.Spec.Reading.Prose;

/// <summary>The words of message waiting indication (TS 24.606).</summary>
internal static class MessageWaiting
{
    private const string Parameter = "px_IMS_MessageAccountIdentity";

    public static Production<bool> Package { get; } =
        new("message waiting", () =>
            [new($"(message waiting [indication] | MWI | message-summary) [event] [package]", true)]
        );

    /// <summary>What a NOTIFY can be said to tell.</summary>
    public static Production<Claims> State { get; } =
        new("messages that wait", () =>
            [
                new($"no message [be] waiting", Line("Messages-Waiting", Value.Is("no"))),
                new($"message [be] waiting", Waiting),
                new($"{Number} [new] voice message [be] waiting", parts =>
                    Waiting + Line("Voice-Message", Value.Of(ValueKind.StartsWith, $"{parts.Get(Number).Invariant()}/"))
                ),
            ]
        );

    /// <summary>The identity that the profile gives the account, or else one of the UE's own.</summary>
    public static Production<ValueFor> Account { get; } =
        new("message account", () =>
            [
                new($"[UE 's] message account", Values.Fixed(ValueKind.MessageAccount)),
                new(
                    $"any IMPU in set of IMPU on ISIM or {Like("account", Parameter)} [. {WhenConfigured}]",
                    Values.Fixed(ValueKind.MessageAccount)
                ),
            ]
        );

    private static Production<bool> WhenConfigured { get; } =
        new("the account comes first", () =>
            [
                new(
                    $"UE shall use {Like("account", Parameter)} (when | if) (that | it) be configured [(to | in) UE] [as public service identity of message account]",
                    true
                ),
            ]
        );

    private static Claims Waiting => Line("Messages-Waiting", Value.Is("yes"));

    private static Claims Line(string name, Value value) =>
        Contents.Has(new(FieldKind.Summary, Field.BodyRow, name), value);
}
