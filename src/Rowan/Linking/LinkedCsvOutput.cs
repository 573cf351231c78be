using Rowan.Formats;
using Rowan.Running;
using Rowan.Tables;
using Rowan.Text;

namespace Rowan.Linking;

/// <summary>Linked tables as a CSV stream each, all written in one pass.</summary>
internal sealed class LinkedCsvOutput(CsvOptions options, Func<string, Stream> openTable) : TableWriter
{
    private TableContext context = null!;
    private Stream[] streams = [];

    public override string Description => "CSV";

    internal override bool TakesFormattedText => true;

    public override async ValueTask BeginAsync(IReadOnlyList<Table> tables, TableContext context)
    {
        this.context = context;
        streams = [.. tables.Select(table => openTable(table.Name))];
        using CsvRowWriter writer = options.Conventions.CreateRowWriter(options, context.Notes.Log);
        foreach (Table table in tables)
        {
            writer.Csv.Clear();
            if (options.Bom)
                writer.Csv.Output.Append(Utf8Text.ByteOrderMark);
            if (!options.NoHeader)
                writer.WriteHeader(table.Columns.Select(column => column.Header));
            await context.WriteAsync(streams[table.Index], writer.Csv.Output.Memory).ConfigureAwait(false);
        }
    }

    public override RowBatch CreateBatch(TableNotes notes) => new Batch(options, context, streams, notes.Log);

    public override async ValueTask EndAsync()
    {
        foreach (Stream stream in streams)
            await context.FlushAsync(stream).ConfigureAwait(false);
    }

    private sealed class Batch(CsvOptions options, TableContext context, Stream[] streams, NoteLog notes) : RowBatch
    {
        private readonly CsvRowWriter[] writers =
        [
            .. streams.Select(_ => options.Conventions.CreateRowWriter(options, notes)),
        ];
        private long held;

        public override bool IsFull => held >= options.ChunkSize;

        public override void Add(in TableRow row)
        {
            CsvRowWriter writer = writers[row.Table.Index];
            int before = writer.Csv.Output.Length;
            writer.WriteRow(row, row.Table.ColumnArray.Length);
            held += writer.Csv.Output.Length - before;
        }

        public override async ValueTask WriteAsync()
        {
            held = 0;
            foreach (var (writer, stream) in writers.Zip(streams))
            {
                await context.WriteAsync(stream, writer.Csv.Output.Memory).ConfigureAwait(false);

                // Its buffer goes back to the pool, so that many tables do not each keep a full one.
                writer.Csv.Output.Dispose();
                writer.Csv.Clear();
            }
        }

        public override void Dispose()
        {
            foreach (CsvRowWriter writer in writers)
                writer.Dispose();
            base.Dispose();
        }
    }
}
