using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Results;
using ImsGen.Runtime.Rules;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Protocol;

/// <summary>Holds one message against the rulebook.</summary>
internal static class Referee
{
    private const int LongestShown = 300;

    /// <summary>For each rule that has a say: its breaches, or else one result that it held.</summary>
    public static List<(ProtocolRule Rule, RuleResult Result)> Results(
        Sighting seen,
        IEnumerable<ProtocolRule>? rules = null
    ) => Apply(rules ?? Rulebook.All, seen, listsHeld: true);

    /// <summary>Only what is broken or waived.</summary>
    public static List<(ProtocolRule Rule, RuleResult Result)> Breaches(Sighting seen) =>
        Apply(Rulebook.All, seen, listsHeld: false);

    public static IEnumerable<Judged> Judge(Sighting seen) =>
        Results(seen)
            .Select(item => new Judged(item.Result, () => MutantsOf(item.Rule, seen)) { Protocol = item.Rule });

    private static List<(ProtocolRule, RuleResult)> Apply(
        IEnumerable<ProtocolRule> rules,
        Sighting seen,
        bool listsHeld
    )
    {
        List<(ProtocolRule, RuleResult)> results = [];
        foreach (var rule in rules)
        {
            var countBefore = results.Count;
            Finding? first = null;
            foreach (var finding in rule.Check(seen))
            {
                first ??= finding;
                if (!finding.Holds)
                {
                    results.Add((rule, ResultOf(rule, finding, seen)));
                }
            }

            if (listsHeld && first is not null && results.Count == countBefore)
            {
                results.Add((rule, ResultOf(rule, first, seen)));
            }
        }

        return results;
    }

    private static IEnumerable<Mutant> MutantsOf(ProtocolRule rule, Sighting seen)
    {
        List<SipMessage> sent =
        [
            .. seen.Everything.Where(earlier => earlier.Sender == seen.Sender).Select(earlier => earlier.Message),
        ];
        bool Breaks(Mutant mutant)
        {
            IReadOnlyList<Exchange> earlier = mutant.IsExtra ? [.. seen.Everything, seen.Exchange] : seen.Everything;
            var flow = mutant.Divert(seen.Flow, seen.Network.Ports);
            var changed = seen.With(mutant.Apply(seen.Message, sent), flow) with { Everything = earlier };
            if (mutant.IsExtra && changed.Message.IsRequest)
            {
                changed = changed with
                {
                    Exchange = new("", seen.Sender, changed.Message, seen.Flow, seen.Exchange.Time, null),
                };
            }

            return rule.Check(changed).Any(finding => !finding.Holds);
        }

        return rule.Mutants.Where(Breaks);
    }

    private static RuleResult ResultOf(ProtocolRule rule, Finding finding, Sighting seen)
    {
        var isWaived = seen.Sender == Side.Ue && seen.Network.Profile.WaivedRules.ContainsKey(rule.Name);
        var breach = isWaived ? RuleStatus.Waived : RuleStatus.Broken;
        return new()
        {
            Rule = finding.Subject,
            Status = finding.Holds ? RuleStatus.Held : breach,
            Expected = Shown(finding.Expected),
            Actual = Shown(finding.Actual ?? "none"),
            Line = LineOf(finding, seen.Message),
            Source = rule.Source,
        };
    }

    private static int? LineOf(Finding finding, SipMessage message) =>
        finding switch
        {
            { Line: { } line } => message.SdpLine + line.Index,
            { Subject: "SIP-Version" or "Request-URI" } => 0,
            { Subject: "Message-body" } => Field.Body.LineIn(message),
            _ => Field.Header(FirstWord(finding.Subject)).LineIn(message),
        };

    private static string FirstWord(string text) =>
        text.IndexOf(' ') is >= 0 and var space ? HeaderNames.Shared(text.AsSpan(0, space)) : text;

    private static string Shown(string text) => text.Length > LongestShown ? text[..LongestShown] + "..." : text;
}
