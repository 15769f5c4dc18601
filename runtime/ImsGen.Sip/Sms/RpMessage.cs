using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sms;

/// <summary>Each has the value of its RP-Message Type (TS 24.011 8.2.2).</summary>
public enum RpType
{
    DataFromUe,
    DataToUe,
    AckFromUe,
    AckToUe,
    ErrorFromUe,
    ErrorToUe,
    Smma,
}

/// <summary>The body of a MESSAGE that carries an SMS: a message of the relay layer (TS 24.011 7.3).</summary>
public sealed record RpMessage
{
    public const string ContentType = "application/vnd.3gpp.sms";

    public required RpType Type { get; init; }

    /// <summary>An RP-ACK or RP-ERROR has that of the message which it answers.</summary>
    public byte Reference { get; init; }

    /// <summary>In an RP-DATA to the UE, the service centre.</summary>
    public SmsAddress? Originator { get; init; }

    /// <summary>In an RP-DATA from the UE, the service centre.</summary>
    public SmsAddress? Destination { get; init; }

    /// <summary>Of an RP-ERROR.</summary>
    public byte Cause { get; init; }

    public Tpdu? Tpdu { get; init; }

    /// <summary>The fields that it has, each with its value, in the order of their octets.</summary>
    public IEnumerable<KeyValuePair<SmsField, string>> Fields =>
        from one in Enum.GetValues<SmsField>().Where(one => one < SmsField.TpMti).Concat(Tpdu?.Fields ?? [])
        let value = this[one]
        where value is not null
        select KeyValuePair.Create(one, value);

    internal bool IsFromUe => (int)Type % 2 == 0;

    internal bool IsData => Type is RpType.DataFromUe or RpType.DataToUe;

    internal bool IsError => Type is RpType.ErrorFromUe or RpType.ErrorToUe;

    /// <summary>It is an RP-ACK or an RP-ERROR.</summary>
    internal bool IsAnswer => !IsData && Type != RpType.Smma;

    /// <summary>A number in decimal, an address as dialled, text as it reads and octets as '0A1B'H. Null if it lacks the field.</summary>
    public string? this[SmsField field] => SmsFieldReader.Read(this, field);

    /// <exception cref="SipFormatException">The octets are not one whole RP message.</exception>
    public static RpMessage Parse(ReadOnlyMemory<byte> octets) => RpCodec.Read(octets);

    /// <summary>The message with a field set to a value as the indexer gives it, or with null left out if it is optional.</summary>
    /// <exception cref="SipFormatException">The field cannot have that value.</exception>
    public RpMessage With(SmsField field, string? value) => SmsFieldWriter.Write(this, field, value);

    /// <exception cref="SipFormatException">A part is too long.</exception>
    public byte[] ToBytes() => RpCodec.Write(this, endBefore: null);

    /// <summary>Such as "RP-DATA 7, SMS-SUBMIT to 5550100, segment 1 of 2: "Hello"".</summary>
    public override string ToString()
    {
        var cause = IsError ? $", cause {SipSyntax.Digits(Cause)}" : "";
        return $"{Type.Name()} {SipSyntax.Digits(Reference)}{cause}{(Tpdu is null ? "" : $", {Tpdu}")}";
    }
}
