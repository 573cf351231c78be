using System.Globalization;
using Rowan.Text;

namespace Rowan.Csv;

/// <summary>How the start of a file looks when it is read in one dialect: where its header is, and how well the rows fit.</summary>
/// <param name="HeaderAt">The offset of the header.</param>
/// <param name="HasTitle">Filled rows stand above it.</param>
/// <param name="Width">The header's number of cells.</param>
/// <param name="Fit">The share of rows with that many, from 0 to 1.</param>
/// <param name="IsSpaced">A space follows every delimiter of the header.</param>
internal readonly record struct TableShape(int HeaderAt, bool HasTitle, int Width, double Fit, bool IsSpaced)
{
    private const int RowsSampled = 60;
    private const int MostTitleRows = 12;
    private const int MostCells = 1 << 16;
    private const double ShortRowFit = 0.6;
    private const double LeastFitUnderTitle = 0.55;
    private const double BreakDoubt = 0.1;

    /// <param name="sample">Whole lines, though the last may end inside a quoted cell.</param>
    /// <param name="dialect">How to read them.</param>
    /// <param name="findsTitle">Title lines are looked for.</param>
    /// <param name="knownWidth">The number of columns of a file with no header, or zero.</param>
    public static TableShape Of(ReadOnlySpan<byte> sample, CsvDialect dialect, bool findsTitle, int knownWidth)
    {
        List<Row> rows = Read(sample, dialect, out bool broke);
        if (rows.Count == 0)
            return default;

        TableShape Under(int header)
        {
            int width = knownWidth > 0 ? knownWidth : rows[header].Count;
            double fit = rows.Skip(header).Average(row => row.FitTo(width));
            return new TableShape(
                rows[header].Start,
                header > 0,
                width,
                broke ? fit - BreakDoubt : fit,
                rows[header].IsSpaced
            );
        }

        // One stray delimiter in a single column makes no title of its header.
        return findsTitle && Under(FindHeader(rows)) is { Fit: >= LeastFitUnderTitle } titled ? titled : Under(0);
    }

    /// <summary>A title is a lone first cell, or anything narrower than the header with an empty line below it.</summary>
    private static int FindHeader(List<Row> rows)
    {
        for (int header = 1; header < Math.Min(rows.Count, MostTitleRows); header++)
        {
            Row row = rows[header];
            List<Row> above = rows[..header];
            if (row.Filled < 2 || above.Exists(title => title.Extent >= row.Extent))
                continue;
            bool isLoneTitle =
                above.TrueForAll(title => title.Extent == 1 && (title.Count == 1 || title.Count > 2))
                && !(row.IsSpaced && row.Count == 2);
            bool isWidest =
                rows.Skip(header + 1).Count(other => other.Extent > row.Count) * 2 <= rows.Count - header - 1;
            if ((row.FollowsGap || (isLoneTitle && header + 1 < rows.Count)) && !row.StartsWithNumber && isWidest)
                return header;
        }

        return 0;
    }

    private static List<Row> Read(ReadOnlySpan<byte> sample, CsvDialect dialect, out bool broke)
    {
        using var copy = new ByteBuffer();
        copy.Set(sample);
        var reader = new CsvReader(dialect, MostCells);
        var rows = new List<Row>();
        broke = false;
        try
        {
            reader.Reset(copy);
            for (bool followsGap = false; rows.Count < RowsSampled && reader.MoveNext(); )
            {
                Field[] cells = reader.Cells.ToArray();
                bool IsFilled(Field cell) => !reader.TextOf(cell).Trim((byte)' ').IsEmpty;
                int extent = Array.FindLastIndex(cells, IsFilled) + 1;
                bool isNumber = double.TryParse(
                    reader.TextOf(Array.Find(cells, IsFilled)),
                    NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign,
                    CultureInfo.InvariantCulture,
                    out _
                );
                bool isSpaced =
                    cells.Length > 1
                    && cells
                        .Skip(1)
                        .All(cell =>
                            reader.Bytes[cell.Start] == ' ' && reader.Bytes[cell.Start - 1] == dialect.Delimiter[^1]
                        );
                if (extent > 0)
                {
                    rows.Add(
                        new Row(
                            reader.RowStart,
                            cells.Length,
                            cells.Count(IsFilled),
                            extent,
                            followsGap,
                            isNumber,
                            isSpaced
                        )
                    );
                }

                followsGap = extent == 0;
            }
        }
        catch (InputFault)
        {
            broke = true;
        }

        return rows;
    }

    // Extent counts the cells up to the last filled one.
    private sealed record Row(
        int Start,
        int Count,
        int Filled,
        int Extent,
        bool FollowsGap,
        bool StartsWithNumber,
        bool IsSpaced
    )
    {
        public double FitTo(int width) =>
            Count == width ? 1
            : Extent <= width && Count > 1 ? ShortRowFit
            : 0;
    }
}
