namespace ImsGen.Sip.Sms;

/// <summary>A field of an RP message (TS 24.011 8.2), of its TPDU (TS 23.040 9.2.3), or of the header that concatenates.</summary>
public enum SmsField
{
    RpMessageType,
    RpMessageReference,
    RpOriginatorAddress,
    RpDestinationAddress,
    RpCause,
    RpUserData,
    TpMti,
    TpMms,
    TpLp,
    TpRd,
    TpVpf,
    TpSri,
    TpSrr,
    TpSrq,
    TpUdhi,
    TpRp,
    TpFcs,
    TpPi,
    TpMr,
    TpOa,
    TpDa,
    TpRa,
    TpPid,
    TpDcs,
    TpVp,
    TpScts,
    TpDt,
    TpSt,
    TpUdl,
    Udhl,
    Iei,
    Iedl,
    ConcatenationReference,
    SegmentCount,
    SegmentNumber,

    /// <summary>The user data after its header.</summary>
    TpUd,
}
