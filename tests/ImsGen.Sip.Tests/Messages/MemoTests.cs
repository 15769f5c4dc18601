using ImsGen.Sip.Messages;
using ImsGen.Sip.Sdp;

namespace ImsGen.Sip.Tests.Messages;

public class MemoTests
{
    [Fact]
    public void A_line_that_has_been_read_equals_one_that_has_not_and_its_copy_is_read_anew()
    {
        var line = new SdpLine('a', "ptime:20", 3);
        Assert.Equal("ptime", line.Name);

        Assert.Single(new HashSet<SdpLine> { line, new('a', "ptime:20", 3) });
        Assert.Equal("240", (line with { Value = "maxptime:240" }).Argument);
    }

    [Fact]
    public void A_copy_of_a_header_has_the_values_of_its_own_name_and_text()
    {
        var header = new SipHeader("Allow", "ACK, BYE", 1);
        Assert.Equal(["ACK", "BYE"], header.Values);

        Assert.Equal(["INFO"], (header with { Value = "INFO" }).Values);
        Assert.Equal(["ACK, BYE"], (header with { Name = "Subject" }).Values);
    }
}
