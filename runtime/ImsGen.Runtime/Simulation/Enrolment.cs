using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Profiles;
using ImsGen.Runtime.Protection;
using ImsGen.Runtime.Registration;
using ImsGen.Runtime.Results;

namespace ImsGen.Runtime.Simulation;

/// <summary>Brings the UE's registration into the state that a case starts from.</summary>
internal sealed class Enrolment(LiveNetwork network, CaseRun run, Switchboard switchboard)
{
    /// <summary>A UE that de-registers before it has done anything in the test body never was in the case's initial state.</summary>
    public static void StopIfUeLeft(CaseRun run)
    {
        var needsRegistration = run.Case.StartsRegistered && run.Network.Security != Security.None;
        var bodyOfUe = run.Plan.Steps.Where(step => step is { Phase: Phase.Body, Sender: Side.Ue });
        var hasBegun = !run.Plan.Open.Any() || bodyOfUe.Any(step => run.History.Of(step.Id) is not null);
        var isStartingOver = run is { Registration: not null, Plan.Current: null };
        if (needsRegistration && !hasBegun && !isStartingOver && run.Network.Binding.Accepted is null)
        {
            throw run.Card.GiveUp("The UE de-registered before the test body began, and the case needs it registered.");
        }
    }

    /// <summary>A UE would use the emergency registration of an earlier case again, and cannot end it but by leaving altogether.</summary>
    public static bool MustStartOver(TestCase testCase, Network network) =>
        network.Contexts.Emergency.Binding.IsLiveAt(network.Now) && testCase.MayCallEmergency;

    /// <summary>Runs the registration of the preamble, if the run has one.</summary>
    public static async Task Register(CaseRun run)
    {
        var network = run.Network;
        run.IsLenient =
            run.Registration is not null
            && !(network.Profile.StrictRegistration ?? network.Security != Security.Digest);
        try
        {
            await (run.Registration?.MainBehaviour(run.Simulator) ?? Task.CompletedTask);
        }
        catch (RegistrationDone)
        {
            run.Plan.Open.Intersect(run.Registration!.Steps)
                .ToList()
                .ForEach(step => run.Finish(step, StepStatus.Absent));
        }
        catch
        {
            // No later case may build on a registration that went wrong after the 200 OK.
            network.Binding.Forget();
            throw;
        }
        finally
        {
            run.IsLenient = false;
        }
    }

    public async Task Run()
    {
        if (!run.Case.StartsRegistered || MustStartOver(run.Case, network))
        {
            await Deregister();
        }

        switchboard.Replay();
        try
        {
            await Register(run);
        }
        finally
        {
            if (EspRemarks.OnRegistration(network) is { } remark)
            {
                run.Card.Remark(remark);
            }
        }

        if (run.Registration is not null)
        {
            StopIfUeLeft(run);
        }
    }

    /// <summary>However lenient the rules are, only the right identity and secret register.</summary>
    public void Admit(Exchange request, Step acceptance)
    {
        var context = network.ContextOf(request);
        if (!context.Binding.IsRepeatedBy(request) && context.Challenger.Refusal(request.Message) is { } refusal)
        {
            var step = run.Plan.Steps.FirstOrDefault(step => step.Id == request.StepId) ?? acceptance;
            new Housekeeping(network).Refuse(request);
            run.Card.Fail(
                step.Phase,
                new(
                    step.Id,
                    "credentials",
                    "a REGISTER that authenticates the UE",
                    $"one that does not: {refusal}",
                    step.Source
                )
            );
            run.Card.Record(step, StepStatus.Failed);
            throw new CaseStopped();
        }

        context.Challenger.Spend(request.Message);
    }

    private async Task Deregister()
    {
        var isRegistered = network.Binding.IsLiveAt(network.Now) || MustStartOver(run.Case, network);
        if (isRegistered && await run.Performer.Ask("deregister", null))
        {
            // Until it has left, what the UE sends must not be taken for the first step.
            var deadline = network.Now + network.Profile.StepTimeout;
            do
            {
                run.Inbox.FindAll(arrival => arrival.Message?.Method == "REGISTER")
                    .ForEach(arrival => switchboard.SetAside(run, arrival));
            } while (network.Binding.Accepted is not null && await network.Await(run, deadline));
        }

        if (network.Binding.IsLiveAt(network.Now))
        {
            throw run.Card.GiveUp(
                "The case starts with a UE that is not registered, and the action \"deregister\" did not end the registration of an earlier case."
            );
        }

        network.Binding.Forget();
        network.Contexts.Emergency.Binding.Forget();
        run.History.Clear();
    }
}
