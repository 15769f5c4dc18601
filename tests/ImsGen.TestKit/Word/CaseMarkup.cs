namespace ImsGen.TestKit.Word;

/// <summary>A small test case in the newer layout, for tests that need a flow of their own.</summary>
public static class CaseMarkup
{
    private const string StepHeading =
        "| St | Procedure | Message Sequence | ~ | TP | Verdict |\n| ^ | ^ | U - S | Message | ^ | ^ |\n|---|";

    /// <summary>Writes clause 9.1 of part 5, with one test purpose, and returns its path.</summary>
    /// <param name="folder">Where to write it.</param>
    /// <param name="rows">The rows of its Main Behaviour.</param>
    /// <param name="contents">Its message contents.</param>
    /// <param name="parallel">The rows of table 9.1.3.2-2; null for no such table.</param>
    /// <param name="preamble">Its preamble.</param>
    /// <param name="then">The "then" of its test purpose.</param>
    public static string Write(
        ScratchFolder folder,
        string rows,
        string contents = "None.",
        string parallel = null,
        string preamble = "UE is registered to IMS",
        string then = "the UE does the right thing"
    ) => SpecDocument.Write(Of(rows, contents, parallel, preamble, then), folder.Path($"{Guid.NewGuid():N}.docx"));

    /// <summary>The markup of that document.</summary>
    public static string Of(string rows, string contents, string parallel, string preamble, string then) =>
        $$"""
            ! 3GPP TS 34.229-5 V16.0.0
            ## 9.1 A case of a test
            ### 9.1.1 Test Purpose (TP)
            ###### (1)
            > with { the UE is registered }
            > ensure that {
            > \s\swhen { something happens }
            > \s\s\s\sthen { {{then}} }
            > }
            ### 9.1.3 Test description
            #### 9.1.3.1 Pre-test conditions
            ###### Preamble:
            - {{preamble}}
            #### 9.1.3.2 Test procedure sequence
            Table 9.1.3.2-1: Main Behaviour
            {{StepHeading}}
            {{rows}}

            {{(parallel is null ? "" : $"Table 9.1.3.2-2: Parallel Behaviour\n{StepHeading}\n{parallel}")}}

            #### 9.1.3.3 Specific message contents
            {{contents}}
            """;
}
