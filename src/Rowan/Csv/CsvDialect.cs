using System.Text;

namespace Rowan.Csv;

/// <summary>How a CSV file marks its cells and rows.</summary>
internal sealed class CsvDialect(string delimiter, char quote, bool skipsSpaces = false, string? lineEnd = null)
{
    public string DelimiterText => delimiter;

    public byte[] Delimiter { get; } = Encoding.UTF8.GetBytes(delimiter);

    public byte[] Quote { get; } = Encoding.UTF8.GetBytes([quote]);

    /// <summary>Spaces at the start of a cell are not part of it.</summary>
    public bool SkipsSpaces => skipsSpaces;

    /// <summary>What ends a row, where that is not any of CR, LF and CRLF.</summary>
    public byte[]? LineEnd { get; } = lineEnd is null ? null : Encoding.UTF8.GetBytes(lineEnd);

    /// <summary>The length of the CR, LF or CRLF that <paramref name="text"/> starts with, or zero.</summary>
    public static int UsualLineEndAt(ReadOnlySpan<byte> text) =>
        text switch
        {
            [(byte)'\r', (byte)'\n', ..] => 2,
            [(byte)'\r' or (byte)'\n', ..] => 1,
            _ => 0,
        };

    /// <summary>The length of the line end that <paramref name="text"/> starts with, or zero.</summary>
    public int LineEndAt(ReadOnlySpan<byte> text)
    {
        if (LineEnd is null)
            return UsualLineEndAt(text);
        return text.StartsWith(LineEnd) ? LineEnd.Length : 0;
    }

    /// <summary>Whether a cell ends in front of <paramref name="rest"/>.</summary>
    public bool EndsCell(ReadOnlySpan<byte> rest) => rest.IsEmpty || rest.StartsWith(Delimiter) || LineEndAt(rest) > 0;

    /// <summary>The length of the cell without quotes that <paramref name="text"/> starts with.</summary>
    public int MeasureBareCell(ReadOnlySpan<byte> text)
    {
        byte lineFeed = LineEnd?[0] ?? (byte)'\n';
        byte carriageReturn = LineEnd?[0] ?? (byte)'\r';
        int length = 0;
        while (true)
        {
            int distance = text[length..].IndexOfAny(Delimiter[0], lineFeed, carriageReturn);
            if (distance < 0)
                return text.Length;
            length += distance;
            if (EndsCell(text[length..]))
                return length;
            length++;
        }
    }

    /// <summary>The offset of the quote that ends a cell, in <paramref name="text"/> from within it, or -1.</summary>
    public int FindClosingQuote(ReadOnlySpan<byte> text, out bool hasDoubled)
    {
        hasDoubled = false;
        int at = 0;
        while (true)
        {
            int distance = text[at..].IndexOf(Quote);
            if (distance < 0)
                return -1;
            at += distance;
            if (!text[(at + Quote.Length)..].StartsWith(Quote))
                return at;
            hasDoubled = true;
            at += 2 * Quote.Length;
        }
    }
}
