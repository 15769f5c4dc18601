using static ImsGen.TestKit.Language.Markup;

namespace ImsGen.TestKit.Language;

/// <summary>The ways of imported procedures: optional ranges, borrowed contents and notes in a cell. With lookalikes that must stay gaps.</summary>
internal static class Annexes
{
    private const string Opening =
        "| 1 | --> | ~ | INVITE | UE calls. |\n| 2 | <-- | ~ | 100 Trying | SS responds. |\n"
        + "| 3 | <-- | ~ | 183 Session Progress | SS gives its SDP answer. |\n"
        + "| 4 | --> | ~ | PRACK | UE confirms the 183. |\n| 5 | <-- | ~ | 200 OK | SS responds. |\n";

    private const string Borrows = "The contents of steps 1-5 are otherwise the same as in annex A.15.1.";
    private const string Invite = "INVITE (step 1)";

    private static readonly string RunsAnnex = Runs("1-5", "Annex A.90 is performed.");

    public static Invented[] All { get; } =
    [
        new("a procedure borrows the contents of another", RunsAnnex)
        {
            Contents = "None." + Annex("A.90", Opening, Borrows),
            Means = ["before 1: user action call-video", "3 sdp m=video"],
        },
        new("contents are not borrowed from another annex than the one that is run", Outgoing)
        {
            Contents = Borrows,
            Gap = "it names annex A.15.1, and the step is one of A.4.1",
        },
        new("loose words of a procedure are not passed over", RunsAnnex)
        {
            Contents = "None." + Annex("A.90", Opening, "Every request is to be signed by the moon."),
            Gap = "signed by the moon",
        },
        new("a table of a procedure that fits no step is not passed over", RunsAnnex)
        {
            Contents = "None." + Annex("A.90", Opening, $"{Borrows}\n\n{Table("PRACK (step 2)", "Subject | present")}"),
            Gap = "no step of annex A.90 has the message of this table",
        },
        new(
            "an optional range is awaited for a time",
            HangingUp("are optional, and the SS waits up to 0.2 s for the BYE in step 13")
        )
        {
            Means = ["13 optional", "13 limit within 0.2 s", "14 when Occurred(13)"],
            Verdict = "pass",
        },
        new(
            "an optional range is not awaited by another message",
            HangingUp("are optional, and the SS waits up to 2 s for the CANCEL")
        )
        {
            Gap = "for the CANCEL",
        },
        new(
            "an optional range is not awaited by a later step",
            HangingUp("are optional, and the SS waits up to 2 s for step 14")
        )
        {
            Gap = "for step 14",
        },
        new("a range is left out for an SDP", HangingUp("take place only if no SDP is present in step 6"))
        {
            Means = ["13 when not HadSdp(6)", "!13 optional"],
            Verdict = "pass",
        },
        new("a note in a cell limits its tag", Outgoing)
        {
            Contents = Tagged("NOTE: The timer option tag is needed only if the UE supports session timers."),
            Means = ["1 rule Supported timer: Present if Supports(sessionTimer)"],
        },
        new("a note in a cell on another tag", Outgoing)
        {
            Contents = Tagged("NOTE: The gruu option tag is needed only if the UE supports GRUU."),
            Gap = "the row is not understood",
        },
        new("a note in a cell that asks for more", Outgoing)
        {
            Contents = Tagged("NOTE: The tag shall come first."),
            Gap = "the row is not understood",
        },
        new("a choice of transports that repeats the formats", Outgoing)
        {
            Contents = Body(Invite, "m=audio (transport port) RTP/AVPF (fmt) or RTP/AVP (fmt)"),
            Means = ["1 sdp m=audio (transport port) (RTP/AVPF|RTP/AVP) (fmt)"],
        },
    ];

    private static string HangingUp(string words) =>
        Outgoing
        + Does("-", $"EXCEPTION: Steps 13-14 {words}.")
        + "| 13 | UE sends BYE. | --> | BYE | - | - |\n"
        + Ss("14", "200 OK", "SS responds.");

    private static string Tagged(string note) => Table(Invite, "Supported | ", $@"\toption-tag | timer¶{note}");
}
