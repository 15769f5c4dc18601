using ImsGen.Runtime.Control;
using ImsGen.Runtime.Profiles;

namespace ImsGen.Runtime.Tests.Control;

/// <summary>Against a pseudo-terminal. No real device was at hand.</summary>
public sealed class AtControlTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableTheory]
    [InlineData("register", "", "AT", "AT+CFUN=4", "AT+CFUN=1")]
    [InlineData("deregister", "", "AT", "AT+CFUN=4")]
    [InlineData("call-voice", "tel:+1-555-0100", "AT", "ATD+15550100;")]
    [InlineData("call-voice", "sip:bob@ims.example", "AT", "AT+CDU=1,\"sip:bob@ims.example\"")]
    [InlineData("answer", "", "AT", "ATA")]
    [InlineData("hang-up", "", "AT", "AT+CHUP")]
    [InlineData("hold", "", "AT", "AT+CHLD=2")]
    [InlineData("radio", "")]
    public async Task An_action_reaches_the_modem_as_its_commands(
        string action,
        string callee,
        params string[] commands
    )
    {
        using var modem = new PseudoModem(command => command == "AT" ? "NO CARRIER\r\n\r\nOK" : "RING\r\n\r\nOK");

        Assert.Equal(commands.Length > 0, await Perform(modem.Port, action, callee));
        Assert.Equal(commands, modem.Commands);
    }

    [SkippableTheory]
    [InlineData("answer", "AT+CHLD=2")]
    [InlineData("reject", "AT+CHLD=0")]
    [InlineData("hang-up", "AT+CHLD=12")]
    [InlineData("transfer", "AT+CHLD=4")]
    public async Task Among_several_calls_an_action_leaves_the_others_alone(string action, string command)
    {
        using var modem = new PseudoModem(_ => "OK");

        Assert.True(await Perform(modem.Port, action, new Dictionary<string, string> { ["call"] = "2" }));
        Assert.Equal(["AT", command], modem.Commands);
    }

    [SkippableFact]
    public async Task A_call_whose_result_waits_for_the_network_does_not_hold_up_the_SS()
    {
        using var modem = new PseudoModem(command => command == "AT" ? "OK" : null);

        Assert.True(await Perform(modem.Port, "call-voice", "tel:1"));
    }

    [SkippableFact]
    public async Task It_tries_to_answer_until_the_modem_rings()
    {
        var tries = 0;
        using var modem = new PseudoModem(command => command == "ATA" && ++tries < 2 ? "NO CARRIER" : "OK");

        Assert.True(await Perform(modem.Port, "answer", ""));
        Assert.Equal(["AT", "ATA", "ATA"], modem.Commands);
    }

    [SkippableTheory]
    [InlineData("tel:1", "+CME ERROR: 30", "answered ATD1; with +CME ERROR: 30")]
    [InlineData("sip:User-B@3gpp.org", "ERROR", "\"calleeUri\": \"5550100\"")]
    [InlineData("sip:a@b\";+CFUN=0", "OK", "cannot dial")]
    [InlineData("tel:1\rAT+CFUN=0", "OK", "cannot dial")]
    public async Task A_call_that_cannot_be_made_is_a_fault_of_the_set_up(string callee, string result, string words)
    {
        using var modem = new PseudoModem(command => command == "AT" ? "OK" : result);

        var error = await Assert.ThrowsAsync<SetupException>(() => Perform(modem.Port, "call-voice", callee));

        Assert.Contains(words, error.Message);
        Assert.DoesNotContain(modem.Commands, command => command.Contains("CFUN"));
    }

    [SkippableFact]
    public async Task So_is_a_port_that_is_silent_or_missing()
    {
        using var modem = new PseudoModem(_ => null);

        var silent = await Assert.ThrowsAsync<SetupException>(() => Perform(modem.Port, "answer", "", seconds: 1));
        var missing = await Assert.ThrowsAsync<SetupException>(() => Perform(folder.Path("tty"), "answer", ""));

        Assert.Contains("Is this its AT port?", silent.Message);
        Assert.Contains($"The modem at {folder.Path("tty")}, asked to \"answer\", cannot be reached", missing.Message);
    }

    [SkippableTheory]
    [InlineData("Hello", "AT", "AT+CMGF=1", "AT+CSCS=\"IRA\"", "AT+CSMP=49,167,0,0", "AT+CMGS=\"5550100\"", "Hello")]
    [InlineData("Привет")]
    [InlineData("a\u001AAT+CFUN=0")]
    public async Task An_SMS_goes_in_text_mode_if_that_can_hold_it(string text, params string[] commands)
    {
        using var modem = new PseudoModem(command => command.Contains("CMGS") ? "> " : "OK");

        Assert.Equal(commands.Length > 0, await Perform(modem.Port, "send-sms", "", text: text));
        Assert.Equal(commands, modem.Commands);
    }

    private Task<bool> Perform(string port, string action, string callee, int seconds = 30, string text = "") =>
        Perform(
            port,
            action,
            new Dictionary<string, string>
            {
                ["callee"] = callee,
                ["number"] = "5550100",
                ["message"] = text,
            },
            seconds
        );

    private async Task<bool> Perform(string port, string action, Dictionary<string, string> details, int seconds = 30)
    {
        var profile = folder.Write(
            "ue.json",
            $$"""{ "referenceUe": true, "controlTimeoutSeconds": {{seconds}}, "control": { "type": "at", "port": "{{port}}" } }"""
        );
        using var control = new ProfileControl(UeProfile.Load(profile));
        return await control.Perform(new(action, details), default);
    }
}
