using System.Text;
using Rowan.Input;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Csv;

/// <summary>One CSV input: its dialect and header, which are found on opening, and then its rows in chunks.</summary>
internal sealed class CsvTable : IDisposable
{
    // The same however the input is read, so that the guesses are too.
    private const int SampleSize = 64 * 1024;

    // A title must make the rows fit clearly better to be believed.
    private const double TitleDoubt = 0.3;

    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    private readonly TextWindow window;
    private readonly ToJsonOptions options;
    private readonly NoteLog notes;
    private RowBoundaryFinder finder = null!;
    private bool finished;
    private long bytesTaken;

    public CsvTable(IByteReader text, string? inputName, ToJsonOptions options, NoteLog notes)
    {
        window = new TextWindow(text, inputName, options.ChunkSize, options.MaxRecordSize);
        (this.options, this.notes) = (options, notes);
    }

    public CsvDialect Dialect { get; private set; } = null!;

    /// <summary>The header's cells as they stand, or none in an empty file.</summary>
    public string[] Header { get; private set; } = [];

    /// <summary>The header ends with CRLF.</summary>
    public bool UsesCrlf { get; private set; }

    /// <summary>Moves a cut between rows back to the start of the last record, where rows fold into records.</summary>
    public Func<ByteBuffer, int, int>? LastRecordStart { get; set; }

    private ByteBuffer Text => window.Text;

    public async ValueTask OpenAsync()
    {
        await FillSampleAsync().ConfigureAwait(false);
        if (!options.Lossless && Text.Span is [(byte)'P', (byte)'K', 3, 4, ..] or [0xC3, 0x90, 0xC3, 0x8F, 0x11, ..])
        {
            throw window.Locate(
                new InputFault(0, "this is a workbook or an archive, not CSV. Save the sheet as CSV first.")
            );
        }

        string? declared = options.Lossless ? null : TakeSepLine();
        for (int line = 0; line < options.Skip && Text.Length > 0; line++)
            await SkipLineAsync().ConfigureAwait(false);
        await FillSampleAsync().ConfigureAwait(false);
        ChooseDialect(options.Delimiter ?? declared ?? (options.Lossless ? options.LikelyDelimiter : null));
        finder = new RowBoundaryFinder(Dialect);
        if (options.Header.Count > 0)
            Header = [.. options.Header];
        else
            await ReadHeaderAsync().ConfigureAwait(false);
    }

    public async ValueTask<Taken> ReadAsync(Chunk chunk)
    {
        if (finished)
            return Taken.Nothing;
        int cut = 0;
        for (
            long wanted = options.ChunkSize;
            cut == 0;
            wanted = Math.Min(2L * Text.Length, options.MaxRecordSize + options.ChunkSize)
        )
        {
            await FillRowsAsync(wanted).ConfigureAwait(false);
            cut = window.AtEnd ? Text.Length : LastRecordStart?.Invoke(Text, finder.Boundary) ?? finder.Boundary;
            if (window.AtEnd)
                break;
            if (cut == 0 && finder.Boundary > options.MaxRecordSize)
                throw window.Locate(TooLarge(0, options));
            if (cut == 0)
                await window.FillAsync().ConfigureAwait(false);
        }

        bytesTaken += cut;
        finished = window.AtEnd || bytesTaken > options.ReadLimit;
        window.Take(cut, chunk);
        finder.Reset();
        return window.Describe(chunk);
    }

    public static InputFault TooLarge(int at, ToJsonOptions options) =>
        new(
            at,
            $"this record is larger than {Wording.Count(options.MaxRecordSize, "byte")}. Look for a quote that is never closed, or raise --max-record-size."
        );

    public void Dispose() => window.Dispose();

    private async ValueTask FillSampleAsync()
    {
        while (!window.AtEnd && Text.Length <= SampleSize)
            await window.FillAsync().ConfigureAwait(false);
    }

    /// <summary>Reads until there are <paramref name="wanted"/> bytes and a whole row, or the input ends.</summary>
    private async ValueTask FillRowsAsync(long wanted)
    {
        for (
            finder.Scan(Text.Span);
            !window.AtEnd && (finder.Boundary == 0 || Text.Length < wanted);
            finder.Scan(Text.Span)
        )
        {
            if (finder.Boundary == 0 && Text.Length - 8 > options.MaxRecordSize)
                throw window.Locate(TooLarge(0, options));
            await window.FillAsync().ConfigureAwait(false);
        }
    }

    private string? TakeSepLine()
    {
        int length = Text.Span.IndexOfAny((byte)'\r', (byte)'\n');
        if (length is < 5 or > 12)
            return null;
        string line = Encoding.UTF8.GetString(Text.Span[..length]);
        if (line is ['"', .. var inner, '"'])
            line = inner;
        if (
            !line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
            || line.Length < 5
            || line[4] == options.Quote
            || line[5..].Any(padding => padding != line[4])
        )
        {
            return null;
        }

        window.Skip(length + (Text.Span[length..].StartsWith("\r\n"u8) ? 2 : 1));
        return line[4..5];
    }

    private async ValueTask SkipLineAsync()
    {
        int length;
        while ((length = Text.Span.IndexOfAny((byte)'\r', (byte)'\n')) < 0 && Text.Length > 0)
        {
            window.Skip(Text.Length);
            await window.FillAsync().ConfigureAwait(false);
        }

        if (length + 3 > Text.Length)
            await FillSampleAsync().ConfigureAwait(false);
        if (length >= 0)
            window.Skip(length + (Text.Span[length..].StartsWith("\r\n"u8) ? 2 : 1));
    }

    private void ChooseDialect(string? known)
    {
        CsvDialect DialectOf(string delimiter, bool skipsSpaces) =>
            new(delimiter, options.Quote, skipsSpaces, options.LineEnd);
        Dialect = DialectOf(known ?? ",", options.Trim);
        if (options.Lossless || (known is not null && !options.Guesses))
            return;

        int length = Math.Min(Text.Length, SampleSize);
        if (Text.Length > SampleSize && Dialect.AfterLastLineEnd(Text.Span[..length]) is > 0 and int whole)
            length = whole;
        bool findsTitle = options.Guesses && options.Skip is null && options.Header.Count == 0;

        // What --split cuts at is expected inside cells, so it is no reason to doubt the first line.
        TableShape ShapeUnder(string delimiter) =>
            TableShape.Of(
                Text.Span[..length],
                DialectOf(delimiter, false),
                findsTitle && !(options.Split.Count > 0 && delimiter == options.Join),
                options.Header.Count
            );
        var (best, shape) = (
            known is null
                ? Delimiters
                    .Prepend(options.LikelyDelimiter)
                    .Distinct()
                    .Where(candidate => candidate[0] != options.Quote)
                : [known]
        )
            .Select(candidate => (Delimiter: candidate, Shape: ShapeUnder(candidate)))
            .OrderByDescending(reading => reading.Shape.Width > 1)
            .ThenByDescending(reading =>
                reading.Shape.Width > 1 ? reading.Shape.Fit - (reading.Shape.HasTitle ? TitleDoubt : 0) : 0
            )
            .ThenByDescending(reading => reading.Shape.Width)
            .First();

        bool isSpaced = options.Guesses && shape.IsSpaced && options.Header.Count == 0;
        Dialect = DialectOf(best, options.Trim || isSpaced);
        if (known is null && best != options.LikelyDelimiter)
        {
            notes.Add(
                "--delimiter",
                $"the delimiter was taken to be {(best == "\t" ? "a tab" : Wording.Quote(best))}. --delimiter names another."
            );
        }

        if (isSpaced && !options.Trim)
        {
            notes.Add(
                "--trim",
                "a space follows each delimiter of the header, so spaces at the start of cells were dropped. Quotes around a cell keep them, and --trim also drops those at the end."
            );
        }

        if (!shape.HasTitle)
            return;
        notes.Add(
            "--skip",
            $"{Wording.Count(ByteVectors.CountLineEnds(Text.Span[..shape.HeaderAt]), "line")} above the header, from {Wording.Quote(Text.Span[..Text.Span[..shape.HeaderAt].TrimEnd("\r\n"u8).Length])}, were skipped as a title. --skip N decides how many, and --skip 0 keeps them."
        );
        window.Skip(shape.HeaderAt);
    }

    private async ValueTask ReadHeaderAsync()
    {
        var reader = new CsvReader(Dialect, options.MaxColumns + (options.MaxColumns < int.MaxValue ? 1 : 0));
        while (Header.Length == 0 && Text.Length > 0)
        {
            await FillRowsAsync(0).ConfigureAwait(false);
            try
            {
                reader.Reset(Text);
                while (Header.Length == 0 && (window.AtEnd || reader.At < finder.Boundary) && reader.MoveNext())
                    TakeIfHeader(reader);
            }
            catch (InputFault fault)
            {
                throw window.Locate(fault);
            }

            window.Skip(reader.At);
            finder.Reset();
            if (Header.Length == 0 && !window.AtEnd)
                await window.FillAsync().ConfigureAwait(false);
        }
    }

    private void TakeIfHeader(CsvReader reader)
    {
        if (Utf8Text.FindInvalid(Text.Span[reader.RowStart..reader.At]) is { } invalid)
            throw new InputFault(reader.RowStart + invalid.Offset, invalid.Message);
        if (reader.Cells.Length > options.MaxColumns)
        {
            throw new InputFault(
                reader.RowStart,
                $"the header has more than {Wording.Count(options.MaxColumns, "column")}. Raise --max-columns if that is meant."
            );
        }

        string[] cells = [.. reader.Cells.ToArray().Select(cell => Encoding.UTF8.GetString(reader.TextOf(cell)))];
        if (options.Lossless || !Array.TrueForAll(cells, string.IsNullOrWhiteSpace))
            (Header, UsesCrlf) = (cells, Text.Span[..reader.At].EndsWith("\r\n"u8));
        else if (!reader.IsBlank)
            notes.Add(CsvNotes.EmptyRows);
    }
}
