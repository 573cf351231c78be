using System.Text;
using Rowan.Running;
using Rowan.Tables;

namespace Rowan;

/// <summary>
/// Converts JSON to CSV and back. Every method is safe to call from many threads at once. Streams are left open, and the
/// async methods make only async calls on them. Bad input throws <see cref="RowanException"/>.
/// </summary>
public static partial class JsonCsv
{
    /// <summary>Converts one JSON value or several, such as NDJSON, to CSV.</summary>
    public static string ToCsv(string json, CsvOptions? options = null) => ToCsv(json, out _, options);

    /// <summary>Converts one JSON value or several to CSV, and reports the counts and notes.</summary>
    public static string ToCsv(string json, out Report report, CsvOptions? options = null) => ToCsvText(Source.FromText(json), out report, options);

    /// <summary>Converts JSON bytes, in UTF-8 or any encoding that a stream may have, to CSV.</summary>
    public static string ToCsv(ReadOnlySpan<byte> json, CsvOptions? options = null) => ToCsv(json, out _, options);

    /// <summary>Converts JSON bytes to CSV, and reports the counts and notes.</summary>
    public static string ToCsv(ReadOnlySpan<byte> json, out Report report, CsvOptions? options = null) => ToCsvText(Source.FromBytes(json), out report, options);

    /// <summary>Converts a stream or file of JSON to CSV in UTF-8, in memory that follows the largest record.</summary>
    public static Report ToCsv(Source input, Stream output, CsvOptions? options = null, CancellationToken cancellationToken = default) =>
        ToCsv([input], output, options, cancellationToken);

    /// <summary>Converts several inputs to one table.</summary>
    public static Report ToCsv(IEnumerable<Source> inputs, Stream output, CsvOptions? options = null, CancellationToken cancellationToken = default) =>
        Run.Blocking(options ?? CsvOptions.Default, run => CsvOutput.ConvertAsync(run, inputs, output), cancellationToken);

    /// <inheritdoc cref="ToCsv(Source, Stream, CsvOptions?, CancellationToken)"/>
    public static Task<Report> ToCsvAsync(Source input, Stream output, CsvOptions? options = null, CancellationToken cancellationToken = default) =>
        ToCsvAsync([input], output, options, cancellationToken);

    /// <inheritdoc cref="ToCsv(IEnumerable{Source}, Stream, CsvOptions?, CancellationToken)"/>
    public static Task<Report> ToCsvAsync(IEnumerable<Source> inputs, Stream output, CsvOptions? options = null, CancellationToken cancellationToken = default) =>
        Run.Async(options ?? CsvOptions.Default, run => CsvOutput.ConvertAsync(run, inputs, output), cancellationToken);

    private static string ToCsvText(Source input, out Report report, CsvOptions? options)
    {
        var output = new MemoryStream();
        report = ToCsv(input, output, options);
        return TextOf(output);
    }

    internal static string TextOf(MemoryStream output) => Encoding.UTF8.GetString(output.GetBuffer(), 0, (int)output.Length);
}
