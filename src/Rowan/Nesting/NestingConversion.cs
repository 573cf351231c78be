using Rowan.Formats.Reading;
using Rowan.Input;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>
/// A table to JSON. A column's type depends on all of its cells, so the input is read twice. Where the output can
/// start over, the first reading is only a sample; if a later cell changes a type, the rest of that pass only checks,
/// and the output is written again.
/// </summary>
internal sealed class NestingConversion(Run run, Source source) : IDisposable
{
    private readonly ITableSource input = AsTable(source, run);
    private Func<ReadOnlyMemory<byte>, ValueTask> write = null!;
    private ColumnTypes types = null!;
    private Fits[]? writtenTypes;
    private string[]? header;
    private Sample? sample;
    private bool isGuess;
    private bool hasWritten;
    private volatile bool isOutdated;
    private long records;
    private long rows;

    public ToJsonOptions Options { get; } = (ToJsonOptions)run.Options;

    public NoteLog Notes => run.Notes;

    public RowChunks Table { get; private set; } = null!;

    public RecordShape Shape { get; private set; } = null!;

    /// <summary>The types that this pass writes with have turned out wrong.</summary>
    public bool IsOutdated => isOutdated;

    public static async ValueTask<Report> RunAsync(Run run, Source source, Stream stream)
    {
        var output = new RewindableOutput(run, stream);
        using var conversion = new NestingConversion(run, source) { write = output.WriteAsync };
        try
        {
            // A hook must not see a value under a type that turns out wrong, or see it twice.
            await conversion.FindTypesAsync(samples: output.CanRewind && !run.Options.HasHooks).ConfigureAwait(false);
            while (!await conversion.TryWriteAllAsync().ConfigureAwait(false))
                await output.RewindAsync().ConfigureAwait(false);
            if (!conversion.Options.Ndjson)
                await output.WriteAsync((conversion.hasWritten ? "\n]\n"u8 : "[]\n"u8).ToArray()).ConfigureAwait(false);
            await output.FlushAsync().ConfigureAwait(false);
            return conversion.ToReport();
        }
        catch
        {
            output.Abandon();
            throw;
        }
    }

    /// <summary>The JSON in pieces of whole records, made as the caller asks. Each is valid until the next.</summary>
    public async IAsyncEnumerable<ReadOnlyMemory<byte>> ReadPiecesAsync()
    {
        ReadOnlyMemory<byte> piece = default;
        write = bytes =>
        {
            piece = bytes;
            return default;
        };
        await FindTypesAsync(samples: false).ConfigureAwait(false);
        await StartWritingAsync().ConfigureAwait(false);
        using var worker = new NestingWorker(this, writtenTypes);
        while (await worker.TakeAsync().ConfigureAwait(false) != Taken.Nothing)
        {
            bool done = false;
            while (!done)
            {
                piece = default;
                done = worker.Work();
                await worker.DeliverAsync().ConfigureAwait(false);
                yield return piece;
            }
        }
    }

    public Report ToReport()
    {
        Shape.Notes.MoveTo(Notes);
        TypeNotes.Add(types, Notes);
        RowFaults.NoteIfNoRows(Shape.Header, rows, Notes);
        return new Report(records, rows, Shape.Header, Notes.ToList());
    }

    public ValueTask<Taken> TakeAsync(Chunk chunk)
    {
        if (sample?.IsEnough != true)
            return Table.ReadAsync(chunk);
        isGuess = true;
        return new ValueTask<Taken>(Taken.Nothing);
    }

    /// <summary>Told of what each worker has seen, in order.</summary>
    public void Count(ColumnTypes seen, int chunkLength, long recordCount, long rowCount)
    {
        bool hadNews = types.Merge(seen);
        sample?.Count(chunkLength, hadNews || rows == 0);
        records += recordCount;
        rows += rowCount;
        if (!hadNews || writtenTypes is null || types.Decide().AsSpan().SequenceEqual(writtenTypes))
            return;
        if (!isGuess)
            throw Faults.InputChanged(source.Name);
        isOutdated = true;
    }

    public ValueTask WriteAsync(ByteBuffer json)
    {
        if (isOutdated || json.Length == 0)
            return default;

        // The comma that each record starts with opens the array instead, for the first.
        if (!hasWritten && !Options.Ndjson)
            json.Span[0] = (byte)'[';
        hasWritten = true;
        return write(json.Memory);
    }

    public void Dispose()
    {
        Table?.Dispose();
        types?.Dispose();
        input.Dispose();
    }

    private static ITableSource AsTable(Source source, Run run) =>
        source?.AsTable(run) ?? throw new ArgumentException("An input is null.", nameof(source));

    private async ValueTask StartPassAsync()
    {
        Table?.Dispose();
        Table = null!;
        records = 0;
        rows = 0;
        hasWritten = false;
        isOutdated = false;
        Table = await RowChunks.OpenAsync(input, Options, Notes).ConfigureAwait(false);
        header ??= Table.Header;
        if (!header.AsSpan().SequenceEqual(Table.Header))
            throw Faults.InputChanged(source.Name);
        Shape ??= new RecordShape(header, Options);
        types ??= new ColumnTypes(Shape.Leaves, Options, Table.Window);
    }

    private async ValueTask FindTypesAsync(bool samples)
    {
        await StartPassAsync().ConfigureAwait(false);
        if (types.AreSettled)
            return;
        sample = samples ? new Sample(Options.ChunkSize) : null;
        await ChunkPipeline.RunAsync(run, run.Threads, () => new NestingWorker(this, null)).ConfigureAwait(false);
        sample = null;
    }

    private async ValueTask StartWritingAsync()
    {
        await StartPassAsync().ConfigureAwait(false);
        if (Shape.Root.OwnCells is { } ownCells)
            Table.LastRecordStart = new RecordCutter(Table, Options, ownCells).LastRecordStart;
        writtenTypes = types.Decide();
    }

    private async ValueTask<bool> TryWriteAllAsync()
    {
        await StartWritingAsync().ConfigureAwait(false);
        await ChunkPipeline
            .RunAsync(run, run.Threads, () => new NestingWorker(this, writtenTypes))
            .ConfigureAwait(false);
        isGuess = false;
        return !isOutdated;
    }
}
