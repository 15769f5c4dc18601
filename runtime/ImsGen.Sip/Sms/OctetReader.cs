using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sms;

/// <summary>Takes the fields of one layer in turn, and names the field at which the octets run out.</summary>
/// <param name="octets">All that the layer has.</param>
/// <param name="whole">What to call them in an error.</param>
internal sealed class OctetReader(ReadOnlyMemory<byte> octets, string whole)
{
    private ReadOnlyMemory<byte> rest = octets;

    public bool IsAtEnd => rest.IsEmpty;

    public byte Octet(SmsField field) => Octets(1, field).Span[0];

    public ReadOnlyMemory<byte> Octets(int count, SmsField field)
    {
        if (count > rest.Length)
        {
            throw new SipFormatException(
                rest.IsEmpty
                    ? $"the {whole} ends before {field.Name()}"
                    : $"{field.Name()} needs {count} octets, and the {whole} has {rest.Length} left"
            );
        }

        var taken = rest[..count];
        rest = rest[count..];
        return taken;
    }

    /// <summary>A length, and that many octets.</summary>
    public ReadOnlyMemory<byte> Counted(SmsField field, int most)
    {
        var length = Octet(field);
        return length <= most
            ? Octets(length, field)
            : throw new SipFormatException($"{field.Name()} has {length} octets, and the most is {most}");
    }

    public void End()
    {
        if (!IsAtEnd)
        {
            var count = rest.Length == 1 ? "1 octet" : $"{rest.Length} octets";
            throw new SipFormatException($"the {whole} has {count} after its last field");
        }
    }
}
