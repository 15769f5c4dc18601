using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Conditions;
using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Shared;
using static ImsGen.Spec.Reading.Shared.Basics;
using static ImsGen.Spec.Reading.Shared.Fields;
using static ImsGen.Spec.Reading.Shared.Values;

namespace ImsGen.Spec.Reading.Headers;

/// <summary>What a header's own row says about the rows of its parameters.</summary>
/// <param name="RequiredWhen">Otherwise they are checked only if the header is there.</param>
/// <param name="Adds">Their values come after those of the header's earlier rows.</param>
internal sealed record HeaderRemark(Condition RequiredWhen, bool Adds = false)
{
    public override string ToString() =>
        this switch
        {
            { Adds: true } => "adds values",
            _ when RequiredWhen == Condition.Never => "optional",
            _ when RequiredWhen == Condition.Always => "required",
            _ => $"required if {RequiredWhen}",
        };
}

/// <summary>Option tags or feature tags, each with what is asked of it.</summary>
internal sealed record Members(Seq<(string Name, Value Value)> Items);

/// <summary>The prose of a header's own row, and that of a row which lists tags.</summary>
internal static class RemarkGrammar
{
    public static Production<HeaderRemark> Remark { get; } =
        new("remark on a header", () =>
            [
                new($"{Optional} [[. | ; | :] {ContentsIfPresent}]", new HeaderRemark(Condition.Never)),
                new(
                    $"({ContentsIfPresent} | ['('] if present [see rule {Number}] [')'])",
                    new HeaderRemark(Condition.Never)
                ),
                new($"{Optional} (when | if) sent by UE", new HeaderRemark(!Condition.Of(Fact.SentByUe))),
                new(
                    $"(content [only] ((if | when) {Header} {Presence} | in-case-of presence of {Header}) | (if | when) {Header} {Presence} [its] content [{Be}] [as follow])",
                    parts => new(Condition.Of(Fact.HasHeader, parts.Get(Header)))
                ),
                new($"['('] [[this] header] {Presence} [only] (if | when) {Case} [and [if] {Case}] [')']", DueIf),
                new($"(if | when) {Case} [and [if] {Case}] [then] [[this] header | it] {Presence}", DueIf),
                new(
                    $"{AreInOrder} (like | [same] as | given) in (this table | respective (row | rows))",
                    new HeaderRemark(Condition.Always)
                ),
                new(
                    $"[these] option-tag [specified below] {Be} included also to [any] (those | option-tag) [specified] (in | of) [any] specific message content [{UnlessOtherwise}]",
                    new HeaderRemark(Condition.Always)
                ),
                new(
                    $"also to {Name} entry (for | of) SS following {Name} entry {Be} (included | added)",
                    new HeaderRemark(Condition.Always, Adds: true)
                ),
            ]
        );

    /// <summary>A bare list of tags is literal, and is not read here.</summary>
    public static Production<Members> Tags { get; } =
        new("tags", () =>
            [
                new(
                    $"({AnyTag} {Absence} | [header] (do | shall) not include {AnyTag} | (no | without) {Tag})",
                    parts => Each(parts, ValueKind.Absent)
                ),
                new($"[header] [shall] include [at-least] {AnyTag} (and {AnyTag})*", parts =>
                    Each(parts, ValueKind.Present)
                ),
                new($"{AnyTag} (and {AnyTag})* [{Presence}]", parts => Each(parts, ValueKind.Present)),
                new(
                    $"{Name} = {Quotation} with comma-separated list of tag-values including at-least tag-value {Like("tag value", @"[\w%.-]+")} [\"]",
                    Holding
                ),
                new(
                    $"+sip.instance = {Like("IMEI", @"<urn:gsma:imei: ?\([\w-]+\)>")} where {Name} {Be} IMEI code of UE [coded as specified in {Pointers.SpecReference}] [without optional parameter]",
                    new Members([("+sip.instance", ValueKind.Imei)])
                ),
            ]
        );

    /// <summary>A Reference cell.</summary>
    public static Production<bool> References { get; } =
        new("references", () =>
            [new($"[see] ({Pointers.SpecReference} | {OtherDocument}) [[and | ; | /] {References}]", true)]
        );

    /// <summary>"rport (when using UDP)".</summary>
    public static Production<Condition> OnlyOverUdp { get; } =
        new("only over UDP", () =>
            [new($"rport ['('] (when | if) (using UDP | UDP be used) [')']", !Condition.Of(Fact.OverTcp))]
        );

    private static Production<bool> OtherDocument { get; } =
        new("other document", () =>
            [
                new(
                    $"[GSMA | IETF] [PRD] {Like("document", @"(?:IR|NG)\.\d+|draft-\S+")} [[clause] {Pointers.ClauseNumber}]",
                    true
                ),
            ]
        );

    private static Production<string> AnyTag { get; } =
        new("tag", () =>
            [
                new($"{Tag}"),
                new($"{TagName} [feature-tag]", parts =>
                    FieldSyntax.IsName(parts.Get(TagName)) ? parts.Get(TagName) : null
                ),
                new($"{Like("media feature tag", "audio|video|text")} [feature-tag]"),
            ]
        );

    private static Production<bool> Optional { get; } =
        new("optional header", () =>
            [
                new(
                    $"([[this] header] ([be] optional | may be (present | included | omitted | absent)) | optional header)",
                    true
                ),
            ]
        );

    public static Production<bool> ContentsIfPresent { get; } =
        new("contents if present", () =>
            [
                new(
                    $"(content (if | when) [it be | header be] (present | included) | (if | when) [it be | header be] (present | included) [its] content [{Be}] [as follow])",
                    true
                ),
            ]
        );

    private static Production<bool> AreInOrder { get; } =
        new("the parameters are in order", () =>
            [
                new($"order of parameter in this header {Be}", true),
                new($"parameter (in | of) this header ({Be} | shall appear) in [same] order", true),
            ]
        );

    private static Production<bool> UnlessOtherwise { get; } =
        new("unless specified otherwise", () =>
            [new($"unless specified otherwise [in [this] specific message content]", true)]
        );

    private static Production<bool> Itself { get; } =
        new("this message", () => [new($"[this] (message | request | response)", true)]);

    private static Production<Condition> Case { get; } =
        new("when a header is due", () =>
            [
                new(
                    $"(UE (use TCP [to send {Itself}] | send {Itself} over TCP) | TCP be used [by UE] [(for | to send) {Itself}])",
                    Fact.OverTcp
                ),
                new($"(there be [SDP in] body | body be present | (message | it) include body)", Fact.HasBody),
                new($"{Prose.StepConditions.Support}"),
                new(
                    $"([there be] no expires parameter [be present] in Contact header | Contact header (include no | do not include) expires parameter | addr-spec be '*')",
                    !Condition.Of(Fact.ContactExpires)
                ),
            ]
        );

    /// <summary>"Only if" would also forbid the header otherwise. Without a body, there is nothing for it to be wrong about.</summary>
    private static HeaderRemark? DueIf(Parts parts) =>
        parts.All(Case).Aggregate((all, next) => all & next) is var due && (!parts.Said("only") || due == Fact.HasBody)
            ? new(due)
            : null;

    private static Members Each(Parts parts, Value value) =>
        new(parts.Each<string>().Select(name => (name, value)).ToSeq());

    private static Members Holding(Parts parts) => new([(parts.Get(Name), Value.Is(parts.Each<string>()[^1]))]);
}
