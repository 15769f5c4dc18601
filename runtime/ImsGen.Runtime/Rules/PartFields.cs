using System.Text;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Rules;

/// <summary>Reads and writes the fields that are a part of the body, or a header of such a part.</summary>
internal static class PartFields
{
    /// <summary>As a media type, it stands for every kind of XML.</summary>
    public const string AnyXml = "*+xml";

    public static IReadOnlyList<string> Read(Field field, SipMessage message) =>
        [.. PartsOf(field, message).Select(part => Read(field, part)).OfType<string>()];

    public static int? LineIn(Field field, SipMessage message) => PartsOf(field, message).FirstOrDefault()?.Line;

    /// <summary>A part that is not there yet is added, and makes the body multipart.</summary>
    public static SipMessage Write(Field field, SipMessage message, string? text)
    {
        var parts = message.ReadableParts();
        if (!parts.Exists(part => IsOf(field, part)))
        {
            var added = Write(field, new BodyPart(field.Name, default, 0), text);
            return text is null ? message : message.WithParts([.. parts, added!]);
        }

        var changed = parts
            .Select(part => IsOf(field, part) ? Write(field, part, text) : part)
            .OfType<BodyPart>()
            .ToList();
        if (changed.Count == 0)
        {
            return message.WithoutBody();
        }

        if (message.IsMultipart)
        {
            return message.WithParts(changed);
        }

        return field.Kind == FieldKind.Part
            ? message.WithBody(changed[0].ContentType, changed[0].Content)
            : Field.Header(field.HeaderName).Write(message, text);
    }

    /// <summary>What a report says was found.</summary>
    public static string Shown(Field field, string? actual, SipMessage message)
    {
        if (PartsOf(field, message).FirstOrDefault() is { } part)
        {
            return field.Kind == FieldKind.Part
                ? $"a part of type {part.MediaType}"
                : actual ?? $"no {field.HeaderName}";
        }

        var types = message.ReadableParts().ConvertAll(other => other.MediaType);
        if (types.Count > 0)
        {
            return $"only {string.Join(" and ", types.Distinct())}";
        }

        return message.Body.IsEmpty ? "no body" : $"a malformed body: {message.SdpError}";
    }

    private static IEnumerable<BodyPart> PartsOf(Field field, SipMessage message) =>
        message.ReadableParts().Where(part => IsOf(field, part));

    private static bool IsOf(Field field, BodyPart part) =>
        field.Name == AnyXml ? XmlBody.IsXml(part.MediaType) : Comparison.SameWord(field.Name, part.MediaType);

    private static string? Read(Field field, BodyPart part) =>
        field.Kind == FieldKind.Part ? Encoding.UTF8.GetString(part.Content.Span) : part.Header(field.HeaderName);

    private static BodyPart? Write(Field field, BodyPart part, string? text)
    {
        if (field.Kind == FieldKind.PartHeader)
        {
            return part.With(field.HeaderName, text);
        }

        return text is null ? null : part with { Content = Encoding.UTF8.GetBytes(text) };
    }
}
