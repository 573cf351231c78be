using System.Text;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Formats.Reading;

/// <summary>Takes the header from the front of a table: its first row with a filled cell.</summary>
internal static class HeaderRow
{
    /// <summary>One more than is allowed, so that too many can be told.</summary>
    public static int MostCells(ToJsonOptions options) => (int)Math.Min(options.MaxColumns + 1L, int.MaxValue);

    /// <summary>The header's cells as they stand, or none in an empty input.</summary>
    public static async ValueTask<string[]> ReadAsync(
        RowWindow window,
        ToJsonOptions options,
        NoteLog notes,
        Action<RowCursor>? onHeader = null
    )
    {
        if (options.Header.Count > 0)
            return [.. options.Header];

        RowCursor row = window.CreateCursor(MostCells(options));
        while (true)
        {
            await window.FillRowsAsync(0).ConfigureAwait(false);
            if (window.Text.Length == 0)
                return [];
            string[]? header = Find(window, row, options, notes);
            if (header is not null)
                onHeader?.Invoke(row);
            window.Skip(row.RowEnd);
            if (header is not null)
                return header;
        }
    }

    /// <summary>Moves to the header, or past all the window's rows if it is not among them.</summary>
    private static string[]? Find(RowWindow window, RowCursor row, ToJsonOptions options, NoteLog notes)
    {
        string[]? header = null;
        try
        {
            row.Reset(window.Text, window.MeasureRows());
            row.CheckEncoding();
            while (header is null && row.MoveNext())
                header = NamesIn(row, options, notes);
        }
        catch (InputFault fault)
        {
            throw window.Locate(fault);
        }

        return header;
    }

    private static string[]? NamesIn(RowCursor row, ToJsonOptions options, NoteLog notes)
    {
        if (row.Cells.Length > options.MaxColumns)
        {
            throw new InputFault(
                row.RowStart,
                $"the header has more than {Wording.Count(options.MaxColumns, "column")}. "
                    + "Raise --max-columns if that is meant."
            );
        }

        if (options.Lossless || HasFilledCell(row))
            return Array.ConvertAll(row.Cells.ToArray(), cell => Encoding.UTF8.GetString(row.TextOf(cell)));
        if (!row.IsBlank)
            notes.Add(RowFaults.EmptyRows);
        return null;
    }

    private static bool HasFilledCell(RowCursor row)
    {
        foreach (Field cell in row.Cells)
        {
            if (row.IsFilled(cell))
                return true;
        }

        return false;
    }
}
