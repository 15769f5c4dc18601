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
    public static IEnumerable<(ProtocolRule Rule, RuleResult Result)> Results(
        Sighting seen,
        IEnumerable<ProtocolRule>? rules = null
    )
    {
        foreach (var rule in rules ?? Rulebook.All)
        {
            var findings = rule.Check(seen).ToList();
            var breaches = findings.FindAll(finding => !finding.Holds);
            foreach (var finding in breaches.Count > 0 ? breaches : findings.Take(1))
            {
                yield return (rule, ResultOf(rule, finding, seen));
            }
        }
    }

    public static IEnumerable<Judged> Judge(Sighting seen) =>
        Results(seen)
            .Select(item => new Judged(item.Result, () => MutantsOf(item.Rule, seen)) { Protocol = item.Rule });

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
            _ => Field.Header(finding.Subject.Split(' ')[0]).LineIn(message),
        };

    private static string Shown(string text) => text.Length > LongestShown ? text[..LongestShown] + "..." : text;
}
