using ImsGen.Runtime.Rules;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Sms;
using ImsGen.Sip.Summaries;

namespace ImsGen.Runtime.Bodies;

/// <summary>The ways to break the rule on one field. Where it can, a mutant leaves the body well-formed.</summary>
/// <param name="field">What to break.</param>
/// <param name="original">A message for which the rule holds.</param>
/// <param name="holds">Whether it holds for another.</param>
internal sealed class BodyFieldMutants(Field field, SipMessage original, Func<SipMessage, bool> holds)
{
    /// <summary>Each works on the value of a later run, which may be another.</summary>
    private static readonly Func<string, string>[] Changes =
    [
        value => Renumbered(value, number => number ^ 1),
        value => Renumbered(value, number => number + 2),
        value => Renumbered(value, number => number ^ 8),
        value => Renumbered(value, number => number ^ 4),
        value => Renumbered(value, _ => 0),
        value => Renumbered(value, _ => 255),
        value => value.Length == 0 ? "1" : value[..^1] + (value[^1] == '1' ? '2' : '1'),
        value => value == "yes" ? "no" : "yes",
        _ => "'00'H",
        _ => "'00000000000001'H",
        _ => "9999/9999",
        _ => "1",
    ];

    public IEnumerable<Mutant> All()
    {
        var isThere = BodyFields.Read(field, original) is not null;
        Mutant?[] mutants = isThere
            ? [Best("changed", Changes.Select(Changing)), Best("removed", [message => Write(message, null), CutShort])]
            : [Best("added", [.. Changes.Select(Changing), AddTpdu])];
        return mutants.OfType<Mutant>();
    }

    private static string Renumbered(string value, Func<int, int> change) =>
        SipSyntax.Number<int>(value) is { } number ? SipSyntax.Digits(change(number)) : value;

    /// <summary>Less data makes room for a longer header or a wider alphabet.</summary>
    private static RpMessage Fitted(RpMessage sms) =>
        sms.Tpdu is { } tpdu && tpdu.Data.Length > UserData.Room(tpdu)
            ? sms with
            {
                Tpdu = tpdu with { Data = tpdu.Data[..(UserData.Room(tpdu) & ~1)] },
            }
            : sms;

    private static SipMessage AddTpdu(SipMessage message) =>
        message.Sms is { } sms ? message.WithBody(sms.With(SmsField.TpMti, "0")) : message;

    private Func<SipMessage, SipMessage> Changing(Func<string, string> change) =>
        message => Write(message, change(BodyFields.Read(field, message) ?? ""));

    private Mutant? Best(string how, IEnumerable<Func<SipMessage, SipMessage>> ways)
    {
        var breaking = ways.Where(way => !holds(way(original))).ToList();
        var best = breaking.Find(way => BodyFields.Obstacle(field, way(original)) is null) ?? breaking.FirstOrDefault();
        return best is null ? null : new(how, best);
    }

    /// <summary>A value that the field cannot have changes nothing.</summary>
    private SipMessage Write(SipMessage message, string? value)
    {
        try
        {
            return (field.Kind, message.Sms, message.Summary) switch
            {
                (FieldKind.Sms, { } sms, _) => message.WithBody(Fitted(sms.With(field.SmsField, value))),
                (_, _, { } summary) => message.WithBody(summary.With(field.Name, field.Entry, value)),
                _ => message,
            };
        }
        catch (SipFormatException)
        {
            return message;
        }
    }

    /// <summary>A field that cannot be left out goes with all that follows it.</summary>
    private SipMessage CutShort(SipMessage message) =>
        message.Sms is { } sms
            ? message.WithBody(RpMessage.ContentType, RpCodec.Write(sms, endBefore: field.SmsField))
            : message.WithBody(MessageSummary.ContentType, ReadOnlyMemory<byte>.Empty);
}
