using Rowan.Flattening;
using Rowan.Running;
using Rowan.Tables;

namespace Rowan.Linking;

/// <summary>
/// Takes each record as a row of the main table, and each element as a row of its array's table. Rows are numbered as they
/// come, so linked tables are written on one thread. Where a record has a plain value at a path that others have an
/// array at, that value counts as the only element.
/// </summary>
internal abstract class LinkedSink(LinkedTables tables, CsvOptions options) : IRecordSink
{
    private readonly long[] rowCounts = new long[tables.All.Count];
    private readonly RowLayout?[] layouts = new RowLayout?[tables.All.Count];
    private readonly List<Cell> own = [];

    protected abstract bool IsFull { get; }

    public bool Write(FlatRecord record)
    {
        if (IsFull)
            return false;
        WriteBlock(record, tables.All[0], 0, record.RootCells, ArraysOf(record, record.Root));
        return true;
    }

    public abstract ValueTask DeliverAsync();

    public abstract void Dispose();

    /// <param name="table">The row's table.</param>
    /// <param name="numbers">Its own number and, in a child table, its parent's.</param>
    /// <param name="record">The record that its cells lie in.</param>
    /// <param name="cells">Its values, by the columns of the table's own plan.</param>
    protected abstract void WriteRow(
        LinkedTable table,
        ReadOnlySpan<long> numbers,
        FlatRecord record,
        ReadOnlySpan<Cell> cells
    );

    private static int[] ArraysOf(FlatRecord record, in Block block)
    {
        if (block.FirstArray < 0)
            return [];
        var arrays = new List<int>();
        for (int index = block.FirstArray; index >= 0; index = record.Arrays[index].Next)
            arrays.Add(index);
        return [.. arrays];
    }

    private void WriteBlock(
        FlatRecord record,
        LinkedTable table,
        long parentRow,
        ReadOnlySpan<Cell> cells,
        int[] arrays
    )
    {
        Run.EnsureStack();
        Dictionary<LinkedTable, (List<Cell> Cells, List<int> Arrays)>? plain = null;
        (List<Cell> Cells, List<int> Arrays) PlainValueOf(LinkedTable inner)
        {
            LinkedTable child = table.ChildToward(inner);
            if (!(plain ??= []).ContainsKey(child))
                plain[child] = ([], []);
            return plain[child];
        }

        own.Clear();
        foreach (Cell cell in cells)
        {
            var (home, column) = tables.Places[cell.Column];
            if (home == table)
                own.Add(cell with { Column = column });
            else if (cell.Kind != CellKind.Null)
                PlainValueOf(home).Cells.Add(cell);
        }

        long row = table.Rows = ++rowCounts[table.Index];
        RowLayout layout = layouts[table.Index] ??= new RowLayout(options, table.Plan.Columns.Count);
        ReadOnlySpan<long> numbers = [row, parentRow];
        WriteRow(
            table,
            numbers[..(table.Parent is null ? 1 : 2)],
            record,
            layout.InColumnOrder(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(own))
        );

        foreach (int array in arrays)
        {
            LinkedTable home = tables.TableOf(record.Arrays[array].Path);
            if (home.Parent == table)
                WriteElements(record, home, row, array);
            else
                PlainValueOf(home).Arrays.Add(array);
        }

        if (plain is null)
            return;
        foreach (var (child, value) in plain)
            WriteBlock(record, child, row, [.. value.Cells], [.. value.Arrays]);
    }

    private void WriteElements(FlatRecord record, LinkedTable table, long parentRow, int array)
    {
        Run.EnsureStack();
        for (int index = record.Arrays[array].FirstElement; index >= 0; index = record.Elements[index].Next)
        {
            // An array directly inside an array adds its elements to the same table.
            ref Block element = ref record.Elements[index];
            if (element.FirstArray >= 0 && record.Arrays[element.FirstArray].Path == record.Arrays[array].Path)
                WriteElements(record, table, parentRow, element.FirstArray);
            else
                WriteBlock(record, table, parentRow, record.CellsOf(element), ArraysOf(record, element));
        }
    }
}
