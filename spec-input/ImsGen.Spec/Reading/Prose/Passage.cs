using ImsGen.Spec.Reading.Parsing;

namespace ImsGen.Spec.Reading.Prose;

/// <summary>The sentences of one cell or paragraph.</summary>
/// <param name="Says">What they claim. Of a sentence that is not understood, it has what its first words claim.</param>
/// <param name="Unread">The words from which on the first such sentence is not understood; empty if there is none.</param>
internal sealed record Passage(Claims Says, string Unread = "")
{
    private static readonly Memo<Passage> Known = new(Parse);

    public bool IsUnderstood => Unread.Length == 0;

    public static Passage Read(string text) => Known.Of(text);

    /// <summary>A line break may end a sentence, or may only wrap one.</summary>
    private static Passage Parse(string text)
    {
        var asOneLine = Of(Words.Sentences(text));
        var byLines =
            asOneLine.IsUnderstood || !text.Contains('\n')
                ? asOneLine
                : Of(text.Split('\n').SelectMany(Words.Sentences));
        return byLines.IsUnderstood ? byLines : asOneLine;
    }

    private static Passage Of(IEnumerable<string> sentences) =>
        sentences
            .Where(sentence => sentence.Any(char.IsLetterOrDigit))
            .Select(OfSentence)
            .Aggregate(new Passage(Claims.None), (all, next) =>
                new(all.Says + next.Says + Mark.And, all.IsUnderstood ? next.Unread : all.Unread)
            );

    private static Passage OfSentence(string sentence)
    {
        if (Sentences.Sentence.Read(sentence) is { } claims)
        {
            return new(claims);
        }

        var rest = sentence[Sentences.Sentence.StopIn(sentence)..];
        return new(
            Sentences.Sentence.StartOf(sentence).FirstOrDefault() ?? Claims.None,
            rest.Length > 0 ? rest : sentence
        );
    }
}
