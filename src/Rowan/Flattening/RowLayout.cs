using System.Numerics;
using Rowan.Running;

namespace Rowan.Flattening;

/// <summary>Works out any one row of a record from its blocks, so that no more than one row is ever held.</summary>
internal sealed class RowLayout(CsvOptions options, int columnCount)
{
    private readonly bool repeatsParents = options.Parents == Parents.Repeat;
    private readonly bool usesCursor = options.UsesCursor;
    private readonly Siblings siblings = options.Siblings;
    private Cell[] gathered = [];
    private Cell[] byColumn = [];
    private ulong[] filled = [];
    private int count;

    /// <summary>The cells of a row in column order, valid until the next call. Rows are quickest in their order.</summary>
    public ReadOnlySpan<Cell> Row(FlatRecord record, long row)
    {
        if (record.Root.FirstArray < 0)
            return InColumnOrder(record.RootCells);
        count = 0;
        Gather(record, record.Root, record.RootCells, row, 0);
        return InColumnOrder(gathered.AsSpan(0, count));
    }

    /// <summary>Sorts cells of distinct columns, in time that follows their number and not the table's width.</summary>
    public ReadOnlySpan<Cell> InColumnOrder(ReadOnlySpan<Cell> cells)
    {
        int sorted = 1;
        while (sorted < cells.Length && cells[sorted - 1].Column < cells[sorted].Column)
            sorted++;
        if (sorted >= cells.Length)
            return cells;

        if (byColumn.Length == 0)
            (byColumn, filled) = (new Cell[columnCount], new ulong[(columnCount + 63) / 64]);
        foreach (ref readonly Cell cell in cells)
        {
            byColumn[cell.Column] = cell;
            filled[cell.Column >> 6] |= 1UL << cell.Column;
        }

        if (gathered.Length < cells.Length)
            gathered = new Cell[cells.Length * 2];
        int length = 0;
        for (int word = 0; word < filled.Length; filled[word++] = 0)
        {
            for (ulong bits = filled[word]; bits != 0; bits &= bits - 1)
                gathered[length++] = byColumn[(word * 64) + BitOperations.TrailingZeroCount(bits)];
        }

        return gathered.AsSpan(0, length);
    }

    private void Gather(FlatRecord record, in Block block, ReadOnlySpan<Cell> own, long row, int depth)
    {
        if (usesCursor && !repeatsParents)
            own = CellsAtCursor(record, block, own, row);
        if (repeatsParents || usesCursor || row == 0)
        {
            if (count + own.Length > gathered.Length)
                Array.Resize(ref gathered, (count + own.Length) * 2);
            own.CopyTo(gathered.AsSpan(count));
            count += own.Length;
        }

        if ((depth & 15) == 15)
            Run.EnsureStack();
        long rowsPerStep = block.Height;
        for (int index = block.FirstArray; index >= 0 && row >= 0; index = record.Arrays[index].Next)
        {
            ref RowArray array = ref record.Arrays[index];
            long rowOfArray = row;
            if (siblings == Siblings.Stack)
                row -= array.Height - (usesCursor ? 1 : 0);
            else if (siblings == Siblings.Cross)
                (rowOfArray, row) = Math.DivRem(row, rowsPerStep /= array.Height);
            if (rowOfArray >= array.Height)
                continue;

            ref Block element = ref Seek(record, ref array, rowOfArray);
            Gather(record, element, record.CellsOf(element), rowOfArray - array.CurrentRow, depth + 1);
        }
    }

    /// <summary>A block's own cells that come while the cursor is on a row: each array moves it on by one less than its height.</summary>
    private static ReadOnlySpan<Cell> CellsAtCursor(
        FlatRecord record,
        scoped in Block block,
        ReadOnlySpan<Cell> own,
        long row
    )
    {
        int from = 0,
            end = 0;
        for (int index = block.FirstArray; index >= 0 && row >= 0; index = record.Arrays[index].Next)
        {
            while (end < own.Length && own[end].Start < record.Arrays[index].At)
                end++;
            if (row > 0)
                from = end;
            row -= record.Arrays[index].Height - 1;
        }

        return own[from..(row < 0 ? end : own.Length)];
    }

    /// <summary>The element whose block holds a row of its array.</summary>
    private static ref Block Seek(FlatRecord record, ref RowArray array, long row)
    {
        if (row < array.CurrentRow)
            (array.Current, array.CurrentRow) = (array.FirstElement, 0);
        ref Block element = ref record.Elements[array.Current];
        while (row >= array.CurrentRow + element.Height)
        {
            (array.Current, array.CurrentRow) = (element.Next, array.CurrentRow + element.Height);
            element = ref record.Elements[array.Current];
        }

        return ref element;
    }
}
