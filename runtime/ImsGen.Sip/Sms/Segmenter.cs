using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Sms;

/// <summary>Cuts long user data into the segments of a concatenated message, never inside a character.</summary>
internal static class Segmenter
{
    public static IReadOnlyList<Tpdu> Split(Tpdu whole, byte reference)
    {
        if (whole.Data.Length <= UserData.Room(whole))
        {
            return [whole];
        }

        Tpdu Marked(Segment segment) => whole with { Header = [.. whole.Header ?? [], segment.ToElement()] };

        var pieces = Cut(whole, UserData.Room(Marked(new())));
        if (pieces.Count > byte.MaxValue)
        {
            throw new SipFormatException($"the text needs {pieces.Count} segments, and a message has at most 255");
        }

        var first = new Segment { Reference = reference, Count = (byte)pieces.Count };
        return
        [
            .. pieces.Select((piece, index) => Marked(first with { Number = (byte)(index + 1) }) with { Data = piece }),
        ];
    }

    private static List<ReadOnlyMemory<byte>> Cut(Tpdu whole, int room)
    {
        List<ReadOnlyMemory<byte>> pieces = [];
        for (var rest = whole.Data; !rest.IsEmpty; rest = rest[pieces[^1].Length..])
        {
            var length = rest.Length <= room ? rest.Length : SmsText.WholeCharacters(rest.Span[..room], whole.Alphabet);
            pieces.Add(
                length > 0 ? rest[..length] : throw new SipFormatException("the header leaves no room for text")
            );
        }

        return pieces;
    }
}
