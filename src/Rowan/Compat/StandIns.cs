namespace Rowan.Compat;

/// <summary>Stands in for the npm package jsonexport.</summary>
public static class JsonExport
{
    /// <summary>Converts text.</summary>
    public static string Convert(string json, JsonExportOptions? options = null) =>
        JsonCsv.ToCsv(json, (options ?? new()).ToCsvOptions());

    /// <summary>Converts a stream or file.</summary>
    public static Report Convert(
        Source input,
        Stream output,
        JsonExportOptions? options = null,
        CancellationToken cancellationToken = default
    ) => JsonCsv.ToCsv(input, output, (options ?? new()).ToCsvOptions(), cancellationToken);

    /// <summary>Converts a stream or file, with async calls only.</summary>
    public static Task<Report> ConvertAsync(
        Source input,
        Stream output,
        JsonExportOptions? options = null,
        CancellationToken cancellationToken = default
    ) => JsonCsv.ToCsvAsync(input, output, (options ?? new()).ToCsvOptions(), cancellationToken);
}

/// <summary>Stands in for the npm function json2csv.</summary>
public static class Json2Csv
{
    /// <summary>Converts text.</summary>
    public static string Convert(string json, Json2CsvOptions? options = null) =>
        JsonCsv.ToCsv(json, (options ?? new()).ToCsvOptions());

    /// <summary>Converts a stream or file.</summary>
    public static Report Convert(
        Source input,
        Stream output,
        Json2CsvOptions? options = null,
        CancellationToken cancellationToken = default
    ) => JsonCsv.ToCsv(input, output, (options ?? new()).ToCsvOptions(), cancellationToken);

    /// <summary>Converts a stream or file, with async calls only.</summary>
    public static Task<Report> ConvertAsync(
        Source input,
        Stream output,
        Json2CsvOptions? options = null,
        CancellationToken cancellationToken = default
    ) => JsonCsv.ToCsvAsync(input, output, (options ?? new()).ToCsvOptions(), cancellationToken);
}

/// <summary>Stands in for the npm function csv2json.</summary>
public static class Csv2Json
{
    /// <summary>Converts text.</summary>
    public static string Convert(string csv, Csv2JsonOptions? options = null) =>
        JsonCsv.ToJson(csv, (options ?? new()).ToJsonOptions());

    /// <summary>Converts a stream or file.</summary>
    public static Report Convert(
        Source input,
        Stream output,
        Csv2JsonOptions? options = null,
        CancellationToken cancellationToken = default
    ) => JsonCsv.ToJson(input, output, (options ?? new()).ToJsonOptions(), cancellationToken);

    /// <summary>Converts a stream or file, with async calls only.</summary>
    public static Task<Report> ConvertAsync(
        Source input,
        Stream output,
        Csv2JsonOptions? options = null,
        CancellationToken cancellationToken = default
    ) => JsonCsv.ToJsonAsync(input, output, (options ?? new()).ToJsonOptions(), cancellationToken);
}
