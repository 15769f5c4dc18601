using ImsGen.Sip.Sms;

namespace ImsGen.ReferenceUe.Tests;

public class SmsTests
{
    [Fact]
    public async Task It_joins_segments_that_come_in_any_order()
    {
        await using var network = new Network();
        var text = new string('a', 153) + "b";
        var whole = new Tpdu { Type = TpduType.Deliver, Address = SmsAddress.Parse("123") }.WithText(text + text);

        foreach (var segment in whole.Split(1).Reverse())
        {
            await Send(network, new() { Type = RpType.DataToUe, Tpdu = segment }, 200);
        }

        Assert.Equal(["MESSAGE", "MESSAGE", "MESSAGE"], await network.Unread());
        Assert.Single(network.Log, line => line == $"shows SMS-DELIVER from 123: \"{text}{text}\"");
    }

    [Fact]
    public async Task It_gives_up_a_long_message_on_an_RP_ERROR_and_goes_on_with_the_next()
    {
        await using var network = new Network();
        await network.Do("send-sms", ("message", new string('a', 400)));
        await network.Do("send-sms", ("message", "next"));
        var first = (await network.Request("MESSAGE")).Message.Sms;
        Assert.Empty(await network.Unread());

        await Send(
            network,
            new()
            {
                Type = RpType.ErrorToUe,
                Reference = first.Reference,
                Cause = 42,
            },
            200
        );

        Assert.Equal("next", (await network.Request("MESSAGE")).Message.Sms.Tpdu.Text);
    }

    [Fact]
    public async Task It_refuses_what_is_no_SMS_or_a_broken_one_and_a_report_on_nothing()
    {
        await using var network = new Network();
        var report = network.OutOfDialog("MESSAGE").Add("In-Reply-To", "none");

        await network.Ask(network.OutOfDialog("MESSAGE").WithBody("text/plain", "hi"u8.ToArray()), 415);
        await network.Ask(report.WithBody(new RpMessage { Type = RpType.AckToUe }), 488);
        await network.Ask(network.OutOfDialog("MESSAGE").WithBody(RpMessage.ContentType, new byte[] { 1, 7, 9 }), 200);

        Assert.Equal("RP-ERROR 7, cause 96", (await network.Request("MESSAGE")).Message.Sms.ToString());
    }

    private static Task<SipMessage> Send(Network network, RpMessage sms, int status) =>
        network.Ask(network.OutOfDialog("MESSAGE").WithBody(sms), status);
}
