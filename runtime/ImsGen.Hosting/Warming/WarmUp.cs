using System.Collections.Concurrent;
using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Profiles;
using ImsGen.Sip.Messages;

namespace ImsGen.Hosting.Warming;

/// <summary>Has .NET load and compile what a case needs before a device is kept waiting by it, and retransmits.</summary>
internal static class WarmUp
{
    private static readonly ConcurrentDictionary<(Type Case, Security Security), bool> Warm = new();

    /// <summary>For the ways that a device takes and the reference UE does not.</summary>
    private static readonly Lazy<Task> Simulator = new(() =>
        Task.Factory.StartNew(
            () => Precompiler.Compile([.. TypesBeside<SipMessage>(), .. TypesBeside<TestCase>()]),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        )
    );

    /// <summary>Only the first call for a case takes time. It blocks, since callers count on the ports being open once a run has started.</summary>
    public static void For(TestCase testCase, UeProfile profile, CancellationToken cancellation)
    {
        if (!Warm.TryAdd((testCase.GetType(), profile.Security), true))
        {
            return;
        }

        var isFirst = !Simulator.IsValueCreated;
        var simulator = Simulator.Value;
        var rehearsal = Task.Run(() => Rehearsal.Run(testCase, profile, cancellation), CancellationToken.None);
        var control = isFirst
            ? Task.Run(() => Rehearsal.RunControl(profile), CancellationToken.None)
            : Task.CompletedTask;
        Precompiler.Compile(WithNested(testCase.GetType()));
        Task.WaitAll(simulator, rehearsal, control);
        if (isFirst)
        {
            // Otherwise all that the start of the process has left would be collected in the middle of a call.
            GC.Collect();
        }
    }

    private static Type[] TypesBeside<T>() => typeof(T).Assembly.GetTypes();

    private static IEnumerable<Type> WithNested(Type type) =>
        type.GetNestedTypes(Precompiler.OwnMembers).SelectMany(WithNested).Prepend(type);
}
