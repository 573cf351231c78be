using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Rowan.Tests.Objects;

/// <summary>Objects are written as System.Text.Json writes them, with handlers or without.</summary>
public sealed partial class ContractTests
{
    private static readonly User Ada = new();

    private static readonly JsonSerializerOptions[] OptionSets =
    [
        new(),
        new(JsonSerializerDefaults.Web) { DictionaryKeyPolicy = JsonNamingPolicy.KebabCaseUpper },
        new() { IncludeFields = true },
        new() { IncludeFields = true, IgnoreReadOnlyFields = true },
        new() { IgnoreReadOnlyProperties = true },
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull },
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault },
        new() { NumberHandling = JsonNumberHandling.WriteAsString },
        new() { ReferenceHandler = ReferenceHandler.IgnoreCycles },
        new() { ReferenceHandler = ReferenceHandler.Preserve },
        new() { Converters = { new JsonStringEnumConverter(), new NullAsWord() } },
        new() { TypeInfoResolver = Known.Default },
    ];

    internal interface IPublic
    {
        string Name { get; }
    }

    [Fact]
    public async Task A_declared_type_hides_members()
    {
        static async IAsyncEnumerable<IPublic> Later()
        {
            await Task.Yield();
            yield return Ada;
        }

        IEnumerable<IPublic> covariant = new List<User> { Ada };
        using var output = new MemoryStream();
        await JsonCsv.SerializeAsync(Later(), output);
        Assert.All(
            [
                JsonCsv.Serialize(new List<IPublic> { Ada }),
                JsonCsv.Serialize((object)new List<Person> { Ada }),
                JsonCsv.Serialize((object)new IPublic[] { Ada }),
                JsonCsv.Serialize((object)new[] { Ada }.Select(IPublic (user) => user)),
                JsonCsv.Serialize((object)Later()),
                JsonCsv.Serialize(covariant),
                JsonCsv.Serialize<IPublic>(Ada),
                JsonCsv.Serialize(new List<IPublic> { Ada }, With(ValueHandler.For<Guid>((_, _) => 0))),
                Encoding.UTF8.GetString(output.ToArray()),
            ],
            csv => Assert.Equal("Name\nAda\n", csv)
        );
        Assert.Equal("Hash,Name\nsecret,Ada\n", JsonCsv.Serialize(new List<object> { Ada }));
        Assert.Equal("$type,R\ncircle,1\n", JsonCsv.Serialize(new List<Shape> { new Circle() }));
        Assert.Equal("R\n1\n", JsonCsv.Serialize(new List<Circle> { new() }));
    }

    [Fact]
    public void A_handler_that_matches_nothing_changes_nothing()
    {
        ValueHandler[][] idle =
        [
            [],
            [ValueHandler.For<Guid>((_, _) => "!")],
            [ValueHandler.For<IDisposable>((_, _) => "!")],
            [ValueHandler.For<Square>((_, _) => "!"), ValueHandler.For<Admin>((_, _) => "!")],
            [ValueHandler.For<TimeOnly>((_, _) => "!"), ValueHandler.For<Uri>((_, _) => "!")],
        ];
        foreach (JsonSerializerOptions serializer in OptionSets)
        {
            var value = new Everything();
            if (serializer.ReferenceHandler is not null)
                value.Self = value;
            string json = JsonSerializer.Serialize(value, WithFields(serializer));
            foreach (ValueHandler[] handlers in idle)
            {
                CsvOptions options = With(handlers) with { Lossless = true };
                Assert.Equal(JsonCsv.ToCsv(json, options), JsonCsv.Serialize(value, options, serializer));
            }
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_handler_is_told_each_place(bool isGenerated)
    {
        var value = new Places();
        List<(string?, int?, object?)> seen = [];
        JsonNode Record(object _, ValuePlace place)
        {
            seen.Add((place.Key, place.Index, place.Parent));
            return "h";
        }

        CsvOptions options = With(
            ValueHandler.For<int>((number, place) => Record(number, place)),
            ValueHandler.For<User>(Record),
            ValueHandler.For<Circle>(Record),
            ValueHandler.For<Encoding>(Record)
        );
        string csv = isGenerated
            ? JsonCsv.Serialize(value, Known.Default.Places, options)
            : JsonCsv.Serialize(value, options);
        Assert.Equal(
            JsonCsv.ToCsv(
                """
                {"n":"h","Grid":[[],["h","h"]],"ByKey":{"7":"h"},"People":[{"Name":"Ada"},"h"],
                "Shape":"h","Any":"h","x":"h"}
                """
            ),
            csv
        );
        (string?, int?, object?)[] expected =
        [
            ("n", null, value),
            (null, 0, value.Grid[1]),
            (null, 1, value.Grid[1]),
            ("7", null, value.ByKey),
            (null, 1, value.People),
            ("Shape", null, value),
            ("Any", null, value),
            ("x", null, value.Rest),
        ];
        Assert.Equal(expected, seen);
    }

    [Fact]
    public void A_handler_stands_in_for_a_type_that_can_have_no_contract() =>
        Assert.Equal(
            "A,B\nutf-8,\n",
            JsonCsv.Serialize(
                new[] { new { A = Encoding.UTF8, B = (Encoding?)null } },
                With(ValueHandler.For<Encoding>((encoding, _) => encoding.WebName))
            )
        );

    [Fact]
    public void Extension_data_is_no_value_of_its_own() =>
        Assert.Equal(
            "ByKey,x\nh,1\n",
            JsonCsv.Serialize(
                new Places(),
                With(
                    ValueHandler.For<System.Collections.IDictionary>((_, _) => "h"),
                    ValueHandler.For<Encoding>((_, _) => 0)
                ) with
                {
                    Columns = ["ByKey", "x"],
                }
            )
        );

    [Fact]
    public void A_contract_changed_by_hand_is_kept()
    {
        var resolver = new DefaultJsonTypeInfoResolver();
        var type = (JsonTypeInfo<User>)resolver.GetTypeInfo(typeof(User), new() { TypeInfoResolver = resolver });
        type.Properties.Remove(type.Properties.Single(property => property.Name == "Hash"));
        Assert.Equal(
            "Name\n3\n",
            JsonCsv.Serialize(Ada, type, With(ValueHandler.For<string>((text, _) => text.Length)))
        );
    }

    [Fact]
    public void A_hooks_exception_comes_through_as_itself()
    {
        foreach (
            Exception own in new Exception[]
            {
                new JsonException("cycle"),
                new NotSupportedException(),
                new IOException(),
            }
        )
        {
            CsvOptions[] hooks =
            [
                With(ValueHandler.For<string>((_, _) => throw own)),
                With(ValueHandler.For(JsonValueKind.String, (_, _) => throw own)),
                new() { FormatCell = _ => throw own },
                new() { MapHeader = _ => throw own },
            ];
            Assert.All(hooks, options => Assert.Same(own, Record.Exception(() => JsonCsv.Serialize(Ada, options))));
        }
    }

    [Fact]
    public void Half_a_pair_from_a_handler_or_a_node_is_noted()
    {
        CsvOptions cutting = With(ValueHandler.For<string>((_, _) => "😀"[..1]));
        Assert.Contains("U+FFFD", Assert.Single(JsonCsv.Serialize(Ada, Stream.Null, cutting).Notes).Message);
        Assert.Single(JsonCsv.Serialize(new JsonObject { ["a"] = "😀"[..1] }, Stream.Null).Notes);
    }

    private static JsonSerializerOptions WithFields(JsonSerializerOptions given) => new(given) { IncludeFields = true };

    private static CsvOptions With(params ValueHandler[] handlers) => new() { Handlers = handlers };

    internal class Person : IPublic
    {
        public string Name { get; set; } = "Ada";
    }

    internal sealed class User : Person
    {
        public string Hash { get; set; } = "secret";
    }

    internal sealed class Admin : Person;

    [JsonDerivedType(typeof(Circle), "circle")]
    [JsonDerivedType(typeof(Square), "square")]
    internal class Shape;

    internal sealed class Circle : Shape
    {
        public int R { get; set; } = 1;
    }

    internal sealed class Square : Shape;

    internal sealed class NullAsWord : JsonConverter<string>
    {
        public override bool HandleNull => true;

        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString();

        public override void Write(Utf8JsonWriter writer, string? value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value ?? "none");
    }

    internal sealed class Everything
    {
        public readonly int Field = 3;

        public byte[] ReadOnlyBytes { get; } = [1];
        public List<int> ReadOnlyList { get; } = [1, 2];
        public int Zero { get; set; }
        public Guid? NoGuid { get; set; }
        public Uri? NoUri { get; set; }
        public string? NoText { get; set; }
        public Everything? Self { get; set; }
        public DayOfWeek Day { get; set; } = DayOfWeek.Friday;
        public Person Person { get; set; } = Ada;
        public object Boxed { get; set; } = new Circle();
        public Shape[] Shapes { get; set; } = [new Circle(), new Shape()];
        public Dictionary<string, IPublic> ByName { get; set; } = new() { ["firstKey"] = Ada };
        public Dictionary<TimeOnly, int> Times { get; set; } = new() { [new(1, 2, 3)] = 1, [new(1, 2, 4)] = 2 };

        [JsonConverter(typeof(NullAsWord))]
        public string? Worded { get; set; }

        [JsonConverter(typeof(JsonStringEnumConverter<DayOfWeek>))]
        public DayOfWeek? Named { get; set; } = DayOfWeek.Monday;

        [JsonConverter(typeof(JsonStringEnumConverter<DayOfWeek>))]
        public DayOfWeek? Unnamed { get; set; }

        [JsonNumberHandling(JsonNumberHandling.WriteAsString)]
        public int[] Quoted { get; set; } = [1];

        [JsonPropertyOrder(-1), JsonIgnore(Condition = JsonIgnoreCondition.Never)]
        public string? First { get; set; }

        [JsonExtensionData]
        public Dictionary<string, object> Rest { get; set; } = new() { ["moreData"] = 1 };
    }

    internal sealed class Places
    {
        [JsonPropertyName("n")]
        public int? Number { get; set; } = 1;
        public int[][] Grid { get; set; } =
        [
            [],
            [1, 2],
        ];
        public Dictionary<int, int> ByKey { get; set; } = new() { [7] = 1 };
        public List<Person> People { get; set; } = [new(), Ada];
        public Shape Shape { get; set; } = new Circle();
        public object Any { get; set; } = Encoding.UTF8;

        [JsonExtensionData]
        public Dictionary<string, object> Rest { get; set; } = new() { ["x"] = 1 };
    }

    [JsonSerializable(typeof(Everything))]
    [JsonSerializable(typeof(Places))]
    internal sealed partial class Known : JsonSerializerContext;
}
