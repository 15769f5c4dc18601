using ImsGen.Spec.Model;

namespace ImsGen.Spec.Reading.Bodies;

/// <summary>A note on an m= line may ask for a codec that the cell has no rtpmap line for.</summary>
internal static class NotedCodecs
{
    /// <summary>Adds that line at the end of the media section.</summary>
    public static void AddTo(List<PlacedLine> lines, IReadOnlyList<Note> notes)
    {
        var wanted =
            from media in lines.Where(placed => placed.Line.Type == 'm')
            from note in notes.Where(note => media.Line.Notes.Contains(note.Id))
            from sentence in SdpNoteGrammar.Read(note.Text) ?? []
            where sentence.Kind == NoteKind.HasCodec
            let forms = sentence.Subjects.Select(codec => $"a=rtpmap:(payload type) {codec}")
            select (Media: media, Line: SdpLineParser.Read(forms.Joined(" or "))! with { Words = note.Words });
        foreach (var (media, line) in wanted.ToList())
        {
            var start = lines.FindIndex(placed => ReferenceEquals(placed, media));
            var next = lines.FindIndex(start + 1, placed => placed.Line.Type == 'm');
            lines.Insert(next < 0 ? lines.Count : next, new(media.Section, line));
        }
    }
}
