using System.Text.RegularExpressions;
using ImsGen.Spec.Model;

namespace ImsGen.Spec.Reading.Bodies;

internal enum Intent
{
    None,
    Hold,
    Resume,
}

/// <summary>One annex serves both to hold and to resume a call. Its lines say which they are for, and so does the step that runs it.</summary>
internal static class HoldAndResume
{
    private static readonly Regex Label = Words.Pattern(
        "^(?:In case of|For) (?:a |the )?(?:call )?(?<intent>hold|resume)(?:[,:] ?| (?=the )|$)"
    );

    private static readonly Regex Direction = Words.Pattern("(?:sendrecv|sendonly|recvonly)(?=\"$)");

    public static bool IsLabelled(string line) => Label.IsMatch(line);

    public static string WithoutLabel(string line) => Label.Replace(line, "");

    /// <summary>The lines before any label, and those under the labels for the intent.</summary>
    public static Seq<string> LinesFor(Intent intent, Seq<string> lines)
    {
        var current = intent;
        return lines
            .Where(line => (current = IsLabelled(line) ? IntentOf(line) : current) == intent)
            .Select(WithoutLabel)
            .ToSeq();
    }

    /// <summary>
    /// The lines of a built-in annex for a call that the other end holds. That end receives nothing, so it is sent nothing (RFC 3264 8.4).
    /// </summary>
    /// <param name="lines">For one intent.</param>
    /// <param name="ofHolder">They are those of the end that holds.</param>
    public static Seq<string> WhileHeld(Seq<string> lines, bool ofHolder)
    {
        var (lost, kept) = ofHolder ? ("recvonly", "sendonly") : ("sendonly", "recvonly");
        return lines
            .Where(line => !line.Has("originally \"a=recvonly\""))
            .Select(line => Direction.Replace(line, match => match.Value == lost ? "inactive" : kept))
            .ToSeq();
    }

    private static Intent IntentOf(string line) =>
        Label.Match(line).Text("intent").Is("hold") ? Intent.Hold : Intent.Resume;
}
