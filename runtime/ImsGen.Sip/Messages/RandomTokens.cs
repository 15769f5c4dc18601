using System.Security.Cryptography;

namespace ImsGen.Sip.Messages;

/// <summary>Draws random bytes for many tokens at once, since a draw costs far more than its bytes.</summary>
internal static class RandomTokens
{
    private const int TokenBytes = 8;

    private static readonly Lock Gate = new();
    private static readonly byte[] Stock = new byte[TokenBytes * 128];
    private static int left;

    public static string Next()
    {
        lock (Gate)
        {
            if (left == 0)
            {
                RandomNumberGenerator.Fill(Stock);
                left = Stock.Length;
            }

            left -= TokenBytes;
            return Convert.ToHexStringLower(Stock, left, TokenBytes);
        }
    }
}
