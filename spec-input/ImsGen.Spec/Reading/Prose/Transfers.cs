using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Shared;
using static ImsGen.Spec.Reading.Prose.Claims;
using static ImsGen.Spec.Reading.Prose.Things;
using static ImsGen.Spec.Reading.Shared.Basics;

namespace ImsGen.Spec.Reading.Prose;

/// <summary>Words on the transfer and the forwarding of a call (TS 24.629, TS 24.604).</summary>
internal static class Transfers
{
    /// <summary>"a consultative call transfer".</summary>
    public static Production<Claims> Noun { get; } =
        new("transfer", () =>
            [
                new($"(consultative | attended) {Service}", Of(Act.Transfer, Act.Replace)),
                new($"(blind | unattended) {Service}", Of(Act.Transfer, Act.ReplaceNothing)),
                new($"{Service}", Act.Transfer),
            ]
        );

    public static Production<Claims> Deed { get; } =
        new("deed of a transfer", () =>
            [
                new($"transfer ({Call} | {Dialogs.Peer}) to {Target}", parts => Act.Transfer + Join(parts)),
                new($"replace [first | ongoing] (call | dialog) [with transferor]", Act.Replace),
            ]
        );

    /// <summary>What a NOTIFY or a 181 tells.</summary>
    public static Production<Claims> State { get; } =
        new("state of a transfer", () =>
            [
                new($"{Service} {Be} (in progress | being tried | started)", Act.ReportTrying),
                new($"{Service} ({Be} (successful | [correctly] completed) | [have] succeed)", Act.ReportSuccess),
                new($"(call {Be} forwarded | call forwarding {Be} started)", Response(181)),
                new($"(call {Be} waiting | [it be] waiting call)", CallHeaders.Waiting),
            ]
        );

    /// <summary>The values of Refer-To and Replaces.</summary>
    public static Production<ValueFor> Values { get; } =
        new("value of a transfer", () =>
            [
                new($"[<] {Address} [>]", _ => OfReferTo(ValueKind.TransferTarget)),
                new($"[<] {Address} ? Replaces = '(' {DialogId} ')' [and Require = replaces] [>]", Replacing),
                new(
                    $"{Address} (with | including) Replaces [header | parameter] [(for | of | with | set to) {DialogId}]",
                    Replacing
                ),
                new($"{DialogId}", _ => field => field.Header.Is("Replaces") ? (Value)ValueKind.Replaces : null),
            ]
        );

    private static Production<bool> Service { get; } =
        new("the service", () => [new($"([explicit] [call | communication] transfer ['(' ECT ')'] | ECT)", true)]);

    private static Production<bool> Target { get; } = new("target", () => [new($"[transfer] target", true)]);

    private static Production<bool> Address { get; } =
        new("address of the target", () => [new($"(SIP or tel URI | [SIP] URI | [public] address) of {Target}", true)]);

    /// <summary>The call that a transfer replaces is the one that its REFER is not about.</summary>
    private static Production<bool> DialogId { get; } =
        new("identity of the replaced dialog", () =>
            [
                new($"[dialog identity of] (call | dialog) (between UE and | with) ({Target} | transferor)", true),
                new($"[dialog identity of] (consultation call | (call | dialog) to be replaced)", true),
            ]
        );

    private static ValueFor OfReferTo(ValueKind kind) => field => field.Header.Is("Refer-To") ? (Value)kind : null;

    private static ValueFor Replacing(Parts parts) =>
        OfReferTo(parts.Said("Require") ? ValueKind.RequiredReplaces : ValueKind.Replaces);
}
