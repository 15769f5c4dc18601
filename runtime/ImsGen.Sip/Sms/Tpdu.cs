using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sms;

public enum TpduType
{
    Deliver,
    DeliverReport,
    Submit,
    SubmitReport,
    StatusReport,

    /// <summary>It is told from the others, but neither read nor written.</summary>
    Command,
}

/// <summary>A message of the transfer layer (TS 23.040 9.2.2). Members that its type lacks are not sent.</summary>
public sealed record Tpdu
{
    public required TpduType Type { get; init; }

    /// <summary>TP-MMS is 0.</summary>
    public bool HasMoreMessages { get; init; }

    public bool PreventsLoop { get; init; }

    public bool RejectsDuplicates { get; init; }

    /// <summary>TP-SRR, TP-SRI or TP-SRQ, whichever its type has.</summary>
    public bool StatusReportFlag { get; init; }

    public bool HasReplyPath { get; init; }

    /// <summary>TP-FCS, which only a report in an RP-ERROR has.</summary>
    public byte? FailureCause { get; init; }

    /// <summary>TP-PI: which of TP-PID, TP-DCS and TP-UDL a report has.</summary>
    public byte? Parameters { get; init; }

    public byte Reference { get; init; }

    /// <summary>TP-OA, TP-DA or TP-RA, whichever its type has.</summary>
    public SmsAddress? Address { get; init; }

    public byte ProtocolId { get; init; }

    public byte CodingScheme { get; init; }

    /// <summary>TP-VPF: 0 for no TP-VP, 2 for one octet, and 1 or 3 for seven.</summary>
    public byte ValidityFormat { get; init; }

    public ReadOnlyMemory<byte> Validity { get; init; }

    public DateTimeOffset TimeStamp { get; init; } = SemiOctets.FirstTime;

    public DateTimeOffset DischargeTime { get; init; } = SemiOctets.FirstTime;

    public byte Status { get; init; }

    /// <summary>The elements of the user data header; null if TP-UDHI is 0.</summary>
    public IReadOnlyList<HeaderElement>? Header { get; init; }

    /// <summary>The user data after its header: a septet in each byte for the GSM alphabet, and otherwise the octets.</summary>
    public ReadOnlyMemory<byte> Data { get; init; }

    public SmsAlphabet Alphabet => SmsText.AlphabetOf(CodingScheme);

    /// <summary>Data that is no text reads as '0A1B'H.</summary>
    public string Text => SmsText.Decode(Data.Span, Alphabet);

    /// <summary>Null unless it is part of a concatenated message.</summary>
    public Segment? Segment => ConcatenationElement is { } element ? Segment.In(element) : null;

    /// <summary>Of two, the later counts (TS 23.040 9.2.3.24).</summary>
    internal HeaderElement? ConcatenationElement => Header?.LastOrDefault(Segment.IsIn);

    internal IEnumerable<SmsField> Fields => TpduLayout.Of(Type).Where(this.Has);

    /// <exception cref="SipFormatException">The alphabet of its TP-DCS lacks a character.</exception>
    public Tpdu WithText(string text) => this with { Data = SmsText.Encode(text, Alphabet) };

    /// <summary>Itself if its data fits one message, and otherwise the segments of a concatenated one.</summary>
    /// <exception cref="SipFormatException">It needs more than 255.</exception>
    public IReadOnlyList<Tpdu> Split(byte concatenationReference) => Segmenter.Split(this, concatenationReference);

    public override string ToString()
    {
        var preposition = Type == TpduType.Deliver ? "from" : "to";
        string[] parts =
        [
            Address is null ? Type.Name() : $"{Type.Name()} {preposition} {Address}",
            Segment?.ToString() ?? "",
            Type == TpduType.StatusReport ? $"status {SipSyntax.Digits(Status)}" : "",
        ];
        return string.Join(", ", parts.Where(part => part.Length > 0)) + (Data.IsEmpty ? "" : $": \"{Text}\"");
    }
}
