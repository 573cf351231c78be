using Rowan.Columns;
using Rowan.Flattening;
using Rowan.Running;

namespace Rowan.Tables;

/// <summary>A sink that takes each record as rows of one table.</summary>
internal abstract class RowSink(CsvOptions options, ColumnPlan plan, NoteLog notes) : IRecordSink
{
    private readonly RowLayout layout = new(options, plan.Columns.Count);
    private long nextRow;

    protected CellText CellText { get; } = new(options, plan, notes);

    /// <summary>It holds enough to be worth delivering.</summary>
    protected abstract bool IsFull { get; }

    public bool Write(FlatRecord record)
    {
        for (; nextRow < record.Height; nextRow++)
        {
            if (IsFull)
                return false;
            ReadOnlySpan<Cell> cells = layout.Row(record, nextRow);
            CellText.StartRow(record, cells);
            WriteRow(record, cells, isFirst: nextRow == 0);
        }

        nextRow = 0;
        return true;
    }

    public abstract ValueTask DeliverAsync();

    public virtual void Dispose() => CellText.Dispose();

    /// <param name="record">The record that the row belongs to.</param>
    /// <param name="cells">The row's values in column order. The other columns have none.</param>
    /// <param name="isFirst">It is the record's first row.</param>
    protected abstract void WriteRow(FlatRecord record, ReadOnlySpan<Cell> cells, bool isFirst);
}
