using System.Globalization;
using BenchmarkDotNet.Attributes;
using CsvHelper;
using CsvHelper.Configuration;

namespace Rowan.Benchmarks;

/// <summary>Flat objects written and read, beside CsvHelper.</summary>
[CategoriesColumn]
public class FlatObjects
{
    private static readonly CsvConfiguration Dialect = new(CultureInfo.InvariantCulture) { NewLine = "\n" };

    private Person[] people = [];
    private byte[] csv = [];

    [Params(100_000)]
    public int Records { get; set; }

    // One buffer for all runs, so that allocations are the converter's own.
    private MemoryStream Output { get; } = new();

    [GlobalSetup]
    public void MakeData()
    {
        people = Person.Many(Records);
        csv = WriteByCsvHelper().ToArray();
        bool agree =
            csv.SequenceEqual(WriteByRowan().ToArray())
            && people.SequenceEqual(JsonCsv.Deserialize<Person>(new MemoryStream(csv)))
            && ReadByCsvHelper() == ReadByRowan();
        if (!agree)
            throw new InvalidOperationException("The two sides give different results.");
    }

    [Benchmark(Baseline = true), BenchmarkCategory("Objects to CSV")]
    public MemoryStream WriteByCsvHelper()
    {
        Output.SetLength(0);
        using var writer = new CsvWriter(new StreamWriter(Output, leaveOpen: true), Dialect);
        writer.WriteRecords(people);
        return Output;
    }

    [Benchmark, BenchmarkCategory("Objects to CSV")]
    public MemoryStream WriteByRowan()
    {
        Output.SetLength(0);
        JsonCsv.Serialize(people, Output);
        return Output;
    }

    [Benchmark(Baseline = true), BenchmarkCategory("CSV to objects")]
    public decimal ReadByCsvHelper()
    {
        using var reader = new CsvReader(new StreamReader(new MemoryStream(csv)), Dialect);
        return reader.GetRecords<Person>().Sum(person => person.Balance);
    }

    [Benchmark, BenchmarkCategory("CSV to objects")]
    public decimal ReadByRowan() => JsonCsv.Deserialize<Person>(new MemoryStream(csv)).Sum(person => person.Balance);
}
