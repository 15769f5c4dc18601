using static ImsGen.TestKit.Language.Markup;

namespace ImsGen.TestKit.Language;

/// <summary>Cases in which the flow chooses the emergency conditions. EmergencyTests runs those with a name of their own.</summary>
public static class Emergencies
{
    private const string SwitchedOff = "UE is switched off.";

    private static readonly string Registers = Runs("1-4", "A.3");
    private static readonly string Calls = Runs("5-9", "A.6");
    private static readonly string IsReleased = Runs("10-11", "A.8");
    private static readonly string Dials = Does("0", "UE is made to start an emergency call.");

    public static Invented Registered { get; } =
        new(
            "an emergency call within its registration, and then an ordinary one",
            Registers + Calls + Runs("10-11", "A.7") + Runs("12-23", "A.4.1")
        )
        {
            Means =
            [
                "before 1: user action emergency-call",
                "!before 5:",
                "before 12: user action call-voice",
                "!starts unregistered",
                "1 rule Contact uri: Includes(\";sos\")",
                "!1 rule Authorization nc",
                "!4 rule Service-Route",
                "5 rule RequestUri: StartsWith(\"urn:service:sos\")",
                "!5 rule RequestUri: Is",
                "!5 rule From uri: Anonymous",
                "12 rule RequestUri: Is(\"{px_IMS_CalleeUri}\")",
                "12 rule Geolocation: Absent",
            ],
        };

    public static Invented Anonymous { get; } =
        new("an emergency call with no registration is anonymous", Calls + Runs("10-11", "A.7"))
        {
            Preamble = SwitchedOff,
            Contents = Derived("INVITE (step 5)", "TS 34.229-1 A.2.1, condition A8"),
            Means =
            [
                "before 5: user action emergency-call",
                "5 rule From uri: Anonymous",
                "5 rule Security-Verify: Absent",
                "5 rule Geolocation uri: PointsToPart(\"application/pidf+xml\")",
                "5 sdp m=audio",
                "10 rule Require: Absent",
            ],
        };

    public static Invented Refused { get; } =
        new(
            "after a refused emergency registration the call is anonymous",
            Dials
                + Ue("1", "REGISTER", "UE sends an initial REGISTER for IMS emergency registration.")
                + Ss("2", "403 Forbidden", "SS rejects it.")
                + Calls
                + IsReleased
        )
        {
            Contents = Table("INVITE (step 5)", "Geolocation | not present"),
            Means = ["!before 1:", "!before 5:", "5 rule From uri: Anonymous", "!5 rule application/pidf+xml"],
        };

    public static Invented Redirected { get; } =
        new(
            "a 380 leads to an emergency registration with no action of the user",
            Does("0A", "UE is made to start a non-UE detectable emergency call.")
                + Ue("0B", "INVITE", "UE sends INVITE.")
                + Ss("0C", "380 Alternative Service", "SS responds.")
                + Ue("0D", "ACK", "UE acknowledges.")
                + Registers
                + Calls
                + IsReleased
        )
        {
            Means =
            [
                "0A: user action call-voice",
                "!before 1:",
                "0B rule RequestUri: Is",
                "0C rule Body: Xml(<ims-3gpp",
            ],
        };

    public static Invented Undetected { get; } =
        new("the UE gives its location once the network has told it of the emergency", Outgoing)
        {
            Contents =
                Derived("183 Session Progress (step 3)", "TS 34.229-1 A.2.3, condition A5")
                + Table(
                    "UPDATE (step 6)",
                    "Geolocation | ",
                    @"\tlocationURI | cid-url of the PIDF-LO",
                    "Message-body | PIDF-LO referenced by the Geolocation header"
                ),
            Means = ["3 rule P-Asserted-Identity", "6 rule application/pidf+xml part", "6 sdp m=audio"],
        };

    public static Invented Renewed { get; } =
        new(
            "beside a held call, the emergency registration is renewed while its call lasts",
            Runs("0A", "A.4.1")
                + Does("0B", "Steps 1-4 of Annex A.17 to hold the call")
                + Registers
                + Calls
                + Ue("10", "REGISTER", "UE re-registers within 600 s of step 4.")
                + Ss("11", "200 OK", "SS responds.")
        )
        {
            Contents = Table("200 OK (step 4)", "Contact | ", @"\texpires | 1200"),
            Means = ["before 1: user action emergency-call", "!before 10:", "10 rule Contact uri: Includes(\";sos\")"],
        };

    public static Invented[] All { get; } =
    [
        Undetected,
        Renewed,
        new("a list under the citation says which conditions apply", Registers + Calls)
        {
            Contents = Listing("A7 applies; and", "A8 does not apply."),
            Means = ["5 rule Geolocation: Absent", "!5 rule application/pidf+xml"],
        },
        new("a condition of the flow cannot be said not to apply", Registers + Calls)
        {
            Contents = Listing("A7 does not apply."),
            Gap = "the flow decides whether A7 holds",
        },
        Registered,
        Anonymous,
        Refused,
        Redirected,
        new(
            "the INVITE after the user's call for help is an emergency INVITE",
            Dials + Registers + Ue("5", "INVITE", "UE calls.")
        )
        {
            Means =
            [
                "5 rule P-Preferred-Identity",
                "5 rule Geolocation-Routing: Is(\"yes\") if Supports(location) or HasHeader",
            ],
        },
        new("a call within a registration that no step makes is a gap", Calls)
        {
            Contents = Listing("A7 applies."),
            Gap = "no step makes one",
        },
        new("an ordinary call is no emergency call", Dials + Outgoing) { Gap = "emergency call" },
        new(
            "an ordinary registration is no emergency registration",
            Ue("1", "REGISTER", "UE registers.") + Ss("2", "200 OK", "SS accepts the emergency registration.")
        )
        {
            Gap = "emergency call",
        },
        new("a 180 that cites an emergency condition makes the call one that the UE did not detect", Outgoing)
        {
            Contents = Derived("180 Ringing (step 8)", "TS 34.229-1 A.2.6, condition A4"),
            Means =
            [
                "8 rule P-Asserted-Identity uri: Is(\"tel:112\")",
                "1 rule RequestUri: Is",
                "before 1: user action call-voice",
            ],
        },
        new("only a cited emergency condition can be said to win", Registers)
        {
            Contents = Derived("REGISTER (step 1)", "TS 34.229-1 A.1.1. The From and To headers follow condition A14."),
            Gap = "A14 is not an emergency condition",
        },
        new("a note on an m= line asks for a codec", Calls)
        {
            Contents = Body(
                "INVITE (step 5)",
                "v=0",
                "m=audio (transport port) [Note 1]",
                "Note 1: EVS/16000 or AMR/8000 is required."
            ),
            Means = ["5 sdp a=rtpmap:(payload type) (EVS/16000|AMR/8000)"],
        },
    ];

    private static string Listing(params string[] items) =>
        $"Table 9.1.3.3-1: INVITE (step 5)\nUse the default message in annex A.2.1 with the following conditions:\n\n{string.Join("\n\n", items)}\n";

    private static string Runs(string ids, string annex) =>
        $"| {ids} | Annex {annex} is performed. | - | - | 1 | P |\n";
}
