using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace ImsGen.Sip.Messages;

/// <summary>The lexical rules of RFC 3261 25.1 that the value types share.</summary>
internal static class SipSyntax
{
    private static readonly SearchValues<char> TokenCharacters = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-.!%*_+`'~"
    );

    private static readonly char[] Blanks = [' ', '\t'];

    public static bool IsToken(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExcept(TokenCharacters);

    /// <summary>Digits only: no sign, no space, no locale.</summary>
    public static T? Number<T>(ReadOnlySpan<char> text)
        where T : struct, IBinaryInteger<T> =>
        !text.ContainsAnyExceptInRange('0', '9')
        && T.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    public static string Digits(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>For a tag or a branch, which must be cryptographically random (RFC 3261 19.3).</summary>
    public static string NewToken() => RandomTokens.Next();

    public static string[] Words(string text) => text.Split(Blanks, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The first <paramref name="wanted"/> that is outside quotes and angle brackets, or -1.</summary>
    public static int IndexOutside(string text, char wanted, int start = 0)
    {
        if (!text.AsSpan(start).Contains(wanted))
        {
            return -1;
        }

        bool quoted = false,
            bracketed = false;
        for (var i = start; i < text.Length; i++)
        {
            var c = text[i];
            if (quoted)
            {
                quoted = c != '"';
                i += c == '\\' ? 1 : 0;
            }
            else if (bracketed)
            {
                bracketed = c != '>';
            }
            else if (c == wanted)
            {
                return i;
            }
            else
            {
                (quoted, bracketed) = (c == '"', c == '<');
            }
        }

        return -1;
    }

    /// <summary>Trimmed pieces, the empty ones too.</summary>
    public static List<string> Split(string text, char separator)
    {
        List<string> pieces = [];
        var start = 0;
        for (int end; (end = IndexOutside(text, separator, start)) >= 0; start = end + 1)
        {
            pieces.Add(text.AsSpan(start, end - start).Trim(" \t").ToString());
        }

        pieces.Add(start == 0 ? text.Trim(Blanks) : text.AsSpan(start).Trim(" \t").ToString());
        return pieces;
    }

    public static List<string> SplitList(string text)
    {
        var entries = Split(text, ',');
        entries.RemoveAll(entry => entry.Length == 0);
        return entries;
    }

    public static bool QuotesAreClosed(string text) =>
        !text.AsSpan().ContainsAny('"', '<') || IndexOutside(text + '\n', '\n', 0) >= 0;

    public static string Quote(string text) =>
        $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    /// <summary>The content of a quoted string; any other text as it is.</summary>
    public static string Unquote(string text)
    {
        if (text is not ['"', .., '"'])
        {
            return text;
        }

        var content = new StringBuilder(text.Length);
        for (var i = 1; i < text.Length - 1; i++)
        {
            content.Append(text[i] == '\\' && i < text.Length - 2 ? text[++i] : text[i]);
        }

        return content.ToString();
    }

    /// <summary>Reads <c>host[:port]</c>. An IPv6 host keeps its brackets.</summary>
    public static bool TryHostPort(string text, out string host, out int? port)
    {
        var colon = text.IndexOf(':', text.StartsWith('[') ? Math.Max(text.IndexOf(']'), 0) : 0);
        host = (colon < 0 ? text : text[..colon]).Trim();
        port = colon < 0 ? null : Number<ushort>(text.AsSpan(colon + 1).Trim());
        var validHost = host is ['[', .., ']']
            ? host.Contains(':') && System.Net.IPAddress.TryParse(host.AsSpan(1, host.Length - 2), out _)
            : host.Length > 0 && host.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_');
        return validHost && (colon < 0 || port is not null);
    }

    /// <summary>A piece of received text, short and printable, for an error message.</summary>
    public static string Excerpt(string text) =>
        $"'{string.Concat(text.Take(60).Select(c => char.IsControl(c) ? $"\\x{(int)c:x2}" : c.ToString()))}{(text.Length > 60 ? "..." : "")}'";

    /// <summary>Keeps a caller's text from starting a line of its own.</summary>
    public static string OneLine(string text, string parameter) =>
        text.AsSpan().ContainsAny('\r', '\n')
            ? throw new ArgumentException($"{Excerpt(text)} holds a line break.", parameter)
            : text;
}
