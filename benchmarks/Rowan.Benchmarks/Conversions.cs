using System.Globalization;
using System.Text.Json;
using BenchmarkDotNet.Attributes;
using CsvHelper;
using CsvHelper.Configuration;

namespace Rowan.Benchmarks;

/// <summary>
/// Rowan beside what one would otherwise write: System.Text.Json with CsvHelper, and a class for the rows.
/// </summary>
[CategoriesColumn]
public class Conversions
{
    private static readonly CsvConfiguration Dialect = new(CultureInfo.InvariantCulture) { NewLine = "\n" };

    private byte[] json = [];
    private byte[] csv = [];

    /// <summary>About 1 KB and 10 MB of JSON.</summary>
    [Params(10, 100_000)]
    public int Records { get; set; }

    [GlobalSetup]
    public void MakeData()
    {
        Person[] people = Person.Many(Records);
        json = JsonSerializer.SerializeToUtf8Bytes(people);
        csv = JsonByCsvHelper().ToArray();
        bool agree =
            csv.SequenceEqual(JsonByRowan().ToArray())
            && JsonElement.DeepEquals(
                JsonElement.Parse(CsvByRowan().ToArray()),
                JsonElement.Parse(CsvByCsvHelper().ToArray())
            );
        if (!agree)
            throw new InvalidOperationException("The two sides give different results.");
    }

    [Benchmark(Baseline = true), BenchmarkCategory("JSON to CSV")]
    public MemoryStream JsonByCsvHelper() =>
        Written(output => WriteCsv(JsonSerializer.Deserialize<Person[]>(json)!, output));

    [Benchmark, BenchmarkCategory("JSON to CSV")]
    public MemoryStream JsonByRowan() => Written(output => JsonCsv.ToCsv(new MemoryStream(json), output));

    [Benchmark(Baseline = true), BenchmarkCategory("CSV to JSON")]
    public MemoryStream CsvByCsvHelper() =>
        Written(output =>
        {
            using var reader = new CsvReader(new StreamReader(new MemoryStream(csv)), Dialect);
            JsonSerializer.Serialize(output, reader.GetRecords<Person>());
        });

    [Benchmark, BenchmarkCategory("CSV to JSON")]
    public MemoryStream CsvByRowan() => Written(output => JsonCsv.ToJson(new MemoryStream(csv), output));

    /// <summary>Only splits the cells, for a measure of what Sep could offer as Rowan's reader.</summary>
    [Benchmark, BenchmarkCategory("CSV to JSON")]
    public int CsvOnlyReadBySep()
    {
        using var reader = nietras.SeparatedValues.SepReaderExtensions.From(
            new nietras.SeparatedValues.SepReaderOptions { Unescape = true },
            new MemoryStream(csv)
        );
        int length = 0;
        foreach (var row in reader)
        {
            for (int cell = 0; cell < row.ColCount; cell++)
                length += row[cell].Span.Length;
        }

        return length;
    }

    // One buffer for all runs, so that allocations are the converter's own.
    private MemoryStream Output { get; } = new();

    private static void WriteCsv(IEnumerable<Person> rows, Stream output)
    {
        using var writer = new CsvWriter(new StreamWriter(output, leaveOpen: true), Dialect);
        writer.WriteRecords(rows);
    }

    private MemoryStream Written(Action<Stream> write)
    {
        Output.SetLength(0);
        write(Output);
        return Output;
    }
}
