namespace ImsGen.Sip.Sms;

/// <summary>The packing of 7-bit codes into octets, lowest bit first (TS 23.038 6.1.2.1).</summary>
internal static class Septets
{
    public static int OctetsFor(int septets) => ((septets * 7) + 7) / 8;

    /// <summary>How many septets some octets take, with the bits that fill the last.</summary>
    public static int Covering(int octets) => ((octets * 8) + 6) / 7;

    public static byte[] Pack(ReadOnlySpan<byte> septets)
    {
        var octets = new byte[OctetsFor(septets.Length)];
        for (var bit = 0; bit < septets.Length * 7; bit++)
        {
            octets[bit / 8] |= (byte)(((septets[bit / 7] >> (bit % 7)) & 1) << (bit % 8));
        }

        return octets;
    }

    public static byte[] Unpack(ReadOnlySpan<byte> octets, int count)
    {
        var septets = new byte[count];
        for (var bit = 0; bit < count * 7; bit++)
        {
            septets[bit / 7] |= (byte)(((octets[bit / 8] >> (bit % 8)) & 1) << (bit % 7));
        }

        return septets;
    }
}
