using ImsGen.Spec.Reading.Parsing;

namespace ImsGen.Spec.Reading.Sms;

/// <summary>The RP messages and TPDUs, and the numbers that stand for them in each direction.</summary>
internal static class SmsNames
{
    public const string Data = "RP-DATA";
    public const string Ack = "RP-ACK";
    public const string Error = "RP-ERROR";
    public const string Smma = "RP-SMMA";
    public const string Deliver = "SMS-DELIVER";
    public const string DeliverReport = "SMS-DELIVER-REPORT";
    public const string Submit = "SMS-SUBMIT";
    public const string SubmitReport = "SMS-SUBMIT-REPORT";
    public const string StatusReport = "SMS-STATUS-REPORT";

    // By number. An empty name stands for a number that this direction does not have.
    private static readonly string[] RpOfUe = [Data, "", Ack, "", Error, "", Smma];
    private static readonly string[] RpOfSs = ["", Data, "", Ack, "", Error];
    private static readonly string[] TpOfUe = [DeliverReport, Submit];
    private static readonly string[] TpOfSs = [Deliver, SubmitReport, StatusReport];

    public static Production<string> Rpdu { get; } = Among("RP message", RpOfUe);

    public static Production<string> Tpdu { get; } = Among("TPDU", [.. TpOfUe, .. TpOfSs]);

    /// <summary>What each value of RP-Message Type or TP-MTI stands for, from that side.</summary>
    public static IReadOnlyList<string> ByNumber(SmsField type, bool fromUe) =>
        (type == SmsField.RpType, fromUe) switch
        {
            (true, true) => RpOfUe,
            (true, false) => RpOfSs,
            (false, true) => TpOfUe,
            (false, false) => TpOfSs,
        };

    /// <summary>An RP-DATA carries a message or a status report, and its answer a report on that.</summary>
    public static bool Carries(string rpdu, string tpdu) =>
        tpdu is DeliverReport or SubmitReport ? rpdu is Ack or Error : rpdu == Data;

    private static Production<string> Among(string name, string[] names) =>
        Production.OfToken(name, token => Array.Find(names, known => known.Length > 0 && known.Is(token.Text)));
}
