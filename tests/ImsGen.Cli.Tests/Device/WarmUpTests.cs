using System.Net;
using System.Net.Sockets;
using ImsGen.Hosting;
using ImsGen.Hosting.Warming;
using ImsGen.Runtime.Cases;
using ImsGen.Runtime.Profiles;

namespace ImsGen.Cli.Tests.Device;

public sealed class WarmUpTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("7.13", Security.Aka, false)]
    [InlineData("7.20", Security.Digest, true)]
    [InlineData("17.2", Security.None, false)]
    public async Task A_rehearsal_goes_through_the_whole_case(string clause, Security security, bool useTcp)
    {
        var device = new UeProfile { Security = security, UseTcp = useTcp };

        var result = await Rehearsal.Run(Cases.Sample[clause], device, default);

        result.Passes();
    }

    [Fact]
    public async Task A_flow_that_the_user_wrote_is_not_rehearsed()
    {
        var testCase = new OwnFlow();
        await using var lab = new Lab(Trial.Patient with { UseReferenceUe = false, Contact = "sip:ue@127.0.0.1:9" });

        await lab.Run(testCase);

        Assert.Single(testCase.Runs);
    }

    [Fact]
    public async Task The_device_and_what_the_user_added_to_a_case_see_only_the_real_run()
    {
        var log = folder.Path("log.txt");
        var checks = folder.Write(
            "Checks.cs",
            $$"""
            using ImsGen.Runtime.Cases;
            namespace ImsGen.Cases.TS34229_5;
            partial class Case_90_1
            {
                public Case_90_1() => Log("made");
                protected override Task Preamble(SystemSimulator ss) { Log("preamble"); return Task.CompletedTask; }
                partial void Step3_PortDivisibleTwo_CF34(MessageCheck check) => Log("checked");
                static void Log(string line) => System.IO.File.AppendAllLines(@"{{log}}", [line]);
            }
            """
        );
        using var device = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        var profile = folder.Write(
            "ue.json",
            $$"""{ "listen": "127.0.0.1:0", "contact": "sip:ue@{{device.Client.LocalEndPoint}}", "stepTimeoutSeconds": 0.2 }"""
        );

        await Imsgen.Run("run", Repository.Path("samples/lab/lab.docx"), "--checks", checks, "--ue", profile);

        // The device is silent, so only a rehearsal could have come to the check.
        Assert.Equal(["made", "preamble"], File.ReadAllLines(log));
        HashSet<string> calls = [];
        while (device.Available > 0)
        {
            calls.Add(Sip.Messages.SipMessage.Parse((await device.ReceiveAsync()).Buffer).CallId);
        }

        Assert.Single(calls);
    }

    private sealed class OwnFlow : TestCase
    {
        /// <summary>A copy of the case would share it.</summary>
        public List<SystemSimulator> Runs { get; } = [];

        public override string Spec => "lab";

        public override string Clause => "1";

        public override string Title => "A flow with an effect of its own";

        public override IReadOnlyList<Step> Steps => [];

        protected internal override Task MainBehaviour(SystemSimulator ss)
        {
            Runs.Add(ss);
            return Task.CompletedTask;
        }
    }
}
