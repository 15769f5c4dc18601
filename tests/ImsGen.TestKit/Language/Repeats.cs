using static ImsGen.TestKit.Language.Markup;

namespace ImsGen.TestKit.Language;

/// <summary>Rows with several messages, steps that repeat or float, and the REFER of the SS that brings all three about.</summary>
public static class Repeats
{
    public const string Joining = "the UE joins a conference on a REFER, and may report its progress";

    private const string MoreNotifies =
        "EXCEPTION: The UE may send further NOTIFY requests after step 3, and the SS answers them with 200 OK.";

    private static readonly string Probe =
        Ss("13", "OPTIONS", "SS sends OPTIONS.") + Ue("14", "200 OK", "UE answers the OPTIONS.");

    private static readonly string Referred =
        Ss("1", "REFER", "SS sends a REFER that refers to the conference focus.")
        + Ue("2", "202 Accepted", "UE accepts the REFER.")
        + Ue("3", "INVITE", "UE sends an INVITE to the conference focus. (Step 1 of Annex A.4.1)")
        + Ue("4", "NOTIFY", "UE sends the first NOTIFY.")
        + Ss("5", "200 OK", "SS answers the NOTIFY.")
        + Does("6-11", "Steps 2-7 of Annex A.4.1 are performed.")
        + Ss("12", "200 OK", "SS answers the INVITE.");

    private static readonly string ReferTables =
        Table(
            "REFER (step 1)",
            "To | ",
            @"\ttag | not present",
            "Refer-To | ",
            @"\taddr-spec | sip:final@conf-factory.3gpp.org"
        )
        + Table(
            "INVITE (step 3)",
            "Request-Line | ",
            @"\tRequest-URI | sip:final@conf-factory.3gpp.org",
            "To | ",
            @"\taddr-spec | sip:final@conf-factory.3gpp.org"
        )
        + Table("NOTIFY (step 4)", "Message-body | SIP/2.0 100 Trying")
        + Table(
            "NOTIFY (step 13)",
            "Subscription-State | ",
            @"\tsubstate-value | terminated",
            @"\texpires | not present",
            "Message-body | SIP/2.0 200 OK"
        );

    public static Invented[] All { get; } =
    [
        new(
            Joining,
            Referred
                + Ue("13", "ACK¶NOTIFY", "UE sends an ACK and a NOTIFY. The UE may send these requests in any order.")
                + Ss("14", "200 OK", "SS answers the NOTIFY.")
                + Does("-", MoreNotifies)
        )
        {
            Contents = ReferTables,
            Means =
            [
                "!user action",
                "3/extra answers 1",
                "3/extra optional",
                "13/ACK answers 12",
                "14 answers 13/NOTIFY",
                "13/NOTIFY rule Body: SipFragment(\"SIP/2.0 200 OK\")",
            ],
            Verdict = "pass",
        },
        new("prose that names no message of its row is a gap", Referred + Ue("13", "ACK¶NOTIFY", "UE sends a BYE."))
        {
            Contents = ReferTables,
            Gap = "the step is not understood",
        },
        new("a choice of two messages is no list of them", Referred + Ue("13", "ACK¶NOTIFY", "UE sends ACK or NOTIFY."))
        {
            Contents = ReferTables,
            Gap = "the step is not understood",
        },
        new(
            "a ban of two messages is no demand for the second",
            Outgoing + Ue("13", "BYE", "UE does not send BYE and INFO.")
        )
        {
            Gap = "not understood",
        },
        new("a row repeats the steps before it", Outgoing + Probe + Does("15", "Repeat steps 13-14 twice."))
        {
            Means = ["15/1/14 answers 15/1/13", "15/2/14 answers 15/2/13", "!15/3/13"],
            Verdict = "pass",
        },
        new(
            "steps take place a number of times in all",
            Outgoing + Does("-", "EXCEPTION: Steps 13-14 are performed 2 times.") + Probe
        )
        {
            Means = ["again/14 answers again/13", "!again/2/13"],
            Verdict = "pass",
        },
        new(
            "a count that may or may not include the first time is a gap",
            Outgoing + Does("-", "EXCEPTION: Steps 13-14 are repeated 2 times.") + Probe
        )
        {
            Gap = "the step is not understood",
        },
        new("steps that the table lacks are not repeated", Outgoing + Probe + Does("15", "Repeat steps 13-20."))
        {
            Gap = "the step is not understood",
        },
        new(
            "a request of the UE may come again",
            Referred
                + Ue("13", "ACK", "UE confirms.")
                + Does("-", "EXCEPTION: Steps 4-5 may be repeated several times.")
        )
        {
            Contents = ReferTables.Replace("(step 13)", "(step 4)"),
            Means = ["again/4 optional", "again/5 answers again/4"],
        },
        new(
            "the SS does not repeat a request at will",
            Outgoing + Probe + Does("-", "EXCEPTION: Steps 13-14 may be repeated.")
        )
        {
            Gap = "the step is not understood",
        },
        new(
            "steps come at any time after another",
            Outgoing
                + Probe
                + Ss("15", "OPTIONS", "SS sends OPTIONS.")
                + Ue("16", "200 OK", "UE answers the OPTIONS.")
                + Does("-", "EXCEPTION: Steps 15-16 may occur at any time after step 12.")
        )
        {
            Means = ["16 answers 15", "14 answers 13"],
            Verdict = "pass",
        },
    ];
}
