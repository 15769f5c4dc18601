using static ImsGen.TestKit.Language.Markup;

namespace ImsGen.TestKit.Language;

/// <summary>Cases with SMS, and lookalikes that must stay gaps.</summary>
public static class ShortMessages
{
    public const string Sent = "| 1-8 | Steps 1-8 of Annex A.13 are performed. | - | - | 1 | P |\n";
    public const string Received = "| 1-4 | Steps 1-4 of Annex A.14 are performed. | - | - | 1 | P |\n";

    public static IReadOnlyList<Invented> All { get; } =
    [
        new("an SMS is sent by the annex", Sent)
        {
            Means =
            [
                "before 1: user action send-sms",
                "1 rule TP-MTI: Is(\"1\")",
                "3 rule RP-Message Reference: SameAs(step 1)",
                "5 rule TP-RA: SameAs(step 1, TP-DA)",
                "7 rule In-Reply-To: SameAs(step 5, Call-ID)",
            ],
        },
        new("an SMS is received by the annex", Received)
        {
            Means = ["1 rule RP-Message Type: Is(\"1\")", "3 rule RP-Message Type: Is(\"2\")", "!user action"],
        },
        new(
            "the network refuses an SMS",
            Ue("1", "MESSAGE", "UE sends an SMS.")
                + Ss("2", "202 Accepted", "SS responds.")
                + Ss("3", "MESSAGE", "SS sends an RP-ERROR with cause 42 .")
                + Ue("4", "200 OK", "UE responds.")
        )
        {
            Contents = Body("MESSAGE (step 3)", "RP-ERROR", "RP-Cause = 42 (Congestion)"),
            Means = ["3 rule RP-Message Type: Is(\"5\")", "!3 rule TP-"],
            Verdict = "pass",
        },
        new(
            "a full UE refuses an SMS, and later says that it has room",
            Does("1", "The user fills the SMS memory.")
                + Ss("2", "MESSAGE", "SS sends a short message.")
                + Ue("3", "200 OK", "UE responds.")
                + Ue("4", "MESSAGE", "UE sends a negative acknowledgement of the short message.")
                + Ss("5", "202 Accepted", "SS responds.")
                + Ue("6", "MESSAGE", "UE sends RP-SMMA.")
                + Ss("7", "202 Accepted", "SS responds.")
                + Ss("8", "MESSAGE", "SS sends an RP-ACK for the RP-SMMA.")
                + Ue("9", "200 OK", "UE responds.")
        )
        {
            Contents =
                Body("MESSAGE (step 4)", "RP-ERROR with RP-Cause = 22 (Memory capacity exceeded)")
                + "\n"
                + Body("MESSAGE (step 8)", "RP-User Data: not present"),
            Means = ["1: user action fill-sms-memory", "before 6: user action free-sms-memory"],
            Verdict = "pass",
        },
        new("the SS sends no SMS that breaks its own rows", Received)
        {
            Contents = Body("MESSAGE (step 1)", "TP-UDHI = 0", "Segment count = 2"),
            Verdict = "error",
        },
        Row(
            "a value whose meaning in brackets is the opposite",
            1,
            "TP-MMS = '0'B (no more messages are waiting)",
            "TP-MMS"
        ),
        Row("a number that is too wide for its field", 1, "TP-MMS = '10'B", "TP-MMS"),
        Row("digits that may be binary", 1, "TP-DCS = 00001000", "TP-DCS"),
        Row("a value of an SMS that is only roughly given", 1, "TP-PID = about 3", "TP-PID"),
        Row("a field that the TPDU does not have", 3, "TP-OA = +15555550100", "an SMS-DELIVER-REPORT has no TP-OA"),
        Row("a TPDU of the other side", 1, "TP-MTI = '01'B (SMS-SUBMIT)", "the SS sends nothing with this TP-MTI"),
        Row("a TPDU in the wrong RP message", 3, "RP-ACK carrying an SMS-SUBMIT", "an RP-ACK carries no SMS-SUBMIT"),
        Row("two values for one field of an SMS", 1, "TP-PID = 0¶TP-PID = 64", "does not go together"),
        Row("a value from a step with no SMS", 3, "RP-Message Reference = same value as in step 2", "step 2 has no"),
        Row("a value from an SMS that was not sent", 1, "TP-OA = TP-DA of the SMS-SUBMIT", "no such message"),
        new("prose names a segment that no table has", Ue("1", "MESSAGE", "UE sends the second segment."))
        {
            Gap = "Segment number 2",
        },
        new(
            "prose names another SMS than the tables",
            Ss("1", "MESSAGE", "SS sends MESSAGE with an SMS body that carries a status report.")
                + Ue("2", "200 OK", "UE responds.")
        )
        {
            Contents = Derived("MESSAGE (step 1)", "TS 34.229-1, Annex A.7.1"),
            Gap = "SMS-STATUS-REPORT",
        },
        new("an acknowledgement of nothing", Ue("1", "MESSAGE", "UE sends a delivery report."))
        {
            Gap = "no such message",
        },
    ];

    private static Invented Row(string name, int step, string line, string gap) =>
        new(name, Received) { Contents = Body($"MESSAGE (step {step})", line), Gap = gap };
}
