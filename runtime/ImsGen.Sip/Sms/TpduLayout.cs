using static ImsGen.Sip.Sms.SmsField;

namespace ImsGen.Sip.Sms;

/// <summary>Which fields each type of TPDU has, and in what order (TS 23.040 9.2.2).</summary>
internal static class TpduLayout
{
    private static readonly SmsField[] User =
    [
        TpUdl,
        Udhl,
        Iei,
        Iedl,
        ConcatenationReference,
        SegmentCount,
        SegmentNumber,
        TpUd,
    ];

    private static readonly Dictionary<TpduType, SmsField[]> Layouts = new()
    {
        [TpduType.Deliver] = [TpMti, TpMms, TpLp, TpSri, TpUdhi, TpRp, TpOa, TpPid, TpDcs, TpScts, .. User],
        [TpduType.DeliverReport] = [TpMti, TpUdhi, TpFcs, TpPi, TpPid, TpDcs, .. User],
        [TpduType.Submit] = [TpMti, TpRd, TpVpf, TpSrr, TpUdhi, TpRp, TpMr, TpDa, TpPid, TpDcs, TpVp, .. User],
        [TpduType.SubmitReport] = [TpMti, TpUdhi, TpFcs, TpPi, TpScts, TpPid, TpDcs, .. User],
        [TpduType.StatusReport] =
        [
            TpMti,
            TpMms,
            TpLp,
            TpSrq,
            TpUdhi,
            TpMr,
            TpRa,
            TpScts,
            TpDt,
            TpSt,
            TpPi,
            TpPid,
            TpDcs,
            .. User,
        ],
        [TpduType.Command] = [TpMti],
    };

    public static IReadOnlyList<SmsField> Of(TpduType type) => Layouts[type];

    public static TpduType TypeOf(int indicator, bool fromUe) =>
        indicator switch
        {
            0 => fromUe ? TpduType.DeliverReport : TpduType.Deliver,
            1 => fromUe ? TpduType.Submit : TpduType.SubmitReport,
            _ => fromUe ? TpduType.Command : TpduType.StatusReport,
        };

    public static int IndicatorOf(TpduType type) => (int)type / 2;

    public static bool IsReport(this TpduType type) => type is TpduType.DeliverReport or TpduType.SubmitReport;

    /// <summary>The lowest bit of a field of the first octet; null for any other field.</summary>
    public static int? ShiftOf(SmsField field) =>
        field switch
        {
            TpMti => 0,
            TpMms or TpRd => 2,
            TpLp or TpVpf => 3,
            TpSri or TpSrr or TpSrq => 5,
            TpUdhi => 6,
            TpRp => 7,
            _ => null,
        };

    /// <summary>The bit of TP-PI that announces a field; 0 for a field that has none.</summary>
    public static int ParameterBitOf(SmsField field) =>
        field switch
        {
            TpPid => 1,
            TpDcs => 2,
            >= TpUdl => 4,
            _ => 0,
        };

    public static int ValidityLength(byte format) =>
        format switch
        {
            0 => 0,
            2 => 1,
            _ => SemiOctets.TimeLength,
        };

    public static bool Has(this Tpdu tpdu, SmsField field)
    {
        var layout = Layouts[tpdu.Type];
        var bit = layout.Contains(TpPi) ? ParameterBitOf(field) : 0;
        if (!layout.Contains(field) || ((tpdu.Parameters ?? 0) & bit) != bit)
        {
            return false;
        }

        return field switch
        {
            TpFcs => tpdu.FailureCause is not null,
            TpPi => tpdu.Type.IsReport() || tpdu.Parameters is not null,
            TpVp => tpdu.ValidityFormat != 0,
            Udhl => tpdu.Header is not null,
            Iei or Iedl => tpdu.Header is [_, ..],
            ConcatenationReference or SegmentCount or SegmentNumber => tpdu.Segment is not null,
            TpUd => !tpdu.Data.IsEmpty,
            _ => true,
        };
    }
}
