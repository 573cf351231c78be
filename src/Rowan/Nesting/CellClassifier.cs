using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Rowan.Formats.Reading;
using Rowan.Json;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>Tells what one filled cell could be.</summary>
internal sealed class CellClassifier : IDisposable
{
    private const int GroupLength = 3;
    private const int LongestGrouped = 39;

    private static readonly char[] GroupMarks = [',', '.', ' ', '\'', '\u00A0', '\u202F'];

    private readonly JsonProbe probe = new();
    private readonly ByteBuffer scratch = new();

    /// <summary>Whether a double can hold a valid number, without becoming infinite or zero.</summary>
    public static bool IsInRange(ReadOnlySpan<byte> number)
    {
        double value = double.Parse(number, CultureInfo.InvariantCulture);
        int exponent = number.IndexOfAny((byte)'e', (byte)'E');
        ReadOnlySpan<byte> digits = exponent < 0 ? number : number[..exponent];
        return double.IsFinite(value) && (value != 0 || !digits.ContainsAnyInRange((byte)'1', (byte)'9'));
    }

    public static bool IsBoolean(ReadOnlySpan<byte> text) =>
        Ascii.EqualsIgnoreCase(text, "true"u8) || Ascii.EqualsIgnoreCase(text, "false"u8);

    /// <summary>What is left of <paramref name="possible"/> after a cell that is a JSON number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Fits NarrowByNumber(Fits possible, ReadOnlySpan<byte> number)
    {
        possible &= ~(Fits.Boolean | Fits.Json);

        // Once a column has had a point, no later cell need be searched for one.
        if ((possible & Fits.CommaNumber) != 0 && number.Contains((byte)'.'))
            possible &= ~Fits.CommaNumber;
        if (number is [.., (byte)'.', _, _, _] && CouldBeThousands(number))
            possible &= ~Fits.SureNumber;
        return possible;
    }

    public Fits Classify(ReadOnlySpan<byte> text)
    {
        if (text[0] is (byte)'[' or (byte)'{')
            return probe.IsValue(text.TrimEnd(" \t\r\n"u8)) ? Fits.Json : Fits.Text;
        if (IsBoolean(text))
            return Fits.Boolean;
        if (IsNumberInRange(text))
            return NarrowByNumber(Fits.Any, text);
        if (IsNumberInRange(WithPoint(text)))
            return Fits.CommaNumber | Fits.GroupedNumber;
        if (IsNumberInRange(Utf8Text.Trim(text)))
            return Fits.PaddedNumber;
        return IsGrouped(text) ? Fits.GroupedNumber : Fits.Text;
    }

    /// <summary>Whether a cell can be given a type that is asked for.</summary>
    public bool CanBe(ColumnType type, ReadOnlySpan<byte> text, bool takesDecimalCommas) =>
        type switch
        {
            ColumnType.Boolean => IsBoolean(text),
            ColumnType.Json => probe.IsValue(Utf8Text.Trim(text)),

            // Outside a file of semicolons, 1,234 is as likely to be a thousand.
            _ => probe.IsNumber(WithPoint(text)) && (takesDecimalCommas || text is not [.., (byte)',', _, _, _]),
        };

    public void Dispose()
    {
        probe.Dispose();
        scratch.Dispose();
    }

    /// <summary>For a number with three bytes after its point.</summary>
    private static bool CouldBeThousands(ReadOnlySpan<byte> number)
    {
        ReadOnlySpan<byte> whole = number[..^(GroupLength + 1)].TrimStart((byte)'-');
        return whole.Length <= GroupLength && whole[0] != '0' && char.IsAsciiDigit((char)number[^2]);
    }

    private static bool IsGrouped(ReadOnlySpan<byte> text)
    {
        if (text.Length > LongestGrouped)
            return false;
        string[] groups = Encoding.UTF8.GetString(text).TrimStart('-').Split(GroupMarks);
        return groups is [{ Length: >= 1 and <= GroupLength } first, { Length: GroupLength }, ..]
            && first[0] != '0'
            && Array.TrueForAll(groups, group => group.Length > 0 && group.All(char.IsAsciiDigit))
            && Array.TrueForAll(groups[1..^1], group => group.Length == GroupLength);
    }

    private bool IsNumberInRange(ReadOnlySpan<byte> text) => probe.IsNumber(text) && IsInRange(text);

    private ReadOnlySpan<byte> WithPoint(ReadOnlySpan<byte> text)
    {
        if (!JsonProbe.StartsLikeNumber(text))
            return text;
        scratch.Set(text).Replace((byte)',', (byte)'.');
        return scratch.Span;
    }
}
