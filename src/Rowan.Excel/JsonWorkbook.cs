namespace Rowan.Excel;

/// <summary>Converts JSON to an Excel workbook, streamed, from the same rows as <see cref="JsonCsv"/>. The options of CSV's own syntax play no part.</summary>
public static class JsonWorkbook
{
    /// <summary>Writes one table, on further sheets past Excel's row limit.</summary>
    public static Report ToXlsx(
        IEnumerable<Source> inputs,
        Stream output,
        CsvOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var workbook = new WorkbookWriter(output);
        return JsonCsv.Write(inputs, workbook, options, cancellationToken);
    }

    /// <inheritdoc cref="ToXlsx"/>
    public static async Task<Report> ToXlsxAsync(
        IEnumerable<Source> inputs,
        Stream output,
        CsvOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var workbook = new WorkbookWriter(output);
        return await JsonCsv.WriteAsync(inputs, workbook, options, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Writes the tables of <see cref="JsonCsv.ToTables"/> as sheets. The input is read once more for each.</summary>
    public static Report ToTables(
        IEnumerable<Source> inputs,
        Stream output,
        CsvOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var workbook = new WorkbookWriter(output);
        return JsonCsv.WriteLinked(inputs, workbook, options, cancellationToken);
    }

    /// <inheritdoc cref="ToTables"/>
    public static async Task<Report> ToTablesAsync(
        IEnumerable<Source> inputs,
        Stream output,
        CsvOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var workbook = new WorkbookWriter(output);
        return await JsonCsv.WriteLinkedAsync(inputs, workbook, options, cancellationToken).ConfigureAwait(false);
    }
}
