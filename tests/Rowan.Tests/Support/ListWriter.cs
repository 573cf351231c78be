using System.Text;
using Rowan.Formats;

namespace Rowan.Tests.Support;

/// <summary>A format that only keeps what it is given.</summary>
internal sealed class ListWriter(bool needsTypes) : TableWriter
{
    public override string Description => "a list";

    public override bool NeedsTypes => needsTypes;

    public IReadOnlyList<Table> Tables { get; private set; } = [];

    public List<Row> Rows { get; } = [];

    public override ValueTask BeginAsync(IReadOnlyList<Table> tables, TableContext context)
    {
        Tables = tables;
        return default;
    }

    public override RowBatch CreateBatch(TableNotes notes) => new Batch(Rows);

    public override ValueTask EndAsync() => default;

    internal sealed record Row(string Table, List<(int Column, CellType Type, string Text)> Cells);

    private sealed class Batch(List<Row> all) : RowBatch
    {
        private readonly List<Row> held = [];

        public override bool IsFull => held.Count >= 2;

        public override void Add(in TableRow row)
        {
            held.Add(new Row(row.Table.Name, []));
            foreach (TableCell cell in row)
                held[^1].Cells.Add((cell.Column.Index, cell.Type, Encoding.UTF8.GetString(cell.Text)));
        }

        public override ValueTask WriteAsync()
        {
            all.AddRange(held);
            held.Clear();
            return default;
        }
    }
}
