namespace Rowan.Excel.Writing;

/// <summary>Joins zip's checksums of pieces that were compressed apart.</summary>
internal static class Crc32
{
    // A checksum is a polynomial over GF(2), with x⁰ in its highest bit.
    private const uint Modulus = 0xEDB88320;
    private const uint One = 1u << 31;
    private const uint OneByteLater = One >> 8;

    /// <summary>The checksum of two pieces in a row: the first's is moved past each byte of the second.</summary>
    public static uint Join(uint first, uint second, long secondLength)
    {
        uint shift = OneByteLater;
        for (long rest = secondLength; rest > 0; rest >>= 1)
        {
            if ((rest & 1) != 0)
                first = Multiply(first, shift);
            shift = Multiply(shift, shift);
        }

        return first ^ second;
    }

    private static uint Multiply(uint left, uint right)
    {
        uint product = 0;
        for (uint term = One; term != 0; term >>= 1)
        {
            if ((left & term) != 0)
                product ^= right;
            bool overflows = (right & 1) != 0;
            right >>= 1;
            if (overflows)
                right ^= Modulus;
        }

        return product;
    }
}
