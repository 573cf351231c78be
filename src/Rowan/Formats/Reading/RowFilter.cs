using Rowan.Running;
using Rowan.Text;

namespace Rowan.Formats.Reading;

/// <summary>The one rule for which rows below the header are data, and for what their cells hold.</summary>
internal sealed class RowFilter(ToJsonOptions options, int width, NoteLog notes)
{
    private readonly bool dropsEmptyRows = options.Rules.Guesses && !options.Lossless;
    private readonly bool trims = options.Trim;
    private readonly long largestRow = options.MaxRecordSize;

    /// <summary>Whether the cursor's row is data. Its cells are trimmed if the options say so.</summary>
    public bool Accept(RowCursor row)
    {
        if (row.RowEnd - row.RowStart > largestRow)
            throw RowFaults.TooLarge(row.RowStart, options);
        if (row.HasExtraCells)
            options.Rules.OnExtraCells(row, width, notes);

        // With one column, another tool may have written a lossless row's empty cell as an empty line.
        if (row.IsBlank)
            return options.Lossless && width == 1;

        Span<Field> cells = row.Cells;
        if (cells.Length == 1 && width > 1 && dropsEmptyRows && row.TextOf(cells[0]).Trim(" \t"u8).IsEmpty)
            return false;
        if (trims)
            Trim(row);
        if (!dropsEmptyRows || HasText(cells))
            return true;
        notes.Add(RowFaults.EmptyRows);
        return false;
    }

    private static bool HasText(ReadOnlySpan<Field> cells)
    {
        foreach (Field cell in cells)
        {
            if (cell.Length > 0)
                return true;
        }

        return false;
    }

    private static void Trim(RowCursor row)
    {
        foreach (ref Field cell in row.Cells)
        {
            ReadOnlySpan<byte> text = row.TextOf(cell);
            ReadOnlySpan<byte> trimmed = Utf8Text.Trim(text);
            text.Overlaps(trimmed, out int skipped);
            cell = new Field(cell.Start + skipped, trimmed.Length);
        }
    }
}
