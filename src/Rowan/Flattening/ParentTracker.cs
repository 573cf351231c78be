using Rowan.Columns;

namespace Rowan.Flattening;

/// <summary>Tells, for a cell with no value, whether its row has the object that it would be in. See <see cref="CsvOptions.MissingWithoutParent"/>.</summary>
internal sealed class ParentTracker(ColumnPlan plan)
{
    private readonly PathNode?[] paths = [.. plan.Columns.Select(column => column.Path)];
    private readonly long[] lastRow = new long[
        plan.Columns.Select(column => (column.Path?.Ordinal ?? 0) + 1).DefaultIfEmpty().Max()
    ];
    private long row;

    public void Start(FlatRecord record, ReadOnlySpan<Cell> cells)
    {
        row++;
        foreach (ref readonly Cell cell in cells)
        {
            ReadOnlySpan<byte> text = record.Scanner.Bytes.AsSpan(cell.Start, cell.Length);
            bool isFalse =
                text.IsEmpty
                || cell.Kind == CellKind.Joined
                || (cell.Kind == CellKind.Boolean && text[0] == 'f')
                || (cell.Kind == CellKind.Number && text is [(byte)'0']);
            for (
                PathNode? node = isFalse ? paths[cell.Column]?.Parent : paths[cell.Column];
                node?.Parent is not null && lastRow[node.Ordinal] != row;
                node = node.Parent
            )
            {
                lastRow[node.Ordinal] = row;
            }
        }
    }

    public bool HasParent(int column) =>
        paths[column]?.Parent is not { Parent: not null } parent || lastRow[parent.Ordinal] == row;
}
