using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sms;

/// <summary>The octets of RP-DATA, RP-ACK, RP-ERROR and RP-SMMA (TS 24.011 7.3).</summary>
internal static class RpCodec
{
    // TS 24.011 8.1.4.1 and 8.2.5.3.
    private const int MostOctets = 248;
    private const int MostUserData = 232;
    private const byte UserDataId = 0x41;

    public static RpMessage Read(ReadOnlyMemory<byte> octets)
    {
        if (octets.Length > MostOctets)
        {
            throw new SipFormatException($"it has {octets.Length} octets, and an RP message has at most {MostOctets}");
        }

        var reader = new OctetReader(octets, "RP message");
        var type = (RpType)reader.Octet(SmsField.RpMessageType);
        if (!Enum.IsDefined(type))
        {
            throw new SipFormatException($"RP-Message Type is {(int)type}, which is reserved");
        }

        var message = new RpMessage { Type = type, Reference = reader.Octet(SmsField.RpMessageReference) };
        if (message.IsData)
        {
            message = ReadData(message, reader);
        }
        else if (message.IsAnswer)
        {
            message = ReadAnswer(message, reader);
        }

        reader.End();
        return message;
    }

    /// <param name="message">What to write.</param>
    /// <param name="endBefore">A field at which its layer breaks off, for a message that is to be malformed.</param>
    public static byte[] Write(RpMessage message, SmsField? endBefore)
    {
        var tpdu = message.Tpdu is null ? [] : TpduWriter.Write(message.Tpdu, endBefore);
        byte[] userData = [(byte)tpdu.Length, .. tpdu];
        List<(SmsField Field, byte[] Octets)> parts =
        [
            (SmsField.RpMessageType, [(byte)message.Type]),
            (SmsField.RpMessageReference, [message.Reference]),
        ];
        if (message.IsData)
        {
            parts.Add((SmsField.RpOriginatorAddress, SmsAddress.WriteRp(message.Originator)));
            parts.Add((SmsField.RpDestinationAddress, SmsAddress.WriteRp(message.Destination)));
            parts.Add((SmsField.RpUserData, userData));
        }

        if (message.IsError)
        {
            parts.Add((SmsField.RpCause, [1, message.Cause]));
        }

        if (message is { IsAnswer: true, Tpdu: not null })
        {
            parts.Add((SmsField.RpUserData, [UserDataId, .. userData]));
        }

        return [.. parts.TakeWhile(part => part.Field != endBefore).SelectMany(part => part.Octets)];
    }

    private static RpMessage ReadData(RpMessage start, OctetReader reader) =>
        start with
        {
            Originator = SmsAddress.ReadRp(reader, SmsField.RpOriginatorAddress),
            Destination = SmsAddress.ReadRp(reader, SmsField.RpDestinationAddress),
            Tpdu = ReadUserData(start, reader),
        };

    /// <summary>The diagnostic that may follow a cause is passed over.</summary>
    private static RpMessage ReadAnswer(RpMessage message, OctetReader reader)
    {
        if (message.IsError)
        {
            message = reader.Counted(SmsField.RpCause, most: 2).Span is [var cause, ..]
                ? message with
                {
                    Cause = (byte)(cause & 0x7F),
                }
                : throw new SipFormatException("RP-Cause is empty");
        }

        if (reader.IsAtEnd)
        {
            return message;
        }

        var id = reader.Octet(SmsField.RpUserData);
        return id == UserDataId
            ? message with
            {
                Tpdu = ReadUserData(message, reader),
            }
            : throw new SipFormatException($"the {message.Type.Name()} has the element 0x{id:X2}, not RP-User Data");
    }

    private static Tpdu ReadUserData(RpMessage carrier, OctetReader reader) =>
        TpduReader.Read(reader.Counted(SmsField.RpUserData, MostUserData), carrier);
}
