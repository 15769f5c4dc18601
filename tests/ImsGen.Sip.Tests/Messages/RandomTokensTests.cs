using ImsGen.Sip.Messages;

namespace ImsGen.Sip.Tests.Messages;

public class RandomTokensTests
{
    [Fact]
    public void No_token_comes_twice_across_refills_and_threads()
    {
        var tokens = ParallelEnumerable.Range(0, 2000).Select(_ => SipSyntax.NewToken()).ToHashSet();

        Assert.Equal(2000, tokens.Count);
        Assert.All(tokens, token => Assert.Matches("^[0-9a-f]{16}$", token));
    }
}
