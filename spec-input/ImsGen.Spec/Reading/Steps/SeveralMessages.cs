using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Parsing;
using ImsGen.Spec.Reading.Prose;
using ImsGen.Spec.Reading.Shared;

namespace ImsGen.Spec.Reading.Steps;

/// <summary>Reads a row whose Message cell lists several messages. Each deed of its prose goes to the message that it names.</summary>
internal static class SeveralMessages
{
    private static readonly Production<Listed> One = new("listed message", () =>
        [
            new($"{Messages.MessageNamed} ['(' optional [message] ')']", parts =>
                parts.Get(Messages.MessageNamed).Items is [Claim.Is { Name: { OrMethod: "", OrResponse: null } name }]
                    ? new(name, parts.Said("optional"))
                    : null
            ),
        ]
    );

    private static readonly Production<Seq<Listed>> Cell = new("list of messages", () =>
        [new($"{One} ([, | ; | and] {One})+", parts => parts.All(One).ToSeq())]
    );

    /// <summary>Null unless the cell is such a list.</summary>
    public static StepMeaning? Read(StepRow row)
    {
        var listed = row.Direction == Direction.None ? [] : Cell.Readings(row.Message).FirstOrDefault().ToList();
        if (listed.Count == 0 || !AreDistinctPeers(listed))
        {
            return null;
        }

        var prose = Passage.Read(row.Text);
        var deeds = prose.Says.Deeds().ToList();
        var inAnyOrder = deeds.RemoveAll(deed => SaysOnlyAnyOrder(deed, row)) > 0;
        var isShared = deeds.TrueForAll(deed => listed.Exists(one => IsAbout(deed, one)));
        if (!prose.IsUnderstood || !isShared || row.Verdict.Has("F"))
        {
            return new StepMeaning.Unknown();
        }

        var messages = listed.Select(one => Read(one, deeds, row)).OfType<StepMeaning.Message>().ToSeq();
        return messages.Count == listed.Count
            ? new StepMeaning.Several(messages, inAnyOrder)
            : new StepMeaning.Unknown();
    }

    /// <summary>"200 OK BYE" is one response, and not two messages.</summary>
    private static bool AreDistinctPeers(List<Listed> listed) =>
        listed.TrueForAll(one => one.Name.IsRequest == listed[0].Name.IsRequest)
        && listed.Select(one => one.Name).Distinct().Count() == listed.Count;

    private static bool SaysOnlyAnyOrder(Claims deed, StepRow row)
    {
        var sender = new Claim.From(row.Direction == Direction.UeToSs ? Side.Ue : Side.Ss);
        return deed.Without(sender, Mark.Optional) == (Claims)Mark.AnyOrder;
    }

    private static bool IsAbout(Claims deed, Listed one) =>
        deed.OfType<Claim.Is>().FirstOrDefault() is { Name: { OrMethod: "", OrResponse: null } name }
        && name.Fits(one.Name);

    private static StepMeaning Read(Listed one, List<Claims> deeds, StepRow row)
    {
        var own = Claims.Of(deeds.Where(deed => IsAbout(deed, one)).SelectMany(deed => deed).Distinct());
        var says = one.IsOptional ? own + Mark.Optional : own;
        return MessageStep.Read(one.Name, row.Direction == Direction.UeToSs, row.Text, new(says), failsIfSent: false);
    }

    private sealed record Listed(MessageName Name, bool IsOptional);
}
