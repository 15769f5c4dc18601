using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Shared;
using static ImsGen.Spec.Reading.Shared.Basics;

namespace ImsGen.Spec.Reading.Prose;

/// <summary>Words on the address of a conference, and on whom the UE invites to it (TS 24.147 5.3).</summary>
internal static class Conferences
{
    /// <summary>The focus tells its URI in its Contact.</summary>
    public static Production<Claims> Uri { get; } =
        new("URI of a conference", () =>
            [
                new($"[final] conference URI", FocusAt("sip:final@conf-factory.")),
                new($"temporary conference URI", FocusAt("sip:temporary@conf-factory.")),
            ]
        );

    /// <summary>The value of a Refer-To that brings the far end of a call along.</summary>
    public static Production<ValueFor> Values { get; } =
        new("value of an invitation", () =>
            [
                new(
                    $"{AddressOfInvitee} [. | ;] {IfInCall} {ReplacesIt} ([.] {FormOfUri} | [.] '(' [note :] {FormOfUri} [.] ')')*",
                    _ => field => field.Header.Is("Refer-To") ? (Value)ValueKind.Invitee : null
                ),
            ]
        );

    public static Production<bool> AddressOfInvitee { get; } =
        new("address of the invited user", () =>
            [new($"(SIP URI | SIP [URI] or tel URI) of {Predicates.Invitee}", true)]
        );

    private static Production<bool> IfInCall { get; } =
        new("if there is a call", () =>
            [new($"(if | when) {OpenCall} exist", true), new($"(if | when) (there be | UE have) {OpenCall}", true)]
        );

    private static Production<bool> OpenCall { get; } =
        new("call with the invited user", () =>
            [new($"[active | ongoing | that] call [with (that | this) user]", true)]
        );

    private static Production<bool> ReplacesIt { get; } =
        new("Replaces names the call", () =>
            [
                new($"{Replaces} {Be} included ['(' {WhoAsks} ')'] and set to {ItsDialog}", true),
                new($"[SIP] URI [shall] include {Replaces} (with | set to) {ItsDialog}", true),
            ]
        );

    private static Production<bool> Replaces { get; } =
        new("Replaces of a URI", () => [new($"Replaces [header] [in [header (portion | part) of] [SIP] URI]", true)]);

    private static Production<bool> ItsDialog { get; } =
        new("identity of its dialog", () => [new($"dialog identity of {OpenCall} [{Pointers.AsIn} RFC 3891]", true)]);

    private static Production<bool> WhoAsks { get; } =
        new("source of the demand", () =>
            [new($"([mandatory] inclusion {Be} specified in | {Pointers.AsIn}) [GSMA] (IR.92 | NG.114)", true)]
        );

    /// <summary>Only a SIP URI has headers, and they are escaped in it. The rule asks for both.</summary>
    private static Production<bool> FormOfUri { get; } =
        new("form of a URI with headers", () =>
            [
                new(
                    $"[in this case] [if user {Be} invited with tel URI] UE [shall] convert tel URI (to | into) SIP URI [{Pointers.Source}]",
                    true
                ),
                new(
                    $"dialog identity {Be} (percent encoded | percent-encoded | escaped) [{Pointers.AsIn} RFC 3986]",
                    true
                ),
            ]
        );

    private static Claims FocusAt(string start) =>
        Contents.Has(new(FieldKind.Uri, "Contact"), Value.Of(ValueKind.StartsWith, start));
}
