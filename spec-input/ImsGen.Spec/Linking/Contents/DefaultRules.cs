using ImsGen.Spec.Linking.Flow;
using ImsGen.Spec.Model;
using ImsGen.Spec.Reading.Conditions;
using ImsGen.Spec.Reading.Steps;

namespace ImsGen.Spec.Linking.Contents;

/// <summary>Links a default message on its own, in the least flow that has the circumstances of a call. No case has a say in it.</summary>
internal static class DefaultRules
{
    private const string Dialog = "dialog";
    private const string Request = "request";
    private const string Response = "response";

    public static Seq<HeaderRule> Of(DefaultCall call, Library library)
    {
        var message = library.Find(call.Spec, call.Number)!;
        var flow = new StepList<FlowStep>(FlowOf(call, Place.Of(message)).Select(call.InEmergency));
        var steps = new StepList<LinkedStep>(flow.Select(step => new LinkedStep(step)));
        var derivation = new Derivation(message, [.. Layer.AllOf(message)], call.Cited, Condition.Never);
        var situation = new Situation(library, new(flow[^1], flow), derivation, call.Has(Circumstances.Registered))
        {
            OffersVideo = call.Has(Circumstances.Video),
        };

        // The gaps of these rows are those of each step that uses them, so this log is dropped.
        var hasOwnBody = call.Has(Circumstances.OwnBody);
        var cells = hasOwnBody ? [] : BodyCell.Of(derivation.Layers, situation, default);
        var step = steps[^1] with { BodyIsDescribed = hasOwnBody || cells.Count > 0 };
        var scope = new StepScope(new(message, library, new(), []), steps.With(step), step);
        var headers = derivation.Layers.SelectMany(layer => new HeaderLinker(scope, situation, layer).Link());
        var parts = new PartLinker(scope).Link(derivation.Layers, situation);
        var fields = hasOwnBody ? [] : new BodyFieldsLinker(scope, situation).Link(derivation.Layers, cells);
        var merged = new RuleMerger(scope).Merge([
            .. headers,
            .. new BodyLinker(scope).Link(cells).Rules,
            .. parts,
            .. fields,
        ]);
        return [.. merged.Where(rule => rule.IsDefault)];
    }

    private static IEnumerable<FlowStep> FlowOf(DefaultCall call, Place place)
    {
        FlowStep Step(string id, string method, int status, bool fromUe) =>
            new(id, new StepMeaning.Message(new(method, status), fromUe), place);

        if (call.Has(Circumstances.Subsequent))
        {
            yield return Step("challenge", "REGISTER", 401, fromUe: false);
        }

        yield return Step(Dialog, "INVITE", 0, fromUe: call.Has(Circumstances.MoCall));
        var anchor = call.Has(Circumstances.InDialog) ? Dialog : null;
        if (call.Status > 0)
        {
            yield return Step(Request, call.Method, 0, !call.FromUe) with
            {
                Anchor = anchor,
            };
            anchor = Request;
        }
        else if (call.Method == "ACK")
        {
            var status = call.Has(Circumstances.ForSuccess) ? 200 : 486;
            yield return Step(Request, "INVITE", 0, call.FromUe) with
            {
                Anchor = anchor,
            };
            yield return Step(Response, "INVITE", status, !call.FromUe) with
            {
                Anchor = Request,
            };
            anchor = Response;
        }

        yield return Step("message", call.Method, call.Status, call.FromUe) with
        {
            Anchor = anchor,
            Call = Dialog,
            IsReliable = call.Has(Circumstances.Reliable),
        };
    }
}
