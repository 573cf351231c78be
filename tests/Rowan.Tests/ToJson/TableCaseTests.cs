using System.Text.Json;

namespace Rowan.Tests.ToJson;

/// <summary>The examples of tables as people have them, through the library.</summary>
public sealed class TableCaseTests
{
    private static readonly Dictionary<string, NamedCase> Cases = NamedCase.In("tables");

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Gives(string name)
    {
        NamedCase example = Cases[name];
        string csv = example.Text("input")!;
        ToJsonOptions options = TableCalls.Flagged(example.Texts("args")[1..]);
        string observed = TableCalls.Observed(csv, options, canRewind: true);
        Assert.Equal(observed, TableCalls.Observed(csv, options with { ChunkSize = 7, Threads = 3 }, canRewind: false));
        Assert.All(example.Said, text => Assert.Contains(text, observed));
        if (example.ExitCode != 0)
        {
            Assert.Throws<RowanException>(() => JsonCsv.ToJson(csv, options));
            return;
        }

        string json = JsonCsv.ToJson(csv, out Report report, options);
        if (example.Text("json") is { } expected)
            Assert.True(JsonElement.DeepEquals(JsonElement.Parse(expected), JsonElement.Parse(json)), json);
        if (report.Notes.SingleOrDefault(note => note.Option == "--auto") is { } chose)
            Assert.Equal(json, JsonCsv.ToJson(csv, chose.Advice[0].ApplyTo(options with { Auto = false })));
    }
}
