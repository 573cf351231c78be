using System.Buffers;
using System.Globalization;
using System.Text;

namespace Rowan.Excel;

/// <summary>Spells text so that Excel reads back exactly what was meant.</summary>
internal static class SheetText
{
    public const int Longest = 32_767;
    public const string TooLong = "is longer than the 32,767 characters that a cell in Excel holds.";

    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdefABCDEF");
    private static readonly SearchValues<char> Suspect = SearchValues.Create([
        .. Enumerable.Range(0, 0x20).Select(control => (char)control),
        '_',
        '\uFFFE',
        '\uFFFF',
    ]);

    /// <summary>Uses Excel's <c>_x000D_</c> form for what XML forbids or would change, and for an underscore that would start such a form.</summary>
    public static string Escape(string text)
    {
        if (!text.AsSpan().ContainsAny(Suspect))
            return text;
        var escaped = new StringBuilder(text.Length);
        for (int at = 0; at < text.Length; at++)
        {
            char character = text[at];
            bool isEscaped =
                character == '_'
                    ? StartsEscape(text.AsSpan(at))
                    : character is not ('\t' or '\n') && Suspect.Contains(character);
            if (isEscaped)
                escaped.Append(CultureInfo.InvariantCulture, $"_x{(int)character:X4}_");
            else
                escaped.Append(character);
        }

        return escaped.ToString();
    }

    // LibreOffice also reads forms of fewer digits, and the closing underscore may come from the next escape.
    private static bool StartsEscape(ReadOnlySpan<char> text)
    {
        if (text is not ['_', 'x' or 'X', .. var rest])
            return false;
        int digits = rest.IndexOfAnyExcept(HexDigits);
        return digits is >= 1 and <= 4 && Suspect.Contains(rest[digits]);
    }
}
