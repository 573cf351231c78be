using System.Text.Json.Nodes;
using CsCheck;

namespace Rowan.Tests.Shapes;

/// <summary>
/// Each case is made twice: in a shape, and as the plain records that it stands for. The engine on the first, cut into
/// tiny chunks, must agree with the plain reference on the second.
/// </summary>
public sealed class ShapeProperties
{
    private static readonly Gen<string> Value = Gen.Frequency((4, JsonGen.Scalar), (1, JsonGen.Value(2)));

    private static readonly Gen<string[][]> Grid = Gen.Int[1, 4].SelectMany(width => Value.Array[width].Array[1, 6]);

    [Fact]
    public void Keyed_objects_are_lists() =>
        Check(Gen.Select(JsonGen.Scalar, Value.Array[0, 4]).Array[1, 6], ["--keyed", "m"], records =>
            (
                Lines(
                    records.Select(record =>
                        Object(
                            ("id", record.Item1),
                            ("m", Object([.. record.Item2.Select((value, at) => ($"u{at}", Object(("v", value))))]))
                        )
                    )
                ),
                Lines(
                    records.Select(record =>
                        Object(
                            ("id", record.Item1),
                            (
                                "m",
                                List(record.Item2.Select((value, at) => Object(("_key", $"\"u{at}\""), ("v", value))))
                            )
                        )
                    )
                )
            )
        );

    [Fact]
    public void Pairs_are_objects() =>
        Check(Gen.Select(Gen.OneOf("a", "b", "c"), JsonGen.Scalar).Array[0, 4].Array[1, 6], ["--pivot", "t"], records =>
            (
                Lines(
                    records.Select(pairs =>
                        Object(
                            (
                                "t",
                                List(pairs.Select(pair => Object(("Value", pair.Item2), ("Key", $"\"{pair.Item1}\""))))
                            )
                        )
                    )
                ),
                Lines(
                    records.Select(pairs =>
                        Object(
                            (
                                "t",
                                Object([
                                    .. pairs
                                        .GroupBy(pair => pair.Item1, pair => pair.Item2)
                                        .Select(same => (same.Key, same.Count() == 1 ? same.First() : List(same))),
                                ])
                            )
                        )
                    )
                )
            )
        );

    [Fact]
    public void Strings_are_their_JSON() =>
        Check(JsonGen.Record.Array[1, 6], ["--parse", "body"], bodies =>
            (
                Lines(bodies.Select(body => Object(("body", JsonValue.Create(body).ToJsonString())))),
                Lines(bodies.Select(body => Object(("body", body))))
            )
        );

    [Fact]
    public void Columns_are_rows() =>
        Check(Grid, ["--transpose"], rows =>
            (Object([.. rows[0].Select((_, at) => ($"c{at}", List(rows.Select(row => row[at]))))]), Named(rows))
        );

    [Fact]
    public void The_first_row_names_the_cells() =>
        Check(Grid, ["--header-row"], rows => (List([Names(rows), .. rows.Select(List)]), Named(rows)));

    [Fact]
    public void Names_may_follow_their_rows() =>
        Check(Grid.Array[1, 3], ["--records", "data", "--header-from", "cols"], pages =>
            (
                Lines(pages.Select(rows => Object(("data", List(rows.Select(List))), ("cols", Names(rows))))),
                Lines(pages.Select(Named))
            )
        );

    [Fact]
    public void A_kept_value_comes_from_the_records_own_ancestors() =>
        Check(
            Gen.Select(Gen.Bool, Gen.Int[0, 2], JsonGen.Scalar.Array[1, 4]).Array[1, 6],
            ["--records", "shops.items", "--keep", "shops.n,top", "--sort-columns"],
            shops =>
            {
                var written = new List<string>();
                var plain = new List<string>();
                foreach (var (index, (isBefore, dice, values)) in shops.Index())
                {
                    (string, string)[] name = dice == 0 && index > 0 ? [] : [("n", $"{index}")];
                    (string, string) items = ("items", List(values.Select(value => Object(("v", value)))));
                    written.Add(isBefore ? Object([.. name, items]) : Object([items, .. name]));
                    plain.AddRange(values.Select(value => Object(("shops", Object(name)), ("top", "7"), ("v", value))));
                }

                return (Object(("shops", List(written)), ("top", "7")), Lines(plain));
            }
        );

    private static void Check<T>(Gen<T> cases, string[] words, Func<T, (string Shaped, string Plain)> write) =>
        Gen.Select(cases, Gen.Int[1, 60], Gen.Int[1, 3])
            .Check(
                example =>
                {
                    var (shaped, plain) = write(example.Item1);
                    string expected = PlainReference.ToCsv(plain, CsvOptions.Default);
                    CsvOptions options = Calls.Flagged(words);
                    Assert.Equal(expected, JsonCsv.ToCsv(shaped, options));
                    Assert.Equal(
                        expected,
                        JsonCsv.ToCsv(shaped, options with { ChunkSize = example.Item2, Threads = example.Item3 })
                    );
                },
                count: 100
            );

    private static string Object(params (string Key, string Value)[] members) =>
        $"{{{string.Join(',', members.Select(member => $"\"{member.Key}\":{member.Value}"))}}}";

    private static string List(IEnumerable<string> elements) => $"[{string.Join(',', elements)}]";

    private static string Lines(IEnumerable<string> records) => string.Join('\n', records);

    private static string Names(string[][] rows) => List(rows[0].Select((_, at) => $"\"c{at}\""));

    private static string Named(string[][] rows) =>
        Lines(rows.Select(row => Object([.. row.Select((value, at) => ($"c{at}", value))])));
}
