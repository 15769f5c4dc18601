using System.Text.RegularExpressions;
using ImsGen.Import.Blocks;
using ImsGen.Import.Tables;

namespace ImsGen.Import.Clauses;

internal enum SectionKind
{
    /// <summary>What stands under the clause's own heading.</summary>
    Opening,
    Definition,
    Applicability,
    Requirements,
    References,
    Purposes,

    /// <summary>"Test description" or "Method of test", which hold the next four.</summary>
    Method,
    Setup,
    Narrative,
    Sequence,
    Contents,
    TestRequirements,

    /// <summary>A subclause whose title we do not know.</summary>
    Unknown,
}

/// <summary>A subclause of a clause, or what stands under a label in it.</summary>
/// <param name="Kind">What its title says that it holds.</param>
/// <param name="Subclause">The number of the nearest heading.</param>
/// <param name="Label">The title or label, without its colon.</param>
internal sealed record Section(SectionKind Kind, string Subclause, string Label)
{
    public bool HasOwnHeading { get; init; }

    public List<Block> Blocks { get; } = [];
}

/// <summary>The titles that the specs give to the parts of a clause.</summary>
internal static partial class Sections
{
    private const int LongestLabel = 160;

    public static SectionKind? OfTitle(string title) => Exactly(title) ?? Qualified(title);

    /// <summary>The section that an unnumbered paragraph opens, if it is a label.</summary>
    public static SectionKind? OfLabel(Block block) =>
        block is Paragraph { Bulleted: false, Text.Length: <= LongestLabel } label && !label.Text.EndsWith('.')
            ? OfTitle(label.Text)
            : null;

    /// <summary>Whether a label says more than its name, as "Test procedure applicable for a UE with E-UTRA support" does.</summary>
    public static bool IsQualified(string label) => Exactly(label) is null && Qualified(label) is not null;

    private static SectionKind? Exactly(string title) =>
        title.Length > 48
            ? null
            : SipNames.Letters(title).TrimEnd('S') switch
            {
                "DEFINITION" or "DEFINITIONANDAPPLICABILITY" or "DEFINITIONSANDAPPLICABILITY" or "SCOPE" =>
                    SectionKind.Definition,
                "APPLICABILITY" or "TESTAPPLICABILITY" => SectionKind.Applicability,
                "CONFORMANCEREQUIREMENT"
                or "MINIMUMCONFORMANCEREQUIREMENT"
                or "PROFILEREQUIREMENT"
                or "PROFILEREQUIREMENTSINFORMATIVE" => SectionKind.Requirements,
                "REFERENCE" => SectionKind.References,
                "TESTPURPOSE" or "TESTPURPOSETP" or "TESTPURPOSESTP" => SectionKind.Purposes,
                "TESTDESCRIPTION" or "METHODOFTEST" or "METHODOFTESTING" or "TESTMETHOD" or "PROCEDUREDESCRIPTION" =>
                    SectionKind.Method,
                "PRETESTCONDITION"
                or "INITIALCONDITION"
                or "RELATEDICSIXITSTATEMENT"
                or "RELATEDICSSTATEMENT"
                or "RELATEDPICSPIXITSTATEMENT" => SectionKind.Setup,
                "TESTPROCEDURE" or "PROCEDURE" or "GENERICTESTPROCEDURE" or "THEGENERICTESTPROCEDURE" =>
                    SectionKind.Narrative,
                "TESTPROCEDURESEQUENCE"
                or "PROCEDURESEQUENCE"
                or "EXPECTEDSEQUENCE"
                or "TESTSEQUENCE"
                or "EXPECTEDMESSAGESEQUENCE" => SectionKind.Sequence,
                "SPECIFICMESSAGECONTENT" or "SPECIFICMESSAGESCONTENT" or "MESSAGECONTENT" => SectionKind.Contents,
                "TESTREQUIREMENT" => SectionKind.TestRequirements,
                _ => null,
            };

    private static SectionKind? Qualified(string title) =>
        QualifiedLabel().Match(title) is { Success: true } match ? Exactly(match.Groups[1].Value) : null;

    [GeneratedRegex(
        @"^(test procedure(?: sequence)?|expected sequence|initial conditions?|specific message contents?|test requirements?) "
            + @"(?:\(|- |#?[0-9]{1,2}\b|(?:applicable|for|when|if|in case|with|without)\b)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex QualifiedLabel();
}
