using Rowan.Formats.Reading;
using Rowan.Input;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>
/// Takes chunks of rows through a pass of a conversion. Every pass checks the types; some also write.
/// </summary>
internal sealed class NestingWorker : IChunkWorker
{
    // Keys make JSON a few times larger than its table.
    private const int ChunksHeld = 4;

    private readonly NestingConversion conversion;
    private readonly ToJsonOptions options;
    private readonly Chunk chunk = new();
    private readonly NoteLog notes = new();
    private readonly RowCursor row;
    private readonly RowFilter filter;
    private readonly ColumnTypes types;
    private readonly RecordWriter? writer;
    private readonly int[]? ownCells;
    private bool isMidChunk;
    private long records;
    private long rows;

    public NestingWorker(NestingConversion conversion, Fits[]? writtenTypes)
    {
        this.conversion = conversion;
        options = conversion.Options;
        RecordShape shape = conversion.Shape;
        ownCells = shape.Root.OwnCells;
        row = conversion.Table.CreateCursor();
        filter = new RowFilter(options, shape.Header.Length, notes);
        types = new ColumnTypes(shape.Leaves, options, conversion.Table.Window);
        if (writtenTypes is not null)
            writer = new RecordWriter(shape, options, writtenTypes, notes);
    }

    public ValueTask<Taken> TakeAsync() => conversion.TakeAsync(chunk);

    public bool Work()
    {
        try
        {
            if (!isMidChunk)
            {
                row.Reset(chunk.Text, chunk.Text.Length);
                row.CheckEncoding();
            }

            // Output that will be dropped is still made where folding can fail, so that the first error stays first.
            bool skipsWriting = conversion.IsOutdated && ownCells is null;
            isMidChunk = !ReadRows(skipsWriting ? null : writer);
            return !isMidChunk;
        }
        catch (InputFault fault)
        {
            throw row.Locate(fault, chunk);
        }
    }

    public async ValueTask DeliverAsync()
    {
        conversion.Count(types, isMidChunk ? 0 : chunk.Text.Length, records, rows);
        records = 0;
        rows = 0;
        notes.MoveTo(conversion.Notes);
        if (writer is null)
            return;
        await conversion.WriteAsync(writer.Output).ConfigureAwait(false);
        writer.Output.Clear();
    }

    public void Dispose()
    {
        chunk.Dispose();
        types.Dispose();
        writer?.Dispose();
    }

    /// <summary>Returns false if it stopped because the output is full.</summary>
    private bool ReadRows(RecordWriter? output)
    {
        long capacity = (long)ChunksHeld * options.ChunkSize;
        while (row.MoveNext())
        {
            if (!filter.Accept(row))
                continue;
            rows++;
            types.Observe(row);
            if (output is null)
                continue;

            if (ownCells is null)
            {
                output.Write(row);
                records++;
            }
            else
            {
                Fold(output, ownCells);
            }

            if (output.Output.Length >= capacity)
                return false;
        }

        if (output is not null && ownCells is not null)
            FinishRecord(output);
        return true;
    }

    private void Fold(RecordWriter output, int[] own)
    {
        if (!output.Rows.TryContinue(row, own))
        {
            FinishRecord(output);
            output.Rows.Add(row);
        }
        else if (row.RowEnd - output.Rows.Start > options.MaxRecordSize)
        {
            throw RowFaults.TooLarge(output.Rows.Start, options);
        }
    }

    private void FinishRecord(RecordWriter output)
    {
        if (output.Rows.Count == 0)
            return;
        output.Write();
        output.Rows.Clear();
        records++;
    }
}
