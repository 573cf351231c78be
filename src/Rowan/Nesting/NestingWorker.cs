using Rowan.Csv;
using Rowan.Input;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>Takes chunks of rows through a pass of a <see cref="NestingConversion"/>. Every pass checks the types; some also write.</summary>
internal sealed class NestingWorker : IChunkWorker
{
    // Keys make JSON a few times larger than its CSV.
    private const int ChunksHeld = 4;

    private readonly NestingConversion conversion;
    private readonly ToJsonOptions options;
    private readonly Chunk chunk = new();
    private readonly NoteLog notes = new();
    private readonly CsvReader reader;
    private readonly ColumnTypes types;
    private readonly RecordWriter? writer;
    private readonly int[]? ownCells;
    private readonly int width;
    private bool isMidChunk;
    private long records;
    private long rows;

    public NestingWorker(NestingConversion conversion, Fits[]? writtenTypes)
    {
        (this.conversion, options, width, ownCells) = (
            conversion,
            conversion.Options,
            conversion.Shape.Header.Length,
            conversion.Shape.Root.OwnCells
        );
        reader = new CsvReader(conversion.Table.Dialect, Math.Max(width, 1));
        types = new ColumnTypes(conversion.Shape, options, conversion.TakesDecimalCommas);
        if (writtenTypes is not null)
        {
            writer = new RecordWriter(
                conversion.Shape,
                options,
                writtenTypes,
                conversion.TakesDecimalCommas,
                new RecordRows(width)
            );
        }
    }

    /// <summary>Where the last record in the first <paramref name="length"/> bytes starts, as rows fold under <c>--group</c>.</summary>
    public static int LastRecordStart(ByteBuffer text, int length, NestingConversion conversion)
    {
        using var copy = new ByteBuffer();
        copy.Set(text.Span[..length]);
        var reader = new CsvReader(conversion.Table.Dialect, conversion.Shape.Header.Length);
        var record = new RecordRows(conversion.Shape.Header.Length);
        try
        {
            for (reader.Reset(copy); reader.MoveNext(); )
            {
                if (
                    IsEmpty(reader, conversion.Options.Trim || reader.Cells.Length == 1)
                    || (record.Count > 0 && record.TryContinue(reader, conversion.Shape.Root.OwnCells!))
                )
                {
                    continue;
                }

                record.Clear();
                record.Add(reader);
            }

            return record.Count > 0 ? record.Start : length;
        }
        catch (InputFault)
        {
            // Whoever converts the chunk meets it again, and reports it in its turn.
            return length;
        }
    }

    public ValueTask<Taken> TakeAsync() => conversion.TakeAsync(chunk);

    public bool Work()
    {
        try
        {
            if (!isMidChunk)
                Start();
            isMidChunk = !ReadRows(conversion.IsOutdated ? null : writer);
            return !isMidChunk;
        }
        catch (InputFault fault)
        {
            throw chunk.Locate(fault);
        }
    }

    public async ValueTask DeliverAsync()
    {
        conversion.Count(types, isMidChunk ? 0 : chunk.Text.Length, records, rows);
        (records, rows) = (0, 0);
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

    /// <summary>Trims the row's cells if asked to, and tells whether none is filled.</summary>
    private static bool IsEmpty(CsvReader reader, bool trims)
    {
        Span<Field> cells = reader.Cells;
        for (int index = 0; trims && index < cells.Length; index++)
        {
            ReadOnlySpan<byte> text = reader.TextOf(cells[index]),
                trimmed = Utf8Text.Trim(text);
            text.Overlaps(trimmed, out int skipped);
            cells[index] = new Field(cells[index].Start + skipped, trimmed.Length);
        }

        foreach (Field cell in cells)
        {
            if (cell.Length > 0)
                return false;
        }

        return true;
    }

    private void Start()
    {
        if (Utf8Text.FindInvalid(chunk.Text.Span) is { } invalid)
            throw invalid;
        reader.Reset(chunk.Text);
    }

    /// <summary>Returns false if it stopped because the output is full.</summary>
    private bool ReadRows(RecordWriter? output)
    {
        long capacity = (long)ChunksHeld * options.ChunkSize;
        while (reader.MoveNext())
        {
            if (!Accept())
                continue;
            rows++;
            types.Observe(reader.Bytes, reader.Cells);
            if (output is null)
                continue;

            if (ownCells is null)
            {
                output.Write(reader);
                records++;
            }
            else if (output.Rows.Count == 0 || !output.Rows.TryContinue(reader, ownCells))
            {
                FinishRecord(output);
                output.Rows.Add(reader);
            }
            else if (reader.At - output.Rows.Start > options.MaxRecordSize)
            {
                throw CsvTable.TooLarge(output.Rows.Start, options);
            }

            if (output.Output.Length >= capacity)
                return false;
        }

        if (output is not null && ownCells is not null)
            FinishRecord(output);
        return true;
    }

    private void FinishRecord(RecordWriter output)
    {
        if (output.Rows.Count == 0)
            return;
        output.Write();
        output.Rows.Clear();
        records++;
    }

    private bool Accept()
    {
        if (reader.At - reader.RowStart > options.MaxRecordSize)
            throw CsvTable.TooLarge(reader.RowStart, options);
        if (reader.ExtraAt >= 0)
        {
            if (options.DropsUnnamed)
            {
                notes.Add(CsvNotes.ExtraCells);
            }
            else
            {
                throw new InputFault(
                    reader.RowStart,
                    $"this row has more cells than the header's {Wording.Number(width)}. Quote a cell that holds the delimiter, or check --delimiter and --skip."
                );
            }
        }

        // With one column, another tool may have written a lossless row's empty cell as an empty line.
        if (reader.IsBlank)
            return options.Lossless && width == 1;
        if (
            width > 1
            && reader.Cells is [var only]
            && reader.TextOf(only).Trim(" \t"u8).IsEmpty
            && options.Guesses
            && !options.Lossless
        )
        {
            return false;
        }

        if (!IsEmpty(reader, options.Trim) || options.Lossless || !options.Guesses)
            return true;
        notes.Add(CsvNotes.EmptyRows);
        return false;
    }
}
