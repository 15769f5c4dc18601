using ImsGen.Spec.Reading.Headers;
using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Shared;

namespace ImsGen.Spec.Reading.Sms;

/// <param name="Explains">Whether it says what this value of this field means.</param>
/// <param name="Name">The RP message or the TPDU that it names, if it names one.</param>
internal sealed record Gloss(Func<SmsField, Value, bool> Explains, string? Name = null);

/// <summary>Words in brackets after a value, which give its meaning in TS 23.040, TS 23.038 or TS 24.011.</summary>
internal static class SmsGlosses
{
    // TS 24.011 table 8.4.
    private static readonly Dictionary<string, int> Causes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Unassigned number"] = 1,
        ["Operator determined barring"] = 8,
        ["Call barred"] = 10,
        ["Short message transfer rejected"] = 21,
        ["Memory capacity exceeded"] = 22,
        ["Destination out of order"] = 27,
        ["Unidentified subscriber"] = 28,
        ["Facility rejected"] = 29,
        ["Unknown subscriber"] = 30,
        ["Network out of order"] = 38,
        ["Temporary failure"] = 41,
        ["Congestion"] = 42,
        ["Resources unavailable , unspecified"] = 47,
        ["Requested facility not subscribed"] = 50,
        ["Requested facility not implemented"] = 69,
        ["Invalid short message transfer reference value"] = 81,
        ["Semantically incorrect message"] = 95,
        ["Invalid mandatory information"] = 96,
        ["Message type non-existent or not implemented"] = 97,
        ["Protocol error , unspecified"] = 111,
        ["Interworking , unspecified"] = 127,
    };

    public static Production<Gloss> Gloss { get; } =
        new("meaning of a value", () =>
            [
                new($"{SmsNames.Rpdu}", parts => Naming(SmsField.RpType, parts.Get(SmsNames.Rpdu))),
                new($"{SmsNames.Tpdu}", parts => Naming(SmsField.Mti, parts.Get(SmsNames.Tpdu))),
                new($"[no] more message [be] waiting [for (MS | UE)] [in this SC]", parts =>
                    Of(SmsField.Mms, parts.Said("no") ? 1 : 0)
                ),
                new($"status report [be] [not] requested", parts => Of(SmsField.Srr, parts.Said("not") ? 0 : 1)),
                new(
                    $"[beginning of] {SmsField.Named} [field] include header [(in-addition to | beside) short message]",
                    parts => parts.Get(SmsField.Named) == SmsField.UserData ? Of(SmsField.Udhi, 1) : null
                ),
                new($"{SmsField.Named} [field] include only short message", parts =>
                    parts.Get(SmsField.Named) == SmsField.UserData ? Of(SmsField.Udhi, 0) : null
                ),
                new(
                    $"{SmsField.Named} [parameter] be [not] set [in this (SMS-SUBMIT/DELIVER | SMS SUBMIT/DELIVER)]",
                    IsSet
                ),
                new($"concatenated short message [,] 8-bit reference [number]", Of(SmsField.Iei, 0)),
                new($"concatenated short message [,] 16-bit reference [number]", Of(SmsField.Iei, 8)),
                new($"short message received by SME", Of(SmsField.Outcome, 0)),
                new($"(GSM [7-bit | 7 bit] [default] | default) alphabet", Of(SmsField.Coding, 0)),
                new($"(8-bit | 8 bit) data", Of(SmsField.Coding, 4)),
                new($"UCS2", Of(SmsField.Coding, 8)),
                new($"incremented", new Gloss((_, value) => value.Kind == ValueKind.OneMoreThan)),
                new($"[encoded] {Pointers.AsIn} {Pointers.SpecReference}", AsSpecified),
                new($"{Production.OfTokens<Gloss>("cause", CausesAt)}"),
            ]
        );

    private static Gloss Of(SmsField explained, int number) =>
        new((field, value) => field == explained && value == Value.Is(number.Invariant()));

    private static Gloss? IsSet(Parts parts) =>
        parts.Get(SmsField.Named) == SmsField.ReplyPath ? Of(SmsField.ReplyPath, parts.Said("not") ? 0 : 1) : null;

    /// <summary>The codec follows these specs. Of a certain value, such words could mean more.</summary>
    private static Gloss? AsSpecified(Parts parts) =>
        parts.Get(Pointers.SpecReference) is "23.040" or "23.038" or "24.011"
            ? new((_, value) => value.Kind == ValueKind.Present)
            : null;

    /// <summary>The name takes the place of the number, since it also says who can send it. An RP type says that by its number.</summary>
    private static Gloss Naming(SmsField type, string name)
    {
        bool IsNumber(Value value, bool fromUe) =>
            SmsNames
                .ByNumber(type, fromUe)
                .Where((known, number) => known == name && value == Value.Is(number.Invariant()))
                .Any();

        return new(
            (field, value) => field == type && (IsNumber(value, fromUe: true) || IsNumber(value, fromUe: false)),
            type == SmsField.Mti ? name : null
        );
    }

    private static List<Parse> CausesAt(Parser parser, int at)
    {
        var words = parser.Tokens.Skip(at).TakeWhile(token => token.Text is not (")" or "." or "")).ToList();
        return Causes.TryGetValue(words.Select(token => token.Text).Joined(" "), out var cause)
            ? [new(at + words.Count, Of(SmsField.RpCause, cause))]
            : [];
    }
}
