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

    /// <summary>The length of the line end that <paramref name="text"/> starts with, or zero.</summary>
    public int LineEndAt(ReadOnlySpan<byte> text) =>
        LineEnd is not null
            ? (text.StartsWith(LineEnd) ? LineEnd.Length : 0)
            : text switch
            {
                [(byte)'\r', (byte)'\n', ..] => 2,
                [(byte)'\r' or (byte)'\n', ..] => 1,
                _ => 0,
            };

    /// <summary>The offset after the last line end in <paramref name="text"/>, or zero.</summary>
    public int AfterLastLineEnd(ReadOnlySpan<byte> text) =>
        LineEnd is null ? text.LastIndexOfAny((byte)'\n', (byte)'\r') + 1
        : text.LastIndexOf(LineEnd) is >= 0 and int at ? at + LineEnd.Length
        : 0;

    /// <summary>Whether a cell starts right after <paramref name="before"/>, which itself starts a row. Only there does a quote open one.</summary>
    public bool StartsCell(ReadOnlySpan<byte> before)
    {
        if (skipsSpaces)
            before = before.TrimEnd((byte)' ');
        return before.IsEmpty
            || before.EndsWith(Delimiter)
            || (LineEnd is null ? before[^1] is (byte)'\n' or (byte)'\r' : before.EndsWith(LineEnd));
    }
}
