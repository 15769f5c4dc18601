using ImsGen.Runtime.Protection;

namespace ImsGen.Runtime.Protocol;

/// <summary>Every protocol rule, in the order of docs/rules.md.</summary>
internal static class Rulebook
{
    public static IReadOnlyList<ProtocolRule> All { get; } =
    [
        .. MessageRules.All,
        .. TransactionRules.All,
        .. DialogRules.All,
        .. ReliabilityRules.All,
        .. BodyRules.All,
        .. ReferRules.All,
        .. SdpRules.All,
        .. OfferAnswerRules.All,
        .. SessionRules.All,
        .. RegistrationRules.All,
        .. OfferRules.All,
        .. ProtectionRules.All,
    ];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(rule => rule.Name)];
}
