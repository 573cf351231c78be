using System.Text;
using System.Text.Json;
using Rowan.Columns;
using Rowan.Flattening;
using Rowan.Running;
using Rowan.Tables;
using Rowan.Text;

namespace Rowan.Inspecting;

/// <summary>An output that only counts what each column holds, and keeps the first rows.</summary>
internal sealed class InspectionOutput(CsvOptions options, int previewRows) : ITableOutput
{
    private const int LongestPreviewCell = 1000;

    private static readonly string[] TypeNames = ["string", "number", "boolean", "array", "object", "null"];

    private ColumnPlan plan = null!;
    private Tally total = null!;
    private volatile bool previewIsFull;

    public bool CanRestart => true;

    public List<PreviewRow> Preview { get; } = [];

    public ValueTask BeginAsync(ColumnPlan plan)
    {
        (this.plan, total, previewIsFull) = (plan, new Tally(plan.Columns.Count), previewRows == 0);
        Preview.Clear();
        return default;
    }

    public IRecordSink CreateSink(NoteLog notes) => new Sink(this, options, plan, notes);

    public ValueTask EndAsync() => default;

    public ColumnSummary[] Summaries() =>
        [
            .. plan.Columns.Select(
                (column, index) =>
                    new ColumnSummary
                    {
                        Name = column.Name,
                        Header = column.Header,
                        Types =
                        [
                            .. Enumerable
                                .Range(0, TypeNames.Length)
                                .Where(type => total.Types[index, type] > 0)
                                .OrderByDescending(type => total.Types[index, type])
                                .Select(type => TypeNames[type]),
                        ],
                        Filled = total.Filled[index],
                        Example = total.Examples[index],
                    }
            ),
        ];

    private void AddToPreview(List<(bool IsFirst, string[] Cells)> rows)
    {
        foreach (var (isFirst, cells) in rows.Take(previewRows - Preview.Count))
        {
            Preview.Add(
                new PreviewRow
                {
                    Record = (Preview.Count > 0 ? Preview[^1].Record : 0) + (isFirst ? 1 : 0),
                    Cells = cells,
                }
            );
        }

        previewIsFull = Preview.Count == previewRows;
    }

    private bool WantsPreview(int held) => !previewIsFull && held < previewRows;

    private sealed class Tally(int columns)
    {
        public long[,] Types { get; } = new long[columns, TypeNames.Length];

        public long[] Filled { get; } = new long[columns];

        public string?[] Examples { get; } = new string?[columns];

        public void MoveTo(Tally other)
        {
            for (int column = 0; column < columns; column++)
            {
                for (int type = 0; type < TypeNames.Length; type++)
                    other.Types[column, type] += Types[column, type];
                other.Filled[column] += Filled[column];
                other.Examples[column] ??= Examples[column];
            }

            Array.Clear(Types);
            Array.Clear(Filled);
        }
    }

    private sealed class Sink(InspectionOutput owner, CsvOptions options, ColumnPlan plan, NoteLog notes)
        : RowSink(options, plan, notes)
    {
        private readonly Tally tally = new(plan.Columns.Count);
        private readonly List<(bool IsFirst, string[] Cells)> preview = [];

        protected override bool IsFull => false;

        public override ValueTask DeliverAsync()
        {
            tally.MoveTo(owner.total);
            owner.AddToPreview(preview);
            preview.Clear();
            return default;
        }

        protected override void WriteRow(FlatRecord record, ReadOnlySpan<Cell> cells, bool isFirst)
        {
            string?[]? row = owner.WantsPreview(preview.Count) ? new string?[tally.Filled.Length] : null;
            foreach (ref readonly Cell cell in cells)
            {
                TextKind kind = TextKind.Text;
                ReadOnlySpan<byte> text = CellText.IsVerbatim(cell.Kind)
                    ? record.Scanner.Bytes.AsSpan(cell.Start, cell.Length)
                    : CellText.Of(record, cell, out kind);
                row?[cell.Column] = Shortened(text);
                tally.Types[
                    cell.Column,
                    CellText.KindOf(record, cell) switch
                    {
                        JsonValueKind.String => kind == TextKind.Number ? 1 : 0,
                        JsonValueKind.Number => 1,
                        JsonValueKind.True or JsonValueKind.False => 2,
                        JsonValueKind.Array => 3,
                        JsonValueKind.Object => 4,
                        _ => 5,
                    }
                ]++;
                if (cell.Kind == CellKind.Null || text.IsEmpty)
                    continue;
                tally.Filled[cell.Column]++;
                tally.Examples[cell.Column] ??= Wording.Excerpt(text);
            }

            if (row is not null)
            {
                preview.Add(
                    (isFirst, [.. row.Select((text, column) => text ?? Shortened(CellText.OfMissing(column, out _)))])
                );
            }
        }

        private static string Shortened(ReadOnlySpan<byte> text) =>
            text.Length <= LongestPreviewCell
                ? Encoding.UTF8.GetString(text)
                : Encoding.UTF8.GetString(text[..LongestPreviewCell]).TrimEnd('\uFFFD') + "…";
    }
}
