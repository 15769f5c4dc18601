using System.Diagnostics;
using System.Text.RegularExpressions;
using ImsGen.Runtime.Profiles;

namespace ImsGen.Runtime.Control;

/// <summary>Drives an Android phone through adb.</summary>
internal sealed partial class AdbControl(ReadyControl.Adb settings, TimeSpan timeout) : IUeControl
{
    // VideoProfile.STATE_BIDIRECTIONAL.
    private static readonly string[] WithVideo = ["--ei", "android.telecom.extra.START_CALL_WITH_VIDEO_STATE", "3"];

    private readonly ControlProgram adb = new(settings.Program, timeout);

    /// <summary>How long a key for an incoming call waits for the phone to ring.</summary>
    private static TimeSpan RingWait { get; } = TimeSpan.FromSeconds(5);

    /// <summary>Android's tools report some failures only in their output.</summary>
    [GeneratedRegex(
        @"^\s*(Error\b|Exception\b|Security exception|Unknown command|java\.lang\.)",
        RegexOptions.Multiline
    )]
    private static partial Regex Complaint { get; }

    /// <exception cref="SetupException">adb cannot start, fails or hangs, or the callee is no number.</exception>
    public async Task<bool> Perform(UeAction action, CancellationToken cancellation)
    {
        var commands = CommandsFor(action);
        if (action.Name is "answer" or "reject")
        {
            await WaitForRinging(action, cancellation).ConfigureAwait(false);
        }

        foreach (var command in commands)
        {
            var (exitCode, output) = await Shell(command, action, cancellation).ConfigureAwait(false);
            if (exitCode != 0 || Complaint.IsMatch(await output.Text().ConfigureAwait(false)))
            {
                throw await adb.Failure(action, exitCode, output).ConfigureAwait(false);
            }
        }

        // Android lets no command send an SMS, so a person has yet to press Send.
        return commands.Length > 0 && action.Name != SmsOrder.Action;
    }

    private static string[][] CommandsFor(UeAction action) =>
        action.Name switch
        {
            "register" => [AirplaneMode("enable"), AirplaneMode("disable")],
            "deregister" => [AirplaneMode("enable")],
            "call-voice" => [Call(action)],
            "call-video" =>
            [
                [.. Call(action), .. WithVideo],
            ],
            SmsOrder.Action => [Compose(action)],

            // The key cannot choose among several calls.
            "hang-up" when action.Details.ContainsKey("call") => [],
            "answer" => [Key("KEYCODE_CALL")],
            "reject" or "hang-up" => [Key("KEYCODE_ENDCALL")],
            _ => [],
        };

    private static string[] AirplaneMode(string state) => ["cmd", "connectivity", "airplane-mode", state];

    private static string[] Key(string code) => ["input", "keyevent", code];

    private static string[] Compose(UeAction action)
    {
        var number = Uri.EscapeDataString(action.Details.GetValueOrDefault("number", DialledNumber.Suggested));

        // In single quotes, the phone's shell reads nothing but the closing one.
        var text = action.Details.GetValueOrDefault("message", "").Replace("'", @"'\''", StringComparison.Ordinal);
        return
        [
            "am",
            "start",
            "-a",
            "android.intent.action.SENDTO",
            "-d",
            $"smsto:{number}",
            "--es",
            "sms_body",
            $"'{text}'",
        ];
    }

    private static string[] Call(UeAction action)
    {
        var callee = action.Details.GetValueOrDefault("callee");
        var number = DialledNumber.In(callee)
            ?? throw new SetupException($"A phone cannot dial the callee {callee}.\n{DialledNumber.Advice}");

        // adb joins its arguments for the phone's shell. Escaped, the number has nothing that a shell reads.
        return ["am", "start", "-a", "android.intent.action.CALL", "-d", $"tel:{Uri.EscapeDataString(number)}"];
    }

    /// <summary>Before it rings, the key would open the dialler or lock the screen. A phone that does not tell is not waited for.</summary>
    private async Task WaitForRinging(UeAction action, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start) < RingWait)
        {
            string[] callStates = ["dumpsys telephony.registry | grep mCallState="];
            var (_, output) = await Shell(callStates, action, cancellation).ConfigureAwait(false);
            var states = await output.Text().ConfigureAwait(false);
            if (
                states.Contains("mCallState=1", StringComparison.Ordinal)
                || !states.Contains("mCallState=", StringComparison.Ordinal)
            )
            {
                return;
            }

            await Task.Delay(TimeSpan.FromMilliseconds(200), cancellation).ConfigureAwait(false);
        }
    }

    private Task<(int ExitCode, CommandOutput Output)> Shell(
        string[] command,
        UeAction action,
        CancellationToken cancellation
    )
    {
        string[] device = settings.Serial is { } serial ? ["-s", serial] : [];
        return adb.Run([.. device, "shell", .. command], action, cancellation);
    }
}
