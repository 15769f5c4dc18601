using System.Text;

namespace ImsGen.Generator.Emit;

/// <summary>Writes indented C#, with one blank line between members and none beside a brace.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder _code = new(4 * 1024);
    private int _depth;
    private bool _wantsGap;
    private bool _justOpened = true;

    /// <summary>A file in the namespace of a spec. The usings stand inside it, so that no global using can make a name ambiguous.</summary>
    public static CodeWriter ForFile(string spec, IEnumerable<string> usings)
    {
        var code = new CodeWriter()
            .Line(CaseEmitter.Header)
            .Gap()
            .Line($"namespace {CaseNames.Namespace(spec)};")
            .Gap();
        foreach (var name in usings)
        {
            code.Line($"using global::{name};");
        }

        return code;
    }

    public CodeWriter Line(string line)
    {
        var indented = line.Contains('\n') ? line.Replace("\n", "\n" + new string(' ', _depth * 4)) : line;
        _code.Append(_wantsGap && !_justOpened ? "\n" : "").Append(' ', _depth * 4).Append(indented).Append('\n');
        _wantsGap = _justOpened = false;
        return this;
    }

    /// <summary>What another writer has written.</summary>
    public void Lines(string text)
    {
        foreach (var line in text.TrimEnd('\n').Split('\n'))
        {
            _ = line.Length == 0 ? Gap() : Line(line);
        }
    }

    public CodeWriter Gap()
    {
        _wantsGap = true;
        return this;
    }

    public CodeWriter Summary(string text) => Gap().Line($"/// <summary>{Syntax.Xml(text)}</summary>");

    public CodeWriter Block(string header, Action body, string open = "{", string close = "}")
    {
        Line(header);
        if (open.Length > 0)
        {
            Line(open);
        }

        (_depth, _justOpened) = (_depth + 1, true);
        body();
        (_depth, _wantsGap) = (_depth - 1, false);
        return close.Length > 0 ? Line(close) : this;
    }

    /// <summary>A collection expression with an item on each line; nothing at all if there are no items.</summary>
    public CodeWriter List(string header, IEnumerable<string> items, string close)
    {
        var lines = items.ToList();
        return lines.Count == 0 ? this : Block(header, () => lines.ForEach(item => Line(item + ",")), "[", "]" + close);
    }

    public override string ToString() => _code.ToString();
}
