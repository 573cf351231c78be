using Rowan.Columns;
using Rowan.Flattening;
using Rowan.Linking;
using Rowan.Running;
using Rowan.Tables;

namespace Rowan.Excel;

/// <summary>One of the linked tables as a sheet. Sheets are written one after another, so each takes a pass.</summary>
internal sealed class LinkedSheetOutput(CsvOptions options, Workbook workbook, LinkedTables tables, LinkedTable wanted)
    : ITableOutput
{
    public bool CanRestart => false;

    public static async ValueTask<Report> ConvertAsync(Run run, IEnumerable<Source> sources, Stream stream)
    {
        var options = (CsvOptions)run.Options;
        LinkedTables.Check(options);
        using var workbook = new Workbook(run, stream);
        using var conversion = new TableConversion(run, sources) { WritesOnOneThread = true };
        ColumnPlan plan = await conversion.DiscoverAsync().ConfigureAwait(false);
        var tables = new LinkedTables(conversion.Tree, plan, options, workbook.Names);
        var notes = new List<Note>();
        long records = 0;
        foreach (LinkedTable table in tables.All)
        {
            var output = new LinkedSheetOutput(options with { KeepsDecimalPoint = true }, workbook, tables, table);
            Report pass = await conversion.WriteAsync(plan, output).ConfigureAwait(false);
            notes.AddRange(pass.Notes);
            records = pass.Records;
        }

        await workbook.FinishAsync().ConfigureAwait(false);
        return tables.Summarize(records, [.. notes, .. workbook.Notes.ToList()]);
    }

    public ValueTask BeginAsync(ColumnPlan plan) => workbook.StartTableAsync(wanted.Name, wanted.Header);

    public IRecordSink CreateSink(NoteLog notes) => new Sink(options, workbook, tables, wanted, notes);

    public ValueTask EndAsync() => default;

    private sealed class Sink : LinkedSink
    {
        private readonly Workbook workbook;
        private readonly LinkedTable wanted;
        private readonly CellText text;
        private readonly SheetRows rows;

        public Sink(CsvOptions options, Workbook workbook, LinkedTables tables, LinkedTable wanted, NoteLog notes)
            : base(tables, options)
        {
            (this.workbook, this.wanted, text) = (workbook, wanted, new CellText(options, wanted.Plan, notes));
            rows = new SheetRows(options, wanted.Plan, text, notes);
        }

        protected override bool IsFull => rows.IsFull;

        public override ValueTask DeliverAsync() => rows.MoveToAsync(workbook);

        public override void Dispose() => text.Dispose();

        protected override void WriteRow(
            LinkedTable table,
            ReadOnlySpan<long> numbers,
            FlatRecord record,
            ReadOnlySpan<Cell> cells
        )
        {
            if (table == wanted)
                rows.Add(numbers, record, cells);
        }
    }
}
