using System.Globalization;

namespace Rowan.Excel.Writing;

/// <summary>Tells which numbers a cell keeps exactly.</summary>
internal static class SheetNumbers
{
    private const int MostDigits = 15;
    private const int ShortestShownWithExponent = 12;

    /// <summary>A quick test for short numbers with no exponent, whose digits can be copied.</summary>
    public static bool IsPlain(ReadOnlySpan<byte> number, out bool hasPoint)
    {
        hasPoint = false;
        ReadOnlySpan<byte> digits = number[0] == '-' ? number[1..] : number;
        foreach (byte digit in digits)
        {
            if (digit == '.')
                hasPoint = true;
            else if (!char.IsAsciiDigit((char)digit))
                return false;
        }

        return digits.Length <= MostDigits && digits is [not (byte)'.', ..];
    }

    public static CellForm FormOfInteger(ReadOnlySpan<byte> number) =>
        number.Length >= ShortestShownWithExponent ? CellForm.LongInteger : CellForm.Number;

    /// <summary>The value of a number that a cell keeps exactly, or null.</summary>
    public static double? Exact(ReadOnlySpan<byte> number)
    {
        if (!double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            return null;
        int exponent = number.IndexOfAny((byte)'e', (byte)'E');
        ReadOnlySpan<byte> digits = (exponent < 0 ? number : number[..exponent]).TrimStart("-0."u8);
        if (digits.Contains((byte)'.'))
            digits = digits.TrimEnd((byte)'0');
        bool isInRange = digits.IsEmpty || Math.Abs(value) is > 2.3e-308 and < 1e308;
        return isInRange && digits.Length - digits.Count((byte)'.') <= MostDigits ? value : null;
    }
}
