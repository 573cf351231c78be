using Rowan.Input;
using Rowan.Linking;
using Rowan.Running;
using Rowan.Text;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Rowan.Excel;

/// <summary>A workbook being written, table after table. SpreadCheetah writes to memory, which is passed on with the run's own kind of I/O.</summary>
internal sealed class Workbook : IDisposable
{
    public const int ExcelsRows = 1_048_576;

    private const int MostColumns = 16_384;
    private const int BytesHeld = 256 * 1024;

    private readonly Run run;
    private readonly Stream output;
    private readonly Holder held = new();
    private readonly Spreadsheet sheets;
    private readonly StyleId bold;
    private IReadOnlyList<string> header = [];
    private string table = "";
    private int rowsInSheet;

    public Workbook(Run run, Stream output)
    {
        ArgumentNullException.ThrowIfNull(output);
        var options = (CsvOptions)run.Options;
        if (options.Vertical || options.Lossless)
            throw new ArgumentException("--vertical and --lossless describe CSV, and cannot be used for a workbook.");
        if (options.DecimalComma)
        {
            throw new ArgumentException(
                "--decimal-comma cannot be used for a workbook, whose numbers Excel shows in its reader's own way."
            );
        }

        (this.run, this.output) = (run, output);
        var settings = new SpreadCheetahOptions
        {
            DefaultDateTimeFormat = null,
            DocumentProperties = null,

            // Excel trims text without the first, and its OLE DB provider misreads rows without the second.
            PreserveStringWhitespace = true,
            WriteCellReferenceAttributes = true,
        };
        sheets = Spreadsheet.CreateNewAsync(held, settings).AsTask().GetAwaiter().GetResult();
        bold = sheets.AddStyle(new Style { Font = { Bold = true } });
    }

    public SafeNames Names { get; } = SafeNames.ForSheets();

    public NoteLog Notes { get; } = new();

    /// <summary>The rows of one sheet, with the header.</summary>
    public int MostRows { get; init; } = ExcelsRows;

    public ValueTask StartTableAsync(string name, IReadOnlyList<string> columns)
    {
        if (columns.Count > MostColumns)
        {
            throw new RowanException(
                $"the table has {Wording.Count(columns.Count, "column")}, and a sheet in Excel holds {Wording.Number(MostColumns)}. Choose some with --columns or --depth, or write CSV."
            );
        }

        if (columns.FirstOrDefault(column => column.Length > SheetText.Longest) is { } tooLong)
        {
            throw new RowanException(
                $"the header {Wording.Quote(tooLong)} is longer than the {Wording.Number(SheetText.Longest)} characters that a cell in Excel holds. Shorten it with --rename."
            );
        }

        (table, header) = (name, ((CsvOptions)run.Options).NoHeader ? [] : columns);
        return StartSheetAsync(name);
    }

    public async ValueTask AddRowAsync(ReadOnlyMemory<DataCell> cells)
    {
        if (rowsInSheet == MostRows)
        {
            Notes.Add(
                null,
                $"a sheet in Excel holds {Wording.Count(MostRows, "row")}, so {table} goes on in further sheets."
            );
            await StartSheetAsync(Names.Take(table)).ConfigureAwait(false);
        }

        rowsInSheet++;
        await sheets.AddRowAsync(cells).ConfigureAwait(false);
        if (held.Bytes.Length >= BytesHeld)
            await PassOnAsync().ConfigureAwait(false);
    }

    public async ValueTask FinishAsync()
    {
        await sheets.FinishAsync().ConfigureAwait(false);
        await PassOnAsync().ConfigureAwait(false);
        await run.FlushAsync(output).ConfigureAwait(false);
    }

    public void Dispose()
    {
        sheets.Dispose();
        held.Bytes.Dispose();
    }

    private async ValueTask StartSheetAsync(string name)
    {
        var layout = new WorksheetOptions();
        if (header.Count > 0)
        {
            (layout.FrozenRows, layout.AutoFilter) = (
                1,
                new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(header.Count)}1")
            );
        }

        for (int column = 0; column < header.Count; column++)
            layout.Column(column + 1).Width = Math.Clamp(header[column].Length + 4, 12, 50);
        await sheets.StartWorksheetAsync(name, layout).ConfigureAwait(false);
        rowsInSheet = Math.Min(header.Count, 1);
        if (header.Count > 0)
        {
            await sheets
                .AddRowAsync(header.Select(text => new StyledCell(SheetText.Escape(text), bold)).ToArray())
                .ConfigureAwait(false);
        }
    }

    private async ValueTask PassOnAsync()
    {
        await run.WriteAsync(output, held.Bytes.Memory).ConfigureAwait(false);
        held.Bytes.Clear();
    }

    private sealed class Holder : ForwardStream
    {
        public ByteBuffer Bytes { get; } = new();

        public override bool CanWrite => true;

        public override void Write(ReadOnlySpan<byte> buffer) => Bytes.Append(buffer);

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            Write(buffer.Span);
            return default;
        }

        public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
