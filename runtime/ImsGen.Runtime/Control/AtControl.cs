using System.Diagnostics;
using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Reports;

namespace ImsGen.Runtime.Control;

/// <summary>Drives a modem by the AT commands of TS 27.007.</summary>
internal sealed class AtControl(ReadyControl.Modem settings, TimeSpan timeout) : IUeControl, IDisposable
{
    private const string RadioOff = "AT+CFUN=4";
    private const string Answer = "ATA";
    private const string DialUri = "AT+CDU=1,";

    private readonly AtPort port = new(settings);

    /// <summary>A modem may give its result only when the SS has answered, and the SS does that only when the action is over.</summary>
    private static TimeSpan ResultWait { get; } = TimeSpan.FromSeconds(2);

    /// <summary>How long the command to answer is repeated, since a modem refuses it until it rings.</summary>
    private static TimeSpan RingWait { get; } = TimeSpan.FromSeconds(5);

    /// <exception cref="SetupException">The port cannot be used, or the modem is silent or refuses.</exception>
    public async Task<bool> Perform(UeAction action, CancellationToken cancellation)
    {
        if (CommandFor(action) is not { } command)
        {
            return false;
        }

        try
        {
            await Demand("AT", action, cancellation).ConfigureAwait(false);
            if (action.Name == "register")
            {
                await Demand(RadioOff, action, cancellation).ConfigureAwait(false);
                await Demand(command, action, cancellation).ConfigureAwait(false);
            }
            else if (action.Name == SmsOrder.Action)
            {
                await SendSms(command, action, cancellation).ConfigureAwait(false);
            }
            else
            {
                await Begin(command, action, cancellation).ConfigureAwait(false);
            }

            return true;
        }
        catch (Exception error)
            when (error
                    is IOException
                        or UnauthorizedAccessException
                        or TimeoutException
                        or ArgumentException
                        or InvalidOperationException
            )
        {
            throw Fault(action, $"cannot be reached: {error.GetBaseException().Message}");
        }
    }

    public void Dispose() => port.Dispose();

    private static string? CommandFor(UeAction action) =>
        action.Name switch
        {
            "register" => "AT+CFUN=1",
            "deregister" => RadioOff,
            "call-voice" => Dial(action.Details.GetValueOrDefault("callee", "")),

            // Among several calls, those of TS 22.030 6.5.5.1.
            "answer" when action.Details.ContainsKey("call") => "AT+CHLD=2",
            "reject" when action.Details.ContainsKey("call") => "AT+CHLD=0",
            "hang-up" when action.Details.GetValueOrDefault("call") is [>= '1' and <= '9'] call => $"AT+CHLD=1{call}",
            "transfer" when action.Details.ContainsKey("call") => "AT+CHLD=4",
            "answer" => Answer,
            "reject" or "hang-up" => "AT+CHUP",
            "hold" or "resume" => "AT+CHLD=2",
            SmsOrder.Action => AtSms.Send(action),
            _ => null,
        };

    private static string Dial(string callee)
    {
        if (DialledNumber.In(callee) is { } number)
        {
            return $"ATD{number};";
        }

        // Nothing in it may end the string or the command line.
        return callee.Length > 0 && callee.All(sign => sign is > ' ' and <= '~' and not ('"' or '\\'))
            ? $"{DialUri}\"{callee}\""
            : throw new SetupException(
                $"A modem cannot dial the callee {Printable.Line(callee)}.\n{DialledNumber.Advice}"
            );
    }

    private async Task Demand(string command, UeAction action, CancellationToken cancellation)
    {
        var result = await port.Ask(command, timeout, cancellation).ConfigureAwait(false)
            ?? throw Fault(action, $"did not answer {command} within \"controlTimeoutSeconds\". Is this its AT port?");
        Check(command, result, action);
    }

    private async Task Begin(string command, UeAction action, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        var result = await port.Ask(command, ResultWait, cancellation).ConfigureAwait(false);
        while (command == Answer && result is not (null or "OK") && Stopwatch.GetElapsedTime(start) < RingWait)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(200), cancellation).ConfigureAwait(false);
            result = await port.Ask(command, ResultWait, cancellation).ConfigureAwait(false);
        }

        Check(command, result ?? "OK", action);
    }

    private async Task SendSms(string command, UeAction action, CancellationToken cancellation)
    {
        foreach (var setting in AtSms.Settings(action))
        {
            await Demand(setting, action, cancellation).ConfigureAwait(false);
        }

        var prompt = await port.Ask(command, timeout, cancellation).ConfigureAwait(false);
        if (prompt != AtPort.Prompt)
        {
            throw Fault(
                action,
                $"answered {command} with {Printable.Line(prompt ?? "nothing")}, and not with its prompt."
            );
        }

        var result = await port.Enter(action.Details["message"], ResultWait, cancellation).ConfigureAwait(false);
        Check(command, result ?? "OK", action);
    }

    private void Check(string command, string result, UeAction action)
    {
        if (result != "OK")
        {
            var advice = command.StartsWith(DialUri, StringComparison.Ordinal) ? $"\n{DialledNumber.Advice}" : "";
            throw Fault(action, $"answered {command} with {Printable.Line(result)}.{advice}");
        }
    }

    private SetupException Fault(UeAction action, string cause) =>
        new($"The modem at {settings.Port}, asked to \"{action.Name}\", {cause}");
}
