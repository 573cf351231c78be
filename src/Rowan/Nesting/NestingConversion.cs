using Rowan.Csv;
using Rowan.Input;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>
/// CSV to JSON. A column's type depends on all of its cells, so the input is read twice. Where the output can start
/// over, the first reading is only a sample; if a later cell changes a type, the rest of that pass only checks, and the
/// output is written again.
/// </summary>
internal sealed class NestingConversion(Run run, Source source) : IDisposable
{
    private readonly InputSet inputs = new(run, [source]);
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

    public CsvTable Table { get; private set; } = null!;

    public RecordShape Shape { get; private set; } = null!;

    public bool TakesDecimalCommas => Table.Dialect.DelimiterText == ";";

    /// <summary>The types that this pass writes with have turned out wrong.</summary>
    public bool IsOutdated => isOutdated;

    public static async ValueTask<Report> RunAsync(Run run, Source source, Stream stream)
    {
        var output = new RewindableOutput(run, stream);
        using var conversion = new NestingConversion(run, source) { write = output.WriteAsync };
        try
        {
            await conversion.FindTypesAsync(samples: output.CanRewind).ConfigureAwait(false);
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

    /// <summary>The JSON in pieces of whole records, made on the caller's thread as it asks. Each is valid until the next.</summary>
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
            for (bool done = false; !done; piece = default)
            {
                done = worker.Work();
                await worker.DeliverAsync().ConfigureAwait(false);
                yield return piece;
            }
        }
    }

    public Report ToReport()
    {
        Shape.Notes.MoveTo(Notes);
        types.AddNotes(Notes);
        if (Shape.Header.Length == 0)
        {
            Notes.Add(null, "the input is empty.");
        }
        else if (rows == 0)
        {
            Notes.Add(
                "--header",
                "the input has a header and no rows. If that line is data, name the columns with --header."
            );
        }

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
        (records, rows) = (records + recordCount, rows + rowCount);
        if (!hadNews || writtenTypes is null || types.Decide().AsSpan().SequenceEqual(writtenTypes))
            return;
        isOutdated = isGuess ? true : throw Faults.InputChanged(source.Name);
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
        inputs.Dispose();
    }

    private async ValueTask StartPassAsync()
    {
        Table?.Dispose();
        inputs.BeginPass();
        (records, rows, hasWritten, isOutdated) = (0, 0, false, false);
        Table = new CsvTable(inputs[0].OpenText(), source.Name, Options, Notes);
        await Table.OpenAsync().ConfigureAwait(false);
        if (!(header ??= Table.Header).AsSpan().SequenceEqual(Table.Header))
            throw Faults.InputChanged(source.Name);
        Shape ??= new RecordShape(header, Options);
        types ??= new ColumnTypes(Shape, Options, TakesDecimalCommas);
    }

    private async ValueTask FindTypesAsync(bool samples)
    {
        await StartPassAsync().ConfigureAwait(false);
        if (Array.TrueForAll(types.Possible, type => type == Fits.Text))
            return;
        sample = samples ? new Sample(Options.ChunkSize) : null;
        await ChunkPipeline.RunAsync(run, run.Threads, () => new NestingWorker(this, null)).ConfigureAwait(false);
        sample = null;
    }

    private async ValueTask StartWritingAsync()
    {
        await StartPassAsync().ConfigureAwait(false);
        if (Shape.Root.OwnCells is not null)
            Table.LastRecordStart = (text, length) => NestingWorker.LastRecordStart(text, length, this);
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
