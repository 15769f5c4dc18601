namespace ImsGen.Sip.Sms;

/// <summary>The names that TS 24.011 and TS 23.040 give to messages and fields.</summary>
internal static class SmsNames
{
    public static string Name(this SmsField field) =>
        field switch
        {
            SmsField.RpMessageType => "RP-Message Type",
            SmsField.RpMessageReference => "RP-Message Reference",
            SmsField.RpOriginatorAddress => "RP-Originator Address",
            SmsField.RpDestinationAddress => "RP-Destination Address",
            SmsField.RpCause => "RP-Cause",
            SmsField.RpUserData => "RP-User Data",
            SmsField.Udhl or SmsField.Iei or SmsField.Iedl => field.ToString().ToUpperInvariant(),
            SmsField.ConcatenationReference => "Concatenation reference",
            SmsField.SegmentCount => "Segment count",
            SmsField.SegmentNumber => "Segment number",
            _ => $"TP-{field.ToString()[2..].ToUpperInvariant()}",
        };

    public static string Name(this RpType type) =>
        type switch
        {
            RpType.DataFromUe or RpType.DataToUe => "RP-DATA",
            RpType.AckFromUe or RpType.AckToUe => "RP-ACK",
            RpType.ErrorFromUe or RpType.ErrorToUe => "RP-ERROR",
            _ => "RP-SMMA",
        };

    public static string Name(this TpduType type) =>
        type switch
        {
            TpduType.Deliver => "SMS-DELIVER",
            TpduType.DeliverReport => "SMS-DELIVER-REPORT",
            TpduType.Submit => "SMS-SUBMIT",
            TpduType.SubmitReport => "SMS-SUBMIT-REPORT",
            TpduType.StatusReport => "SMS-STATUS-REPORT",
            _ => "SMS-COMMAND",
        };

    public static bool IsAddress(this SmsField field) =>
        field
            is SmsField.RpOriginatorAddress
                or SmsField.RpDestinationAddress
                or SmsField.TpOa
                or SmsField.TpDa
                or SmsField.TpRa;

    /// <summary>A value with the name of what it stands for, such as "2 (RP-ACK from the UE)".</summary>
    public static string Explain(this SmsField field, string value, bool fromUe) =>
        (field, value) switch
        {
            (SmsField.RpMessageType, [>= '0' and <= '6' and var digit]) =>
                $"{value} ({((RpType)(digit - '0')).Name()} {(digit % 2 == 0 ? "from" : "to")} the UE)",
            (SmsField.TpMti, [>= '0' and <= '2' and var digit]) =>
                $"{value} ({TpduLayout.TypeOf(digit - '0', fromUe).Name()})",
            _ => value,
        };
}
