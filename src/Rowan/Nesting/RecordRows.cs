using Rowan.Csv;

namespace Rowan.Nesting;

/// <summary>The rows that fold into one record: one, unless there are groups.</summary>
internal sealed class RecordRows(int width)
{
    private Field[] cells = new Field[width];
    private byte[] bytes = [];

    public int Count { get; private set; }

    /// <summary>Where the first row starts.</summary>
    public int Start { get; private set; }

    public void Clear() => Count = 0;

    public void Add(CsvReader row)
    {
        if (Count == 0)
            (bytes, Start) = (row.Bytes, row.RowStart);
        if ((Count + 1L) * width > cells.Length)
            Array.Resize(ref cells, checked(cells.Length * 2));
        Span<Field> added = cells.AsSpan(Count++ * width, width);
        row.Cells.CopyTo(added);
        added[row.Cells.Length..].Clear();
    }

    public ReadOnlySpan<byte> Text(int row, int cell) =>
        cell < 0 ? [] : bytes.AsSpan(cells[(row * width) + cell].Start, cells[(row * width) + cell].Length);

    /// <summary>Whether a row goes on with the element that starts at <paramref name="first"/>: its own cells are the same, or all empty.</summary>
    public bool Continues(int first, int row, int[] ownCells)
    {
        bool isSame = true,
            isEmpty = true;
        foreach (int cell in ownCells)
        {
            isSame &= Text(row, cell).SequenceEqual(Text(first, cell));
            isEmpty &= Text(row, cell).IsEmpty;
        }

        return isSame || isEmpty;
    }

    /// <summary>Adds a row if it goes on with this record.</summary>
    public bool TryContinue(CsvReader row, int[] ownCells)
    {
        Add(row);
        if (Continues(0, Count - 1, ownCells))
            return true;
        Count--;
        return false;
    }
}
