using static ImsGen.TestKit.Language.Markup;

namespace ImsGen.TestKit.Language;

/// <summary>Cases with message waiting indication, and lookalikes that must stay gaps.</summary>
internal static class Mailboxes
{
    private static readonly string Subscribed =
        Ue("1", "SUBSCRIBE", "UE subscribes to the MWI event package.")
        + Ss("2", "200 OK", "SS responds.")
        + Ss("3", "NOTIFY", "SS sends NOTIFY.")
        + Ue("4", "200 OK", "UE responds.");

    public static Invented[] All { get; } =
    [
        new(
            "the UE subscribes to its messages beside the reg event",
            Does("1", "UE is switched on.")
                + Does("2-5", "Steps 1-4 of Annex A.2 are performed.")
                + Does("-", "EXCEPTION: In parallel with steps 6-9, the steps specified in Table 9.1.3.2-2 take place.")
                + Does("6-9", "Steps 5-8 of Annex A.2 are performed.")
                + Ss("10", "NOTIFY", "SS sends another NOTIFY for the Message Waiting Indication event package.")
                + Ue("11", "200 OK", "UE responds.")
        )
        {
            Preamble = "UE is switched off.",
            Parallel = Subscribed,
            Means =
            [
                "8 answers 6",
                "!10 answers 6",
                "10 rule Messages-Waiting",
                "user action subscribe-message-waiting",
            ],
            Verdict = "pass",
        },
        new(
            "prose counts other messages than the table",
            Subscribed.Replace("sends NOTIFY", "reports that two voice messages are waiting")
        )
        {
            Contents = Body("NOTIFY (step 3)", "Messages-Waiting: yes", "Voice-Message: 1/2"),
            Gap = "Voice-Message",
        },
        new("prose in a summary does not go on the wire", Subscribed)
        {
            Contents = Body("NOTIFY (step 3)", "Messages-Waiting: yes", "Subject: any value of the UE's choice"),
            Gap = "Subject",
        },
    ];
}
