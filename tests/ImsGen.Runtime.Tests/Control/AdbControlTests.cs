using ImsGen.Runtime.Control;
using ImsGen.Runtime.Profiles;

namespace ImsGen.Runtime.Tests.Control;

/// <summary>Against a stand-in that, like adb, joins its arguments for a shell. No real device was at hand.</summary>
public sealed class AdbControlTests : IDisposable
{
    private const string Call = "am|start|-a|android.intent.action.CALL|-d|";

    private const string SmsText = "it's $(date); \"a\"  b";

    private readonly ScratchFolder folder = new();

    private string[] Seen => File.Exists(folder.Path("seen")) ? File.ReadAllLines(folder.Path("seen")) : [];

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("register", "", "cmd|connectivity|airplane-mode|enable|", "cmd|connectivity|airplane-mode|disable|")]
    [InlineData("deregister", "", "cmd|connectivity|airplane-mode|enable|")]
    [InlineData("call-voice", "tel:555-0100;phone-context=ims.example", $"{Call}tel:5550100|")]
    [InlineData("call-voice", "sip:*31%23;phone-context=a@a;user=phone", $"{Call}tel:%2A31%23|")]
    [InlineData(
        "call-video",
        "tel:+1555",
        $"{Call}tel:%2B1555|--ei|android.telecom.extra.START_CALL_WITH_VIDEO_STATE|3|"
    )]
    [InlineData("answer", "", "input|keyevent|KEYCODE_CALL|")]
    [InlineData("hang-up", "", "input|keyevent|KEYCODE_ENDCALL|")]
    [InlineData("add-video", "")]
    [InlineData("emergency-call", "tel:112")]
    public async Task An_action_reaches_the_phone_as_its_commands(
        string action,
        string callee,
        params string[] commands
    )
    {
        Assert.Equal(commands.Length > 0, await Perform(action, callee));
        Assert.Equal(commands, Seen);
    }

    [SkippableFact]
    public async Task An_SMS_is_written_as_text_and_left_for_a_person_to_send()
    {
        Assert.False(await Perform("send-sms", ""));
        Assert.Equal([$"am|start|-a|android.intent.action.SENDTO|-d|smsto:5550100|--es|sms_body|{SmsText}|"], Seen);
    }

    [SkippableFact]
    public async Task It_answers_only_when_the_phone_rings()
    {
        await Perform(
            "answer",
            "",
            "dumpsys() { [ -e asked ] && echo mCallState=1 && echo rings >> seen || echo mCallState=0; touch asked; }"
        );

        Assert.Equal(["rings", "input|keyevent|KEYCODE_CALL|"], Seen);
    }

    [SkippableTheory]
    [InlineData("sip:User-B@3gpp.org")]
    [InlineData("tel:1$(reboot)")]
    [InlineData("tel:1%20--user%200")]
    public async Task A_callee_that_is_no_number_never_reaches_the_phone(string callee)
    {
        var error = await Assert.ThrowsAsync<SetupException>(() => Perform("call-voice", callee));

        Assert.Contains("\"calleeUri\": \"5550100\"", error.Message);
        Assert.Empty(Seen);
    }

    [SkippableTheory]
    [InlineData("echo 'adb: device unauthorized' >&2; exit 1", "device unauthorized")]
    [InlineData("am() { echo 'Error: Activity not started'; }", "Activity not started")]
    public async Task A_failure_is_one_of_the_set_up(string quirk, string words) =>
        Assert.Contains(
            words,
            (await Assert.ThrowsAsync<SetupException>(() => Perform("call-voice", "tel:1", quirk))).Message
        );

    private async Task<bool> Perform(string action, string callee, string quirk = "")
    {
        var adb = folder.Write(
            "adb",
            $$"""
            #!{{Needs.Program("sh")}}
            cd "$(dirname "$0")"
            [ "$1|$2|$3" = "-s|my phone|shell" ] || exit 9
            shift 3
            note() { printf '%s|' "$@" >> seen; echo >> seen; }
            am() { note am "$@"; }; cmd() { note cmd "$@"; }; input() { note input "$@"; }; dumpsys() { :; }
            {{quirk}}
            eval "$*"
            """
        );
        await ChildProcess.Run("chmod", "+x", adb);
        var profile = folder.Write(
            "ue.json",
            """{ "referenceUe": true, "control": { "type": "adb", "serial": "my phone", "program": "./adb" } }"""
        );
        using var control = new ProfileControl(UeProfile.Load(profile));
        return await control.Perform(
            new(action, new Dictionary<string, string> { ["callee"] = callee, ["message"] = SmsText }),
            default
        );
    }
}
