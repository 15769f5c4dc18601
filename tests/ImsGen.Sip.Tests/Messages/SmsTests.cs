using CsCheck;
using ImsGen.Sip.Messages;
using ImsGen.Sip.Sms;
using ImsGen.Sip.Summaries;

namespace ImsGen.Sip.Tests.Messages;

/// <summary>The octets here are worked out from TS 24.011 and TS 23.040, not by the codec.</summary>
public class SmsTests
{
    private const string Submit =
        "00 07 00 07 91 51 55 55 05 91 F9 11 31 2A 07 81 55 05 01 F0 00 00 A7 05 E8 32 9B FD 06";

    public static TheoryData<string, string> Messages =>
        new()
        {
            { Submit, "RP-Destination Address=+15555550199|TP-SRR=1|TP-MR=42|TP-DA=5550100|TP-VP=167|TP-UD=hello" },
            {
                "01 09 03 91 21 43 00 19 44 07 D0 C2 B0 7B 0D 00 00 62 10 20 30 40 50 8A 09 05 00 03 2A 02 01 D0 69",
                "TP-OA=Bank|TP-SCTS=2026-01-02 03:04:05 -07:00|Concatenation reference=42|Segment count=2|TP-UD=hi"
            },
            {
                "01 01 00 00 15 06 05 04 A1 21 43 62 10 20 30 40 50 00 62 10 20 30 40 60 80 40",
                "TP-MR=5|TP-RA=1234 (type A1)|TP-DT=2026-01-02 03:04:06 +02:00|TP-ST=64"
            },
            { "02 09", "RP-Message Reference=9" },
            { "02 09 41 06 00 06 08 02 04 16", "RP-User Data=SMS-DELIVER-REPORT|TP-DCS=8|TP-UD=Ж" },
            { "04 09 01 16 41 03 00 D3 00", "RP-Cause=22|TP-FCS=211" },
            { "03 07 41 09 01 00 62 10 20 30 40 50 00", "RP-User Data=SMS-SUBMIT-REPORT|TP-PI=0" },
            { "06 01", "RP-Message Type=6" },
        };

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_message_is_read_and_written_back(string octets, string fields)
    {
        var sms = Parse(octets);

        Assert.Subset(
            sms.Fields.Select(one => $"{one.Key.Name()}={one.Value}").ToHashSet(),
            fields.Split('|').ToHashSet()
        );
        Assert.Equal(Bytes(octets), sms.ToBytes());
    }

    [Theory]
    [InlineData("07 01", "RP-Message Type is 7")]
    [InlineData("02", "ends before RP-Message Reference")]
    [InlineData("02 01 00", "element 0x00")]
    [InlineData("06 01 00", "1 octet after its last field")]
    [InlineData("04 01 00", "RP-Cause is empty")]
    [InlineData("02 01 41 09 00 00", "RP-User Data needs 9 octets")]
    [InlineData("02 01 41 02 01 00", "an RP-ACK carries no SMS-SUBMIT")]
    [InlineData("02 01 41 04 00 04 05 41", "TP-UD needs 5 octets")]
    [InlineData("02 01 41 03 00 04 A1", "TP-UDL is 161")]
    [InlineData("02 01 41 05 00 06 08 01 04", "odd number of octets")]
    [InlineData("02 01 41 0A 40 06 04 06 05 00 03 01 02 03", "segment 3 of 2")]
    [InlineData("02 01 41 09 40 06 04 05 04 00 02 01 02", "IEDL is 2")]
    [InlineData("03 07 41 09 01 00 62 31 20 30 40 50 00", "TP-SCTS is '62312030405000'H")]
    [InlineData("00 01 00 03 91 F1 21 00", "filler before its last digit")]
    public void A_malformed_one_is_refused_with_its_cause(string octets, string cause) =>
        Assert.Contains(cause, Assert.Throws<SipFormatException>(() => Parse(octets)).Message);

    [Fact]
    public void Damage_is_refused_or_read_and_what_is_read_can_be_written()
    {
        var seeds = Messages.Select(row => Bytes((string)row[0])).ToArray();
        foreach (
            var (seed, place, octet) in Gen.Select(Gen.Int[0, seeds.Length - 1], Gen.Int[0, 99], Gen.Byte).Take(5000)
        )
        {
            byte[] damaged = [.. seeds[seed]];
            damaged[place % damaged.Length] = octet;
            var message = SipMessage.Request("MESSAGE", "sip:a@b").WithBody(RpMessage.ContentType, damaged);

            Assert.True(message.Sms is null != message.SmsError is null);
            Assert.Equal(message.Sms?.Fields, message.Sms is { } sms ? RpMessage.Parse(sms.ToBytes()).Fields : null);
        }
    }

    [Theory]
    [InlineData("a", 160, 0, 1)]
    [InlineData("a", 161, 0, 2)]
    [InlineData("€", 153, 0, 3)]
    [InlineData("Ж", 70, 8, 1)]
    [InlineData("😀", 67, 8, 3)]
    public void A_long_text_is_cut_between_characters(string character, int count, byte coding, int segments)
    {
        var text = string.Concat(Enumerable.Repeat(character, count));
        var sms = Parse(Submit);

        var parts = (sms.Tpdu with { CodingScheme = coding }).WithText(text).Split(9);
        var read = parts.Select(part => RpMessage.Parse((sms with { Tpdu = part }).ToBytes()).Tpdu).ToList();

        Assert.Equal(segments, read.Count);
        Assert.Equal(text, string.Concat(read.Select(part => part.Text)));
    }

    [Fact]
    public void A_summary_is_read_and_written_back()
    {
        const string Text = "Messages-Waiting: yes\r\nVoice-Message: 2/8 (0/2)\r\n\r\nSubject: a\r\n\r\nSubject: b\r\n";

        var summary = MessageSummary.Parse(System.Text.Encoding.UTF8.GetBytes(Text.Replace("2/8", "2 / 8")));

        Assert.Equal((2u, 8u, "b"), (summary.Counts[0].New, summary.Counts[0].Old, summary.ValueOf("subject", 2)));
        Assert.Equal(Text, summary.ToString());
    }

    [Theory]
    [InlineData("Voice-Message: 1/0", "does not start with Messages-Waiting")]
    [InlineData("Messages-Waiting: perhaps", "yes or no")]
    [InlineData("Messages-Waiting: no\r\nFax-Message: many", "not counts")]
    [InlineData("Messages-Waiting: no\r\nhello", "no name and colon")]
    public void A_malformed_summary_is_refused_with_its_cause(string body, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<SipFormatException>(() => MessageSummary.Parse(System.Text.Encoding.UTF8.GetBytes(body)))
                .Message
        );

    private static byte[] Bytes(string octets) => Convert.FromHexString(octets.Replace(" ", ""));

    private static RpMessage Parse(string octets) => RpMessage.Parse(Bytes(octets));
}
