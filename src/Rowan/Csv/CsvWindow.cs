using Rowan.Formats.Reading;
using Rowan.Input;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Csv;

/// <summary>CSV text in a known dialect, as rows.</summary>
internal sealed class CsvWindow(TextWindow window, CsvDialect dialect, ToJsonOptions options) : RowWindow(options)
{
    private readonly RowBoundaryFinder finder = new(dialect);

    public CsvDialect Dialect => dialect;

    /// <summary>The delimiter that a <c>sep=</c> line names, if there is one.</summary>
    public string? DeclaredDelimiter { get; init; }

    public override ByteBuffer Text => window.Text;

    public override bool AtEnd => window.AtEnd;

    public override bool TakesDecimalCommas => dialect.DelimiterText == ";";

    /// <summary>
    /// Reads past what stands above the header, and finds the dialect. It owns <paramref name="text"/>.
    /// </summary>
    public static async ValueTask<CsvWindow> OpenAsync(
        IByteReader text,
        string? inputName,
        ToJsonOptions options,
        NoteLog notes
    )
    {
        var window = new TextWindow(text, inputName, options.ChunkSize, options.MaxRecordSize);
        try
        {
            string? declared = await CsvPreamble.SkipAsync(window, options).ConfigureAwait(false);
            var sniffer = new CsvSniffer(window, options, options.Delimiter ?? declared);
            CsvDialect dialect = await sniffer.SniffAsync(notes).ConfigureAwait(false);
            return new CsvWindow(window, dialect, options) { DeclaredDelimiter = declared };
        }
        catch
        {
            window.Dispose();
            throw;
        }
    }

    public override int MeasureRows()
    {
        if (AtEnd)
            return Text.Length;
        finder.Scan(Text.Span);
        return finder.Boundary;
    }

    public override ValueTask FillAsync() => window.FillAsync();

    public override void Skip(int length)
    {
        window.Skip(length);
        finder.Reset();
    }

    public override Taken Take(int length, Chunk chunk)
    {
        window.Take(length, chunk);
        finder.Reset();
        return window.Describe(chunk);
    }

    public override RowCursor CreateCursor(int mostCells) => new CsvReader(dialect, mostCells);

    public override RowanException Locate(InputFault fault) => window.Locate(fault);

    public override void Dispose() => window.Dispose();
}
