using ImsGen.Runtime.Profiles;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Control;

/// <summary>The commands of TS 27.005 that send an SMS in text mode, in which the modem and not ImsGen makes the TPDU.</summary>
internal static class AtSms
{
    private const int MostCharacters = 160;

    // The first octet of an SMS-SUBMIT with a relative validity period, and its TP-SRR.
    private const int Submit = 0x11;
    private const int ReportRequest = 0x20;

    /// <summary>Null for what text mode cannot send: several segments, another alphabet, or characters that differ from ASCII.</summary>
    public static string? Send(UeAction action)
    {
        var text = action.Details.GetValueOrDefault("message", "");
        var number = action.Details.GetValueOrDefault("number", "");
        var isPlain = text.Length is > 0 and <= MostCharacters && text.All(IsPlain);
        return isPlain && DialledNumber.IsValid(number) && action.Details.GetValueOrDefault("coding", "0") == "0"
            ? $"AT+CMGS=\"{number}\""
            : null;
    }

    public static string[] Settings(UeAction action)
    {
        var firstOctet = action.Details.GetValueOrDefault("report") == "0" ? Submit : Submit | ReportRequest;
        return ["AT+CMGF=1", "AT+CSCS=\"IRA\"", $"AT+CSMP={SipSyntax.Digits(firstOctet)},167,0,0"];
    }

    private static bool IsPlain(char sign) => char.IsAsciiLetterOrDigit(sign) || sign is >= ' ' and <= '?' and not '$';
}
