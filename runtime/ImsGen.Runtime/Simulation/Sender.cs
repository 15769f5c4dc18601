using ImsGen.Runtime.Bodies;
using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Protocol;
using ImsGen.Runtime.Results;
using ImsGen.Runtime.Rules;
using ImsGen.Sip.Messages;

namespace ImsGen.Runtime.Simulation;

/// <summary>Carries out the steps in which the SS sends.</summary>
internal sealed class Sender(CaseRun run)
{
    public Exchange Send(ToSend planned)
    {
        var step = planned.Step;
        run.Begin(step);
        if (step.Method != "ACK")
        {
            run.Receiver.RefuseUnexpected(step);
        }

        return SendOutOfTurn(planned);
    }

    /// <summary>Leaves the flow where it is.</summary>
    public Exchange SendOutOfTurn(ToSend planned)
    {
        var step = planned.Step;

        // A NOTIFY with no SUBSCRIBE among the steps belongs to the subscription of the registration.
        var anchor = planned.Anchor
            ?? (step is { Method: "NOTIFY", Status: 0 } ? run.Network.Binding.Subscription : null);
        var scope = Compose(planned, anchor);
        var message = scope.Message;
        var gaps = run.Gaps.Fill(
            step,
            scope,
            () => new MessageDraft(message, run.History.All),
            draft => message = draft.Message
        );
        var results = gaps.SelectMany(outcome => GapKeeper.Results(outcome.Gap, outcome.Filled)).ToList();
        var isWhole = results.All(result => result.Status != RuleStatus.Unchecked);
        if (!isWhole)
        {
            run.Card.CastDoubt($"The SS's message of step {step.Id} lacks what was not understood.");
        }

        var toSend =
            anchor == planned.Anchor
                ? planned
                : new ToSend(step, anchor)
                {
                    Rules = planned.Rules,
                    Defaults = planned.Defaults,
                    Sdp = planned.Sdp,
                };
        var exchange = run.Network.Transmit(run, toSend, new Composer(run.Network).Complete(message, anchor));
        run.Finish(step, isWhole ? StepStatus.Done : StepStatus.Unchecked, results, exchange.Time);
        return run.IsLenient && exchange.Message is { Method: "REGISTER", StatusCode: >= 200 and < 300 }
            ? throw new RegistrationDone()
            : exchange;
    }

    /// <summary>A default message gives one fixed RSeq. A second response of its kind needs the next, or it is taken for a copy.</summary>
    private static SipMessage InSequence(ToSend planned, Scope scope)
    {
        var isStated = planned.Rules.Any(rule => HeaderNames.Same(rule.Field.HeaderName, "RSeq"));
        var last = scope.EarlierReliable.LastOrDefault(earlier => earlier.Message.ToTag == scope.Message.ToTag);
        return scope.Message.IsReliableProvisional && !isStated && last?.Message.RSeq is { } number
            ? scope.Message.With("RSeq", SipSyntax.Digits(number + 1))
            : scope.Message;
    }

    /// <summary>A default message knows only one callee. Each of a forked call keeps the Contact that it has given.</summary>
    private static SipMessage WithContactOfFork(ToSend planned, Scope scope)
    {
        var contact = Field.Uri("Contact");
        var isStated = planned.Rules.Any(rule =>
            HeaderNames.Same(rule.Field.HeaderName, "Contact") && rule.Field.Kind is FieldKind.Uri or FieldKind.Header
        );
        var isOpen = scope.Dialogs?.HasForked == true && scope.Message.Contact is not null && !isStated;
        return isOpen && scope.Dialog!.LocalTarget is { } given
            ? contact.Write(scope.Message, $"{given}")
            : scope.Message;
    }

    private Scope Compose(ToSend planned, Exchange? anchor)
    {
        var step = planned.Step;
        var message = step.IsRequest
            ? new Composer(run.Network).Request(step.Method, anchor)
            : Composer.Response(
                anchor ?? throw new InvalidOperationException("A response needs the request that it answers."),
                step.Status,
                step.Reason
            );
        var overTcp = step.IsRequest
            ? run.Network.SendsOverTcp(anchor)
            : anchor!.Flow.Protocol == Sip.Transports.SipProtocol.Tcp;
        var scope = new Scope(message, Side.Ss, overTcp, anchor, anchor?.Dialog, run.History, run.Network);
        foreach (var rule in planned.Defaults.Concat(planned.Rules))
        {
            scope = scope with { Message = rule.Apply(scope) };
        }

        scope = scope with { Message = InSequence(planned, scope) };
        scope = scope with { Message = WithContactOfFork(planned, scope) };
        scope = scope with { Message = WithBodyFields(planned, scope) };
        return planned.Sdp is { } sdp ? scope with { Message = WithSdp(scope, sdp) } : scope;
    }

    private SipMessage WithBodyFields(ToSend planned, Scope scope)
    {
        try
        {
            return BodyFieldsBuilder.Build([.. planned.Defaults, .. planned.Rules], scope);
        }
        catch (SipFormatException error)
        {
            throw run.Card.End(
                Verdict.Error,
                $"The tables for step {planned.Step.Id} do not give a valid body: {error.Message}."
            );
        }
    }

    private SipMessage WithSdp(Scope scope, Bodies.SdpBuilder sdp)
    {
        var (message, anchor) = (scope.Message, scope.Anchor);
        try
        {
            sdp.Offer = Negotiation.OfferFor(message, anchor, scope.Earlier);
            return message.WithSdp(sdp.Build(anchor?.Dialog?.LastSdpOf(Side.Ss)));
        }
        catch (SipFormatException error)
        {
            throw run.Card.End(
                Verdict.Error,
                $"The table for step {run.Plan.Current?.Id} does not give valid SDP: {error.Message}."
            );
        }
    }
}

/// <summary>Ends a lenient registration once the UE is accepted. Its subscription, if it makes one, is then answered beside the flow.</summary>
internal sealed class RegistrationDone : Exception;
