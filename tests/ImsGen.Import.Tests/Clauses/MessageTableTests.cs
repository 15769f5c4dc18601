namespace ImsGen.Import.Tests.Clauses;

public class MessageTableTests
{
    private const string Heading = "| Header/param | Cond | Value/remark |\n";

    [Theory]
    [InlineData(@"| Supported¶\toption-tag | | ¶timer |", "Supported/", "Supported/option-tag||timer")]
    [InlineData(@"| Supported¶\toption-tag | A1 | timer |", "Supported/|A1", "Supported/option-tag||timer")]
    [InlineData("| Supported option-tag | ¶A1 | timer |", "Supported/", "Supported/option-tag|A1|timer")]
    [InlineData(@"| Route¶\troute-param | | not present |", "Route/||not present", "Route/route-param")]
    [InlineData(@"| CSeq¶\tvalue¶\tmethod | | 1¶BYE |", "CSeq/", "CSeq/value||1", "CSeq/method||BYE")]
    [InlineData(
        @"| Expires¶\tvalue¶Event¶\tevent-type | | ¶60¶¶reg |",
        "Expires/",
        "Expires/value||60",
        "Event/",
        "Event/event-type||reg"
    )]
    [InlineData("| Expires | A1¶A2 | 60¶90 |", "Expires/|A1|60", "Expires/|A2|90")]
    [InlineData("| Expires | A1,¶A2 | 60 or¶90 |", "Expires/|A1,\nA2|60 or¶90")]
    [InlineData("| P-Access-¶Network-Info | - | present |", "P-Access-Network-Info/||present")]
    [InlineData(
        "| Request-URI | | sip:a |\n| Method | | BYE |",
        "Request-Line/",
        "Request-Line/Request-URI||sip:a",
        "Request-Line/Method||BYE"
    )]
    [InlineData("| Status-Line | | |\n| Status-Code | | 200 |", "Status-Line/", "Status-Line/Status-Code||200")]
    [InlineData("| CSeq | | |\n| Method | | BYE |", "CSeq/", "CSeq/Method||BYE")]
    [InlineData(
        "| Contact | | |\n| expires | | 0 |\n| Expires | | 0 |\n| X-New | | 1 |",
        "Contact/",
        "Contact/expires||0",
        "Expires/||0",
        "X-New/||1"
    )]
    [InlineData(
        "| Contact | | |\n| \\tExpires | | 0 |\n| \\sCall-ID | | a |\n| \\tMessage Body | | b |",
        "Contact/",
        "Contact/Expires||0",
        "Call-ID/||a",
        "Message-body/||b"
    )]
    [InlineData(
        "| To | | |\n| \\ttag | A1 | a |\n| ^ | A2 | b |\n| \\taddr-spec | ^ | c |",
        "To/",
        "To/tag|A1|a",
        "To/tag|A2|b",
        "To/addr-spec|A2|c"
    )]
    [InlineData(
        "| To | | - |\n| \\tCall-ID | | a |\n| Refer-To | | |\n| \\tReplaces | | \\s* or b |",
        "To/",
        "Call-ID/||a",
        "Refer-To/",
        "Refer-To/Replaces||* or b"
    )]
    [InlineData("| Via |\n| \\tsent-by | | a |", "Via/", "Via/sent-by||a")]
    public void Rows_get_their_header_parameter_condition_and_value(string rows, params string[] expected)
    {
        var result = Read(Heading + rows);

        Assert.Equal(expected, Assert.Single(result.Only().Contents.Items).Brief());
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData("| HEADER / PARAMETER | Value / Remarks |\n| Expires | 60 |")]
    [InlineData("| Information Element | Value/remark | Comment | Condition |\n| Expires | 60 | | |")]
    [InlineData("| Header | Setting |\n| Expires | 60 |")]
    [InlineData("| Expires | 60 |")]
    public void Columns_may_be_renamed_or_missing(string table) =>
        Assert.Equal(["Expires/||60"], Assert.Single(Read(table).Only().Contents.Items).Brief());

    [Fact]
    public void Values_that_do_not_line_up_with_their_names_are_kept_and_reported()
    {
        var result = Read($@"{Heading}| To¶\taddr-spec¶\ttag | | ¶a¶b¶c |");

        Assert.Equal(["To/", "To/addr-spec||a", "To/tag||b¶c"], result.Only().Contents.Items[0].Brief());
        Assert.Contains("does not show plainly which value", Assert.Single(result.Warnings));
    }

    [Fact]
    public void Prose_and_unknown_tables_stay_with_their_message()
    {
        var result = Read(
            $"""
            MESSAGE (Step 1)
            Use the default message "MESSAGE" with these exceptions:
            The body shall be short.
            {Heading}| Expires | | 60 |

            The UE shall not repeat it.
            | Field | Bits |
            | Priority class | 001 |

            202 Accepted
            NOTE: SS is quick.
            """
        );
        var messages = result.Only().Contents.Items;

        Assert.Equal(["MESSAGE (Step 1)", "202 Accepted"], messages.Select(message => message.Caption));
        Assert.Equal(
            ["Use the default message \"MESSAGE\" with these exceptions:", "The body shall be short."],
            messages[0].Preface
        );
        Assert.Equal(["The UE shall not repeat it.", "Field | Bits", "Priority class | 001"], messages[0].Notes);
        Assert.Equal(["NOTE: SS is quick."], messages[1].Notes);
        Assert.StartsWith(
            "spec.docx: 7.1: MESSAGE (Step 1): the table that begins \"Field | Bits\"",
            Assert.Single(result.Warnings)
        );
    }

    [Fact]
    public void A_table_goes_on_across_a_page_but_not_across_words_that_introduce_another()
    {
        var result = Read(
            $"Table 7.1-1: BYE (step 1)\n{Heading}| To | | a |\nTable 7.1-1 (continued)\n{Heading}| From | | b |\nFor GIBA:\n{Heading}| Via | | c |"
        );

        Assert.Equal(
            ["To From", "Via"],
            result.Only().Contents.Items.Select(message => string.Join(' ', message.Rows.Select(row => row.Header)))
        );
        Assert.Equal(["For GIBA:"], result.Only().Contents.Items[1].Preface);
        Assert.Contains("no caption", Assert.Single(result.Warnings));
    }

    private static ImportResult Read(string contents) =>
        Imported.Markup($"{Imported.Newer}#### 7.1.3.3 Specific message contents\n{contents}");
}
