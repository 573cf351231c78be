using Rowan.Formats;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Rowan.Excel;

/// <summary>
/// Writes tables as sheets, one after another. SpreadCheetah writes to memory, which is passed on with the conversion's
/// own kind of I/O.
/// </summary>
internal sealed class WorkbookWriter : TableWriter, IDisposable
{
    private const int ExcelsRows = 1_048_576;
    private const int MostColumns = 16_384;
    private const int LongestSheetName = 31;
    private const int BytesHeld = 256 * 1024;

    private readonly Stream output;
    private readonly ForwardMemory held = new();
    private readonly TableNames names = new(LongestSheetName);
    private readonly Spreadsheet sheets;
    private readonly StyleId bold;
    private TableContext context = null!;
    private Table table = null!;
    private int rowsInSheet;

    public WorkbookWriter(Stream output)
    {
        ArgumentNullException.ThrowIfNull(output);
        this.output = output;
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

    public override string Description => "a workbook";

    public override bool WritesTablesInTurn => true;

    /// <summary>The rows of one sheet, with the header.</summary>
    public int MostRows { get; init; } = ExcelsRows;

    public override string NameTable(string wanted) => names.Take(wanted);

    public override ValueTask BeginAsync(IReadOnlyList<Table> tables, TableContext context)
    {
        this.context = context;
        table = tables[0];
        if (table.Columns.Count > MostColumns)
        {
            throw TableContext.Error(
                $"the table has {TableNotes.Count(table.Columns.Count, "column")}, and a sheet in Excel holds 16,384. "
                    + "Choose some with --columns or --depth, or write CSV."
            );
        }

        if (table.Columns.FirstOrDefault(column => column.Header.Length > SheetText.Longest) is { } tooLong)
        {
            throw TableContext.Error(
                $"the header {TableNotes.Quote(tooLong.Header)} {SheetText.TooLong} Shorten it with --rename."
            );
        }

        return StartSheetAsync(table.Name);
    }

    public override RowBatch CreateBatch(TableNotes notes) => new SheetRows(this, notes);

    public async ValueTask AddRowAsync(ReadOnlyMemory<DataCell> cells)
    {
        if (rowsInSheet == MostRows)
        {
            string limit = TableNotes.Count(MostRows, "row");
            context.Notes.Add(null, $"a sheet in Excel holds {limit}, so {table.Name} goes on in further sheets.");
            await StartSheetAsync(names.Take(table.Name)).ConfigureAwait(false);
        }

        rowsInSheet++;
        await sheets.AddRowAsync(cells).ConfigureAwait(false);
        if (held.Bytes.Length >= BytesHeld)
            await PassOnAsync().ConfigureAwait(false);
    }

    public override async ValueTask EndAsync()
    {
        await sheets.FinishAsync().ConfigureAwait(false);
        await PassOnAsync().ConfigureAwait(false);
        await context.FlushAsync(output).ConfigureAwait(false);
    }

    public void Dispose()
    {
        sheets.Dispose();
        held.Dispose();
    }

    private async ValueTask StartSheetAsync(string name)
    {
        string[] header = context.Options is CsvOptions { NoHeader: true }
            ? []
            : [.. table.Columns.Select(column => column.Header)];
        var layout = new WorksheetOptions();
        if (header.Length > 0)
        {
            layout.FrozenRows = 1;
            layout.AutoFilter = new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(header.Length)}1");
        }

        for (int column = 0; column < header.Length; column++)
            layout.Column(column + 1).Width = Math.Clamp(header[column].Length + 4, 12, 50);
        await sheets.StartWorksheetAsync(name, layout).ConfigureAwait(false);
        rowsInSheet = 0;
        if (header.Length == 0)
            return;
        StyledCell[] cells = [.. header.Select(text => new StyledCell(SheetText.Escape(text), bold))];
        await sheets.AddRowAsync(cells).ConfigureAwait(false);
        rowsInSheet = 1;
    }

    private async ValueTask PassOnAsync()
    {
        await context.WriteAsync(output, held.Bytes).ConfigureAwait(false);
        held.SetLength(0);
    }

    /// <summary>Denies that it can seek, so that the zip writer never goes back to bytes already passed on.</summary>
    private sealed class ForwardMemory : MemoryStream
    {
        public override bool CanSeek => false;

        public ReadOnlyMemory<byte> Bytes => GetBuffer().AsMemory(0, (int)Length);
    }
}
