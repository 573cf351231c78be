using Rowan.Columns;
using Rowan.Flattening;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Tables;

/// <summary>One CSV table in a stream.</summary>
internal sealed class CsvOutput(Run run, CsvOptions options, RewindableOutput output) : ITableOutput
{
    private ColumnPlan plan = null!;
    private readonly byte[] eol = System.Text.Encoding.UTF8.GetBytes(options.Eol);
    private bool hasStarted;
    private bool owesEol;

    public bool CanRestart => output.CanRewind;

    // A list of empty objects has no column, yet must come back, so it gets one that stays empty.
    private int Width => options.Lossless ? Math.Max(plan.Columns.Count, 1) : plan.Columns.Count;

    private bool IsVertical => options.Vertical || (options.VerticalIfLone && plan.IsLoneObject);

    /// <summary>Converts to CSV, taking back what a failure leaves where the stream allows it.</summary>
    public static async ValueTask<Report> ConvertAsync(Run run, IEnumerable<Source> sources, Stream stream)
    {
        var output = new RewindableOutput(run, stream);
        try
        {
            return await TableConversion
                .RunAsync(run, sources, new CsvOutput(run, (CsvOptions)run.Options, output))
                .ConfigureAwait(false);
        }
        catch
        {
            output.Abandon();
            throw;
        }
    }

    public async ValueTask BeginAsync(ColumnPlan plan)
    {
        if (hasStarted)
            await output.RewindAsync().ConfigureAwait(false);
        (this.plan, hasStarted, owesEol) = (plan, false, false);
    }

    public IRecordSink CreateSink(NoteLog notes) => new Sink(this, options, plan, notes);

    public async ValueTask EndAsync()
    {
        if (!hasStarted && plan.Columns.Count > 0)
            await StartAsync().ConfigureAwait(false);
        await output.FlushAsync().ConfigureAwait(false);
    }

    // The header waits for the first row, so that an early error leaves nothing written.
    private async ValueTask StartAsync()
    {
        hasStarted = true;
        if (options.ExistingHeader is not null || (options.Schema is not null && options.Part?.Number > 1))
            return;
        if (options.Bom)
            await output.WriteAsync(Utf8Text.ByteOrderMark.ToArray()).ConfigureAwait(false);
        if (options.NoHeader || IsVertical)
            return;

        using var cellText = new CellText(options, plan, run.Notes);
        using var writer = new CsvRowWriter(options, cellText, run.Notes);
        for (int column = 0; column < Width; column++)
            writer.AppendHeader(column < plan.Columns.Count ? plan.Columns[column].Header : "");
        writer.Csv.EndRow();
        await output.WriteAsync(writer.Csv.Output.Memory).ConfigureAwait(false);
    }

    private async ValueTask WriteAsync(ReadOnlyMemory<byte> rows)
    {
        if (rows.IsEmpty)
            return;
        if (!hasStarted)
            await StartAsync().ConfigureAwait(false);
        if (owesEol)
            await output.WriteAsync(eol).ConfigureAwait(false);
        owesEol = options.IsTerse;
        await output.WriteAsync(owesEol ? rows[..^eol.Length] : rows).ConfigureAwait(false);
        if (options.Schema is not null)
            await output.FlushAsync().ConfigureAwait(false);
    }

    private sealed class Sink : RowSink
    {
        // Room for what an ordinary chunk gives, so that a thread seldom waits for its turn in the middle of one.
        private const int ChunksHeld = 3;

        private readonly CsvOutput owner;
        private readonly CsvRowWriter writer;
        private readonly int width;
        private readonly long capacity;
        private readonly bool isVertical,
            keepsOwnOrder;

        public Sink(CsvOutput owner, CsvOptions options, ColumnPlan plan, NoteLog notes)
            : base(options, plan, notes)
        {
            this.owner = owner;
            writer = new CsvRowWriter(options, CellText, notes);
            (width, capacity, isVertical) = (owner.Width, (long)ChunksHeld * options.ChunkSize, owner.IsVertical);
            keepsOwnOrder = !options.Vertical;
        }

        protected override bool IsFull => writer.Csv.Output.Length >= capacity;

        public override async ValueTask DeliverAsync()
        {
            await owner.WriteAsync(writer.Csv.Output.Memory).ConfigureAwait(false);
            writer.Csv.Clear();
        }

        public override void Dispose()
        {
            writer.Dispose();
            base.Dispose();
        }

        protected override void WriteRow(FlatRecord record, ReadOnlySpan<Cell> cells, bool isFirst)
        {
            if (isVertical)
            {
                WriteVertically(record, cells);
            }
            else if (width > 0)
            {
                writer.AppendCells(record, cells, 0, width);
                writer.Csv.EndRow();
            }
        }

        private void WriteVertically(FlatRecord record, ReadOnlySpan<Cell> cells)
        {
            foreach (Cell cell in keepsOwnOrder ? [.. cells.ToArray().OrderBy(cell => cell.Start)] : cells)
            {
                ReadOnlySpan<byte> text = CellText.Of(record, cell, out TextKind kind);
                if (text.IsEmpty && !keepsOwnOrder)
                    continue;
                writer.AppendHeader(owner.plan.Columns[cell.Column].Header);
                writer.AppendText(text, kind);
                writer.Csv.EndRow();
            }
        }
    }
}
