using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Bodies;
using ImsGen.Spec.Reading.Conditions;
using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Shared;

namespace ImsGen.Spec.Reading.Steps;

/// <summary>What the caption and the preface of a message table say: which steps it is for, and what it derives from.</summary>
internal sealed class TableHeading
{
    private static readonly ConditionalWeakTable<MessageTable, TableHeading> Cache = new();
    private static readonly Regex Label = Words.Pattern(@"^Table (?<number>[\w.]+-\d+\w?) ?:? ?");
    private static readonly Regex Exception = Words.Pattern(
        " (?:with the exception|except) that (?<note>.+?)(?= and with the following exceptions?:?$|$)"
    );

    private readonly Caption _caption;
    private readonly List<string> _noBody = [];

    private TableHeading(MessageTable table)
    {
        var words = table.Caption.OneLine();
        var caption = words.Length == 0 ? new() : HeadingGrammar.CaptionOfTable.Read(words);
        _caption = caption ?? Guess(words);
        Number = Label.Match(words).Text("number");
        IsVoid = Label.Replace(words, "").TrimEnd('.').Is("Void") && table.Rows.Count == 0;
        IsCaptionUnderstood = IsVoid || caption is not null;

        var onBody = BodyReading.InProse(table.Preface);
        foreach (var sentence in table.Preface.Take(table.Preface.Count - onBody.Count).SelectMany(Words.Sentences))
        {
            Read(sentence);
        }

        Seq<string> body = [.. _noBody, .. onBody, .. BodyReading.InProse(table.Notes)];
        BodyRow = body.Count > 0 ? new() { Header = "Message-body", Value = body } : null;
    }

    /// <summary>Such as "7.13.3.3-2"; empty in the older layout.</summary>
    public string Number { get; }

    public MessageName? Name => _caption.Name;

    public bool IsVoid { get; }

    /// <summary>The caption says no more than which message and which steps the table is for.</summary>
    public bool IsCaptionUnderstood { get; }

    public Seq<StepIds> Steps => _caption.Steps;

    /// <inheritdoc cref="Caption.UsedWhen"/>
    public Condition? UsedWhen => _caption.UsedWhen;

    /// <inheritdoc cref="Caption.StepsOfAnnex"/>
    public string StepsOfAnnex => _caption.StepsOfAnnex;

    /// <inheritdoc cref="Caption.StepTable"/>
    public string StepTable => _caption.StepTable;

    public List<Citation> Sources { get; } = [];

    public List<Loan> Loans { get; } = [];

    /// <inheritdoc cref="Derivation.SameAsStep"/>
    public string SameAsStep { get; private set; } = "";

    /// <summary>The prose around the table that does the work of a Message-body cell.</summary>
    public ContentRow? BodyRow { get; }

    /// <summary>The sentences of the preface that do the work of a note.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The sentences that say of which condition the rows win, each with that condition.</summary>
    public List<(string Words, string Condition)> Precedences { get; } = [];

    /// <summary>The sentences that say of a condition that it does not apply, each with that condition.</summary>
    public List<(string Words, string Condition)> Exclusions { get; } = [];

    public List<string> Unread { get; } = [];

    public static TableHeading Of(MessageTable table) => Cache.GetValue(table, key => new TableHeading(key));

    /// <summary>A caption that is not understood still shows which step has the gap.</summary>
    private static Caption Guess(string words) =>
        new()
        {
            Name = HeadingGrammar.CaptionOfTable.StartOf(words).FirstOrDefault()?.Name,
            Steps = Pointers.StepList.FoundIn(words).SelectMany(steps => steps).ToSeq(),
        };

    private static bool IsNote(string words) => NoteGrammar.Note.Read(LabelledNotes.Read([words])[0].Text) is not null;

    private void Read(string sentence)
    {
        if (Exception.Match(sentence) is { Success: true } exception && IsNote(exception.Text("note")))
        {
            Notes.Add(exception.Text("note"));
            sentence = sentence.Remove(exception.Index, exception.Length);
        }

        if (HeadingGrammar.Preface.Read(sentence) is { } derivation)
        {
            Sources.AddRange(derivation.Sources);
            Loans.AddRange(derivation.Loans);
            SameAsStep = derivation.SameAsStep.Length > 0 ? derivation.SameAsStep : SameAsStep;
        }
        else if (BodyGrammar.Sentence.Read(sentence)?.Says == BodySaying.Absent)
        {
            _noBody.Add(sentence);
        }
        else if (Sources is [.., var last] && HeadingGrammar.ListedCondition.Read(sentence) is { } listed)
        {
            if (listed.Applies)
            {
                Sources[^1] = last with { Conditions = [.. last.Conditions, listed.Id] };
            }
            else
            {
                Exclusions.Add((sentence, listed.Id));
            }
        }
        else if (HeadingGrammar.Precedence.Read(sentence) is { } condition)
        {
            Precedences.Add((sentence, condition));
        }
        else if (IsNote(sentence))
        {
            Notes.Add(sentence);
        }
        else
        {
            // What it cites is still followed, so that the step keeps its other rules.
            var start = HeadingGrammar.Preface.StartOf(sentence).FirstOrDefault()?.Sources ?? [];
            Sources.AddRange(start.Count > 0 ? start : Procedures.Cited.FoundIn(sentence));
            Unread.Add(sentence);
        }
    }
}
