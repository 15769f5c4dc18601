using ImsGen.Runtime.Control;
using ImsGen.Runtime.Profiles;

namespace ImsGen.Runtime.Tests.Control;

public class EmergencyGuardTests : IUeControl
{
    private readonly List<string> dialled = [];

    [Theory]
    [InlineData("emergency-call", null, null, null)]
    [InlineData("emergency-call", null, "5550112", "call-voice tel:5550112")]
    [InlineData("call-voice", "registered", null, null)]
    [InlineData("call-voice", "registered", "5550112", "call-voice tel:5550100")]
    [InlineData("call-voice", null, null, "call-voice tel:5550100")]
    public async Task A_call_that_is_or_may_become_an_emergency_call_needs_its_number(
        string action,
        string? emergency,
        string? number,
        string? expected
    )
    {
        Dictionary<string, string> details = new() { ["callee"] = "tel:5550100" };
        if (emergency is not null)
        {
            details["emergency"] = emergency;
        }

        using var guard = new EmergencyGuard(this, number);

        Assert.Equal(expected is not null, await guard.Perform(new(action, details), default));
        Assert.Equal(expected, dialled.SingleOrDefault());
    }

    [Fact]
    public async Task An_emergency_number_is_not_dialled_as_a_callee()
    {
        using var guard = new EmergencyGuard(this, null);
        var call = new UeAction(
            "call-voice",
            new Dictionary<string, string> { ["callee"] = "tel:9-1-1;phone-context=a" }
        );

        var error = await Assert.ThrowsAsync<SetupException>(() => guard.Perform(call, default));

        Assert.StartsWith("The callee 911 is an emergency number", error.Message);
        Assert.Empty(dialled);
    }

    [Fact]
    public void The_profile_gives_the_number_as_digits()
    {
        using var folder = new ScratchFolder();
        UeProfile Load(string? number) =>
            UeProfile.Load(
                folder.Write(
                    "ue.json",
                    $$"""{ "referenceUe": true, "control": { "type": "adb", "emergencyNumber": "{{number}}" } }"""
                )
            );

        Assert.Equal("5550112", Load("5550112").ReadyControl.EmergencyNumber);
        Assert.Contains("must be the digits to dial", Assert.Throws<SetupException>(() => Load("1;H")).Message);
    }

    public Task<bool> Perform(UeAction action, CancellationToken cancellation)
    {
        dialled.Add($"{action.Name} {action.Details["callee"]}");
        return Task.FromResult(true);
    }
}
