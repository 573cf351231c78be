using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;
using nietras.SeparatedValues;

namespace Rowan.Tests.ToJson;

public sealed class RoundTripProperties
{
    private static readonly Gen<ToJsonOptions> Cuts = Gen.Select(
        Gen.OneOf(Gen.Int[1, 9], Gen.Int[10, 300]),
        Gen.Int[1, 4],
        (chunk, threads) => new ToJsonOptions { ChunkSize = chunk, Threads = threads }
    );

    private static readonly Gen<string> Cell = Gen.OneOf(
            "",
            "a",
            "1",
            "2.5",
            ",",
            ";",
            "\"",
            "\n",
            "\r\n",
            " ",
            "é😀",
            "\\",
            "\t",
            "true",
            "a text of more than thirty-two bytes"
        )
        .Array[0, 3]
        .Select(pieces => string.Concat(pieces));

    // Users keep these files, so this one must never be edited.
    [Fact]
    public void The_stored_lossless_sample_is_written_and_read()
    {
        const string Json =
            """{"s":"hi","n":"12","e":"","z":null,"a.b":1.50,"o":{"k":true,"\\":{}},"=f":"=1","t":[1,{"x":2}]}""";
        string stored = File.ReadAllText(Path.Combine(Sandbox.Repository, "tests/Rowan.Tests/ToJson/lossless-1.csv"));
        Assert.Equal(Json + "\n{}\n", JsonCsv.ToJson(stored, new ToJsonOptions { Lossless = true, Ndjson = true }));
        Assert.Equal(stored, JsonCsv.ToCsv(Json + "{}", new CsvOptions { Lossless = true }));
    }

    [Fact]
    public void Lossless_returns_any_list_of_objects() =>
        Gen.Select(JsonGen.Record.Array[0, 6], Cuts, Gen.Bool)
            .Check(
                example =>
                {
                    var (records, cut, quotesAll) = example;
                    string json = $"[{string.Join(',', records)}]",
                        csv = JsonCsv.ToCsv(
                            json,
                            new CsvOptions
                            {
                                Lossless = true,
                                QuoteAll = quotesAll,
                                Eol = quotesAll ? "\r\n" : "\n",
                            }
                        );
                    Assert.Equal(
                        Canonical(JsonElement.Parse(json)),
                        Canonical(JsonElement.Parse(JsonCsv.ToJson(csv, cut with { Lossless = true })))
                    );
                },
                count: 1000
            );

    [Fact]
    public void Group_undoes_rows() =>
        Gen.Select(Gen.Int, Gen.Enum<Parents>(), Cuts)
            .Check(example =>
            {
                var random = new Random(example.Item1);
                int next = 0;
                JsonArray List(int least, Func<JsonNode> element) =>
                    [.. Enumerable.Range(0, random.Next(least, 4)).Select(_ => element())];
                JsonNode Order(int least) =>
                    new JsonObject
                    {
                        ["k"] = $"k{next++}",
                        ["l"] = List(least, () => new JsonObject { ["n"] = random.Next(2) }),
                    };
                JsonNode Record(int least) =>
                    new JsonObject
                    {
                        ["id"] = next++,
                        ["o"] = List(least, () => Order(least)),
                        ["p"] = List(least, () => new JsonObject { ["x"] = new JsonObject { ["y"] = true } }),
                    };
                JsonArray records = List(0, () => Record(0));
                records.Add(Record(1));

                string csv = JsonCsv.ToCsv(records, new CsvOptions { Parents = example.Item2 });
                Assert.True(
                    JsonNode.DeepEquals(
                        records,
                        JsonNode.Parse(JsonCsv.ToJson(csv, example.Item3 with { Group = ["o", "o.l", "p"] }))
                    ),
                    csv
                );
            });

    [Fact]
    public void Split_undoes_join() =>
        Gen.Select(Gen.Int.Array[0, 3], Gen.OneOf("x", "y,\"z", "é\n").Array[0, 3])
            .Array[1, 5]
            .Check(rows =>
            {
                string json = JsonSerializer.Serialize(
                    rows.Select(
                        (row, id) =>
                            new
                            {
                                id,
                                n = row.Item1,
                                t = row.Item2,
                            }
                    )
                );
                Assert.True(
                    JsonNode.DeepEquals(
                        JsonNode.Parse(json),
                        JsonNode.Parse(JsonCsv.ToJson(JsonCsv.ToCsv(json), new ToJsonOptions { Split = ["n", "t"] }))
                    )
                );
            });

    [Fact]
    public void The_reader_agrees_with_Sep() =>
        Gen.Select(Cell.Array[2].Array[1, 8], Cuts, Gen.OneOf("\n", "\r\n", "\r"))
            .Check(example =>
            {
                string csv = Table(example.Item1, example.Item3);
                using SepReader sep = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(csv);
                var expected = new List<string[]>();
                foreach (SepReader.Row row in sep)
                    expected.Add([row[0].ToString(), row[1].ToString(), row[2].ToString()]);
                string json = JsonCsv.ToJson(
                    csv,
                    example.Item2 with
                    {
                        Types = ColumnType.Text,
                        Empty = EmptyCells.Text,
                    }
                );
                Assert.Equal(
                    expected,
                    JsonElement
                        .Parse(json)
                        .EnumerateArray()
                        .Select(record =>
                            record.EnumerateObject().Select(member => member.Value.GetString()!).ToArray()
                        )
                );
            });

    [Fact]
    public void Sep_reads_a_quote_in_a_bare_cell_differently()
    {
        const string Csv = "size,n\n12\" pipe,1\n6\" pipe,2\n";
        using SepReader sep = Sep.New(',').Reader().FromText(Csv);
        int rows = 0;
        while (sep.MoveNext())
            rows++;
        JsonCsv.ToJson(Csv, out Report report);
        Assert.Equal((1, 2), (rows, report.Rows));
    }

    [Fact]
    public void Chunks_threads_and_reads_change_nothing() =>
        Gen.Select(Gen.Frequency((30, Gen.OneOf("1", "")), (1, Cell)).Array[2].Array[0, 60], Cuts, Gen.Bool)
            .Check(example =>
            {
                string csv = Table(example.Item1, "\r\n");
                var output = new OneWayOutput();
                Report report = JsonCsv.ToJson(
                    new TrickleStream(Encoding.UTF8.GetBytes(csv)),
                    example.Item3 ? output : output.Written,
                    example.Item2
                );
                Assert.Equal(JsonCsv.ToJson(csv, out Report whole), output.ToString());
                Assert.Equal(whole.Notes, report.Notes);
            });

    private static string Table(string[][] rows, string eol) =>
        "id,a,b"
        + eol
        + string.Concat(
            rows.Select(
                (row, id) =>
                    $"{id},{string.Join(',', row.Select(cell => cell.Any(",\"\r\n".Contains) ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell))}{eol}"
            )
        );

    /// <summary>
    /// Text that is the same for equal values: keys sorted, the last of a repeated key, and numbers as written.
    /// </summary>
    private static string Canonical(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object =>
                $"{{{string.Join(',', value.EnumerateObject().GroupBy(member => member.Name).OrderBy(same => same.Key, StringComparer.Ordinal).Select(same => JsonSerializer.Serialize(same.Key) + Canonical(same.Last().Value)))}}}",
            JsonValueKind.Array => $"[{string.Join(',', value.EnumerateArray().Select(Canonical))}]",
            JsonValueKind.String => JsonSerializer.Serialize(value.GetString()),
            _ => value.GetRawText(),
        };
}
