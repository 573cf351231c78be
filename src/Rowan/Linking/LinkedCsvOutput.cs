using System.Buffers.Text;
using Rowan.Columns;
using Rowan.Flattening;
using Rowan.Running;
using Rowan.Tables;
using Rowan.Text;

namespace Rowan.Linking;

/// <summary>Linked tables as a CSV stream each, all written in one pass.</summary>
internal sealed class LinkedCsvOutput(Run run, CsvOptions options, LinkedTables tables, Stream[] streams) : ITableOutput
{
    public bool CanRestart => false;

    public static async ValueTask<Report> ConvertAsync(
        Run run,
        IEnumerable<Source> sources,
        Func<string, Stream> openTable
    )
    {
        var options = (CsvOptions)run.Options;
        LinkedTables.Check(options);
        using var conversion = new TableConversion(run, sources) { WritesOnOneThread = true };
        ColumnPlan plan = await conversion.DiscoverAsync().ConfigureAwait(false);
        var tables = new LinkedTables(conversion.Tree, plan, options, SafeNames.ForFiles());
        var output = new LinkedCsvOutput(run, options, tables, [.. tables.All.Select(table => openTable(table.Name))]);
        Report report = await conversion.WriteAsync(plan, output).ConfigureAwait(false);
        return tables.Summarize(report.Records, report.Notes);
    }

    public ValueTask BeginAsync(ColumnPlan plan) => default;

    public IRecordSink CreateSink(NoteLog notes) => new Sink(run, options, tables, streams, notes);

    public async ValueTask EndAsync()
    {
        foreach (Stream stream in streams)
            await run.FlushAsync(stream).ConfigureAwait(false);
    }

    private sealed class Sink : LinkedSink
    {
        private readonly Run run;
        private readonly Stream[] streams;
        private readonly CellText[] texts;
        private readonly CsvRowWriter[] writers;
        private long held;

        public Sink(Run run, CsvOptions options, LinkedTables tables, Stream[] streams, NoteLog notes)
            : base(tables, options)
        {
            (this.run, this.streams) = (run, streams);
            texts = [.. tables.All.Select(table => new CellText(options, table.Plan, notes))];
            writers = [.. texts.Select(text => new CsvRowWriter(options, text, notes))];
            foreach (LinkedTable table in tables.All)
            {
                if (options.Bom)
                    writers[table.Index].Csv.Output.Append(Utf8Text.ByteOrderMark);
                if (options.NoHeader)
                    continue;
                foreach (string header in table.Header)
                    writers[table.Index].AppendHeader(header);
                writers[table.Index].Csv.EndRow();
            }
        }

        protected override bool IsFull => held >= run.Options.ChunkSize;

        public override async ValueTask DeliverAsync()
        {
            held = 0;
            foreach (var (writer, stream) in writers.Zip(streams))
            {
                await run.WriteAsync(stream, writer.Csv.Output.Memory).ConfigureAwait(false);

                // Its buffer goes back to the pool, so that many tables do not each keep a full one.
                writer.Csv.Output.Dispose();
                writer.Csv.Clear();
            }
        }

        public override void Dispose()
        {
            foreach (IDisposable part in writers.Concat<IDisposable>(texts))
                part.Dispose();
        }

        protected override void WriteRow(
            LinkedTable table,
            ReadOnlySpan<long> numbers,
            FlatRecord record,
            ReadOnlySpan<Cell> cells
        )
        {
            CsvRowWriter writer = writers[table.Index];
            held -= writer.Csv.Output.Length;
            Span<byte> digits = stackalloc byte[20];
            foreach (long number in numbers)
            {
                Utf8Formatter.TryFormat(number, digits, out int length);
                writer.Csv.AppendCell(digits[..length]);
            }

            writer.AppendCells(record, cells, 0, table.Plan.Columns.Count);
            writer.Csv.EndRow();
            held += writer.Csv.Output.Length;
        }
    }
}
