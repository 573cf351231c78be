namespace Rowan.Parquet;

/// <summary>
/// Converts JSON to Parquet, from the same rows as <see cref="JsonCsv"/>. A stream need not seek, and is left open.
/// </summary>
public static class JsonParquet
{
    /// <summary>Writes one table.</summary>
    public static Report ToParquet(
        IEnumerable<Source> inputs,
        Stream output,
        CsvOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var writer = new ParquetTables(output);
        return JsonCsv.Write(inputs, writer, options, cancellationToken);
    }

    /// <inheritdoc cref="ToParquet"/>
    public static async Task<Report> ToParquetAsync(
        IEnumerable<Source> inputs,
        Stream output,
        CsvOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var writer = new ParquetTables(output);
        return await JsonCsv.WriteAsync(inputs, writer, options, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Writes the tables of <see cref="JsonCsv.ToTables"/>, each to the stream opened for its name.</summary>
    public static Report ToTables(
        IEnumerable<Source> inputs,
        Func<string, Stream> openTable,
        CsvOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var writer = new ParquetTables(openTable);
        return JsonCsv.WriteLinked(inputs, writer, options, cancellationToken);
    }

    /// <inheritdoc cref="ToTables"/>
    public static async Task<Report> ToTablesAsync(
        IEnumerable<Source> inputs,
        Func<string, Stream> openTable,
        CsvOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var writer = new ParquetTables(openTable);
        return await JsonCsv.WriteLinkedAsync(inputs, writer, options, cancellationToken).ConfigureAwait(false);
    }
}
