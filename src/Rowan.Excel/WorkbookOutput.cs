using Rowan.Columns;
using Rowan.Flattening;
using Rowan.Running;
using Rowan.Tables;

namespace Rowan.Excel;

/// <summary>One table in a workbook.</summary>
internal sealed class WorkbookOutput(CsvOptions options, Workbook workbook) : ITableOutput
{
    private ColumnPlan plan = null!;

    public bool CanRestart => false;

    public static async ValueTask<Report> ConvertAsync(
        Run run,
        IEnumerable<Source> sources,
        Stream stream,
        int mostRows = Workbook.ExcelsRows
    )
    {
        using var workbook = new Workbook(run, stream) { MostRows = mostRows };
        Report report = await TableConversion
            .RunAsync(run, sources, new WorkbookOutput((CsvOptions)run.Options, workbook))
            .ConfigureAwait(false);
        return new Report(report.Records, report.Rows, report.Columns, [.. report.Notes, .. workbook.Notes.ToList()]);
    }

    public ValueTask BeginAsync(ColumnPlan plan) =>
        workbook.StartTableAsync(
            workbook.Names.Take("main"),
            [.. (this.plan = plan).Columns.Select(column => column.Header)]
        );

    public IRecordSink CreateSink(NoteLog notes) => new Sink(options, plan, notes, workbook);

    public ValueTask EndAsync() => workbook.FinishAsync();

    private sealed class Sink : RowSink
    {
        private readonly Workbook workbook;
        private readonly SheetRows rows;

        public Sink(CsvOptions options, ColumnPlan plan, NoteLog notes, Workbook workbook)
            : base(options with { KeepsDecimalPoint = true }, plan, notes) =>
            (this.workbook, rows) = (workbook, new SheetRows(options, plan, CellText, notes));

        protected override bool IsFull => rows.IsFull;

        public override ValueTask DeliverAsync() => rows.MoveToAsync(workbook);

        protected override void WriteRow(FlatRecord record, ReadOnlySpan<Cell> cells, bool isFirst) =>
            rows.Add([], record, cells);
    }
}
