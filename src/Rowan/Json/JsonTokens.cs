using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rowan.Text;

namespace Rowan.Json;

/// <summary>Finds the ends of tokens in a terminated <see cref="ByteBuffer"/>, a block at a time.</summary>
internal static class JsonTokens
{
    /// <summary>The one bit by which a brace differs from the bracket that faces the same way.</summary>
    public const int BraceBit = '{' ^ '[';

    /// <summary>How far each closer is from its opener in ASCII.</summary>
    private const int OpenerToCloser = '}' - '{';

    /// <summary>Only control characters have none of these bits.</summary>
    private const byte PrintableBits = 0xE0;

    /// <summary>The bit by which a small ASCII letter differs from its capital.</summary>
    private const int SmallLetterBit = 'a' ^ 'A';

    private const uint AllLanes = (1u << ByteVectors.Width) - 1;

    /// <summary>A plain number is shorter, so that it and a point after it lie within two blocks.</summary>
    private const int LongNumber = (2 * ByteVectors.Width) - 2;

    public static ReadOnlySpan<byte> Space => " \t\r\n"u8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsOpener(byte value) => (value | BraceBit) == '{';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsCloser(byte value) => (value | BraceBit) == '}';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte CloserOf(byte opener) => (byte)(opener + OpenerToCloser);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool StartsExponent(byte value) => (value | SmallLetterBit) == 'e';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipSpace(byte[] bytes, int at) => bytes[at] > ' ' ? at : SkipSpaceRun(bytes, at);

    /// <summary>The first quote, backslash or control character at or after <paramref name="at"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipPlainText(byte[] bytes, int at)
    {
        while (true)
        {
            Vector128<byte> block = ByteVectors.Load(bytes, at);
            Vector128<byte> controls = (block & Vector128.Create(PrintableBits)).Is('\0');
            uint stops = (block.Is('"') | block.Is('\\') | controls).Bits();
            if (stops != 0)
                return at + BitOperations.TrailingZeroCount(stops);
            at += ByteVectors.Width;
        }
    }

    /// <summary>The end of a valid number that is short and has no exponent, or else a negative number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipPlainNumber(byte[] bytes, int at)
    {
        // One mask serves both runs of digits, since each load would delay all that follows.
        if (bytes[at] == '-')
            at++;
        uint others =
            NonDigits(bytes, at)
            | (NonDigits(bytes, at + ByteVectors.Width) << ByteVectors.Width)
            | (uint.MaxValue << LongNumber);
        int length = BitOperations.TrailingZeroCount(others);

        // Not length == 0, which the AOT compiler of .NET 10 gets wrong on x64 without BMI1.
        bool lacksDigit = (others & 1) != 0;

        // A single & spares a branch that the digits would make unpredictable.
        if (lacksDigit || (bytes[at] == '0' & length > 1))
            return -1;
        if (bytes[at + length] == '.')
        {
            const uint AfterPoint = 0b10;
            if (((others >> length) & AfterPoint) != 0)
                return -1;
            uint othersButPoint = others & (others - 1);
            length = BitOperations.TrailingZeroCount(othersButPoint);
        }

        return length >= LongNumber || StartsExponent(bytes[at + length]) ? -1 : at + length;
    }

    /// <summary>The end of <c>true</c>, <c>false</c> or <c>null</c>, or a negative number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipWord(byte[] bytes, int at)
    {
        const uint True = 't' | ('r' << 8) | ('u' << 16) | ('e' << 24);
        const uint Null = 'n' | ('u' << 8) | ('l' << 16) | ('l' << 24);
        const uint Fals = 'f' | ('a' << 8) | ('l' << 16) | ('s' << 24);
        uint word = BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(at, sizeof(uint)));
        if (word is Null or True)
            return at + 4;
        return word == Fals && bytes[at + 4] == 'e' ? at + 5 : -1;
    }

    public static int SkipSpaceRun(byte[] bytes, int at)
    {
        if (bytes[at] is (byte)' ' or (byte)'\n' && bytes[at + 1] > ' ')
            return at + 1;
        while (true)
        {
            Vector128<byte> block = ByteVectors.Load(bytes, at);
            uint others = (block.Is(' ') | block.Is('\n') | block.Is('\r') | block.Is('\t')).Bits() ^ AllLanes;
            if (others != 0)
                return at + BitOperations.TrailingZeroCount(others);
            at += ByteVectors.Width;
        }
    }

    public static int SkipDigits(byte[] bytes, int at)
    {
        while (char.IsAsciiDigit((char)bytes[at]))
            at++;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint NonDigits(byte[] bytes, int at)
    {
        // The addition moves the ten digits to the bottom of the signed range, so one comparison finds all others.
        Vector128<sbyte> shifted = (ByteVectors.Load(bytes, at) + Vector128.Create((byte)(0x80 - '0'))).AsSByte();
        return Vector128.GreaterThan(shifted, Vector128.Create((sbyte)(sbyte.MinValue + 9))).AsByte().Bits();
    }
}
