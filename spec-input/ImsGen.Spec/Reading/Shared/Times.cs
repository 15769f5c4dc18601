using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Prose;
using ImsGen.Spec.Reading.Steps;
using static ImsGen.Spec.Reading.Shared.Basics;
using static ImsGen.Spec.Reading.Shared.MessageReferences;

namespace ImsGen.Spec.Reading.Shared;

/// <summary>Words on when something happens.</summary>
internal static class Times
{
    /// <summary>The header, whose period serves as a timer of that name.</summary>
    public const string RetryAfter = "Retry-After";

    public static Production<Claims> Time { get; } =
        new("time", () =>
            [
                new(
                    $"[at-least] {Duration} before [expected] expiry [time] set in first registration [request]",
                    BeforeFirstExpiry
                ),
                new($"[at-least] {Duration} before [expected] expiry [time] [set] [{In} {Reference}]", BeforeExpiry),
                new(
                    $"before half [of] time have (expired | passed) (from | since) [first | last] registration",
                    parts => new Claim.AheadOfExpiry(null, OfFirstRegistration: parts.Said("first"))
                ),
                new(
                    $"[but] (not before | (no | not) (earlier | sooner) than | after at-least | at earliest) {Span}",
                    parts => Bound(parts.Get(Span) with { NotBefore = true })
                ),
                new($"(within [next] | (no | not) later than | in (at-most | less than)) {Span}", parts =>
                    Bound(parts.Get(Span))
                ),
                new($"before {Duration} have passed", parts => Bound(new(parts.Get(Duration)))),
                new($"(within | during | before end of) {NamedPeriod}", parts => Bound(parts.Get(NamedPeriod))),
                new($"after {NamedPeriod} [have (passed | expired)]", parts =>
                    Bound(parts.Get(NamedPeriod) with { NotBefore = true })
                ),
                new($"(before {Expiry} | while {TimerName} be running)", parts => Bound(OfTimer(parts))),
                new($"(after | when) {Expiry}", parts => Bound(OfTimer(parts) with { NotBefore = true })),
                new($"(for | in | during) [next | period of] {Span}", parts => new Claim.Timed(
                    parts.Get(Span),
                    TimeKind.Span
                )),
                new($"after [waiting] [for] [another] {Duration}", parts => Delay(new(parts.Get(Duration)))),
                new($"(after | when) [another] {Duration} have passed [since {Start}]", parts =>
                    Since(parts) is { } limit ? Delay(limit) : null
                ),
                new($"[another] {Duration} later", parts => Delay(new(parts.Get(Duration)))),
                new($"[another] {Duration} after {Start}", parts => Since(parts) is { } limit ? Delay(limit) : null),
            ]
        );

    /// <summary>"5 seconds", perhaps "after step 3".</summary>
    public static Production<TimeLimit> Span { get; } =
        new("span of time", () => [new($"{Duration} [(of | after | from | since) {Start}]", Since)]);

    /// <summary>A time that an earlier message sets: "the period T", or that of its Retry-After.</summary>
    public static Production<TimeLimit> NamedPeriod { get; } =
        new("named period", () =>
            [
                new($"(period | time) [of] [period | time] {Symbol} [{InRetryAfter}]", parts =>
                    new(0, Timer: parts.Get(Symbol))
                ),
                new($"(period | time) {InRetryAfter}", new TimeLimit(0, Timer: RetryAfter)),
                new($"Retry-After (period | time)", new TimeLimit(0, Timer: RetryAfter)),
            ]
        );

    /// <summary>The name that a spec gives a time, such as T.</summary>
    public static Production<string> Symbol { get; } = Like("name of a time", "T[a-z0-9]{0,3}");

    /// <summary>A timer, as its name.</summary>
    public static Production<string> TimerName { get; } =
        new("timer", () =>
            [
                new($"timer {Like("name of a timer", @"[A-Z]|[Tt]\w*[\d_]\w*|T[a-z]{1,12}|\d")}"),
                new($"{Like("timer with a name", @"[Tt]imer_?\d\w*|[Tt]imer_\w+|[Tt]_\w+")}", parts =>
                    WithoutPrefix(parts.Each<string>()[0])
                ),
                new($"timer", "timer"),
            ]
        );

    public static Production<string> Expiry { get; } =
        new("expiry of a timer", () => [new($"expiry of {TimerName}"), new($"{TimerName} [have | to] expire")]);

    private static Production<bool> InRetryAfter { get; } =
        new("in the Retry-After header", () =>
            [new($"(indicated | specified) (by | in) Retry-After header [content]", true)]
        );

    private static Production<Sources> Start { get; } =
        new("start of a span", () =>
            [
                new($"[receiving | sending | receipt of] {Reference}"),
                new($"time [instant] (that | when) it receive {Messages.Mention} [from SS] {In} {Reference}"),
            ]
        );

    private static string WithoutPrefix(string name) => name.Starts("timer") ? name["timer".Length..] : name;

    private static Claims Bound(TimeLimit limit) => new Claim.Timed(limit);

    private static Claims Delay(TimeLimit limit) => new Claim.Timed(limit, TimeKind.Delay);

    private static TimeLimit OfTimer(Parts parts) => new(0, Timer: parts.Each<string>()[0]);

    private static TimeLimit? Since(Parts parts)
    {
        var seconds = parts.Get(Duration);
        return parts.Each<Sources>() switch
        {
            [] => new(seconds),
            [{ Only: { Kind: ReferenceKind.Step, Clause: "" } step }] => new(seconds, step.Name),
            [{ Only: { Kind: ReferenceKind.Last or ReferenceKind.First or ReferenceKind.Step } message }] => new(
                seconds
            )
            {
                SinceMessage = message,
            },
            _ => null,
        };
    }

    /// <summary>Words that name no message set no limit. They must follow from the one that the step has.</summary>
    private static Claims? BeforeExpiry(Parts parts)
    {
        if (!parts.Has(Reference))
        {
            return new Claim.AheadOfExpiry(parts.Get(Duration));
        }

        return Since(parts) is { } limit ? Bound(limit with { BeforeExpiry = true }) : null;
    }

    private static Claims BeforeFirstExpiry(Parts parts) =>
        Bound(new(parts.Get(Duration)) { BeforeExpiry = true, SinceMessage = new(ReferenceKind.First, "200") });
}
