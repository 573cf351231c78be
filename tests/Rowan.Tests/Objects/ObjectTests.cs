using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Rowan.Tests.Objects;

public sealed partial class ObjectTests
{
    private const string Expected = "no,Day,Lines.Sku\n1,Monday,é\n1,Monday,b\n";

    private static readonly Order[] Orders = [new(1, DayOfWeek.Monday, [new("é"), new("b")])];
    private static readonly CsvOptions WithIdleHandler = new()
    {
        Handlers = [ValueHandler.For<Guid>((_, _) => "unused")],
    };

    [Fact]
    public void Every_kind_of_value_converts()
    {
        Assert.All(
            [
                JsonCsv.Serialize(Orders),
                JsonCsv.Serialize(Orders.ToList(), Types.Default.ListOrder),
                JsonCsv.Serialize(Orders.Select(order => order), Types.Default.Order),
                JsonCsv.Serialize(Orders[0]),
                JsonCsv.Serialize(Orders, WithIdleHandler),
                JsonCsv.Serialize(Orders, Types.Default.Order, WithIdleHandler),
                JsonCsv.ToCsv(JsonSerializer.SerializeToElement(Orders)),
                JsonCsv.ToCsv(JsonSerializer.SerializeToNode(Orders)),
            ],
            csv => Assert.Equal(Expected, csv)
        );
        Assert.Equal(
            "a,b.c\n1,NaN\n",
            JsonCsv.Serialize(new Dictionary<string, object> { ["a"] = 1, ["b"] = new { c = double.NaN } })
        );
        Assert.Equal("value\nx\n", JsonCsv.Serialize("x"));
        Assert.Equal("first_name\nAda\n", JsonCsv.Serialize(new { FirstName = "Ada" }, null, Snake));
    }

    [Fact]
    public void A_string_cut_inside_a_character_earns_a_note()
    {
        static IReadOnlyList<Note> NotesFor(params object[] items) => JsonCsv.Serialize(items, Stream.Null).Notes;

        Assert.Empty(NotesFor("😀", "\uFFFD", @"\uFFFD", @"\"));
        Assert.EndsWith(
            "U+FFFD, first in item 2.",
            Assert.Single(NotesFor("a", new { Text = "😀"[..1] }, "😀"[1..])).Message
        );
        Assert.Single(NotesFor(new Dictionary<string, int> { [@"\" + "😀"[..1]] = 1 }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_cycle_is_a_clear_error(bool hasHandlers)
    {
        var link = new Link();
        link.Next = link;
        Assert.Contains(
            "item 2",
            Assert
                .Throws<RowanException>(() =>
                    JsonCsv.Serialize(new[] { new Link(), link }, hasHandlers ? WithIdleHandler : null)
                )
                .Message
        );
        Assert.Contains(
            "cycle",
            Assert.Throws<RowanException>(() => JsonCsv.Serialize(link, hasHandlers ? WithIdleHandler : null)).Message
        );
    }

    [Fact]
    public void A_type_handler_gets_the_value_its_place_and_its_parent()
    {
        var value = new
        {
            When = new DateOnly(2031, 4, 5),
            Files = new[] { new byte[] { 1, 255 } },
            Lazy = (Func<int>)(() => 7),
            Any = (object)new Line("x"),
        };
        var options = new CsvOptions
        {
            Handlers =
            [
                ValueHandler.For<DateOnly>(
                    (date, place) => $"{place.Key} {date.Year} {ReferenceEquals(place.Parent, value)}"
                ),
                ValueHandler.For<byte[]>((bytes, place) => $"{place.Index}:{Convert.ToHexString(bytes)}"),
                ValueHandler.For<Func<int>>((call, _) => call()),
                ValueHandler.For<Line>((line, _) => new JsonObject { ["code"] = line.Sku }),
            ],
        };
        Assert.Equal("When,Files,Lazy,Any.code\nWhen 2031 True,0:01FF,7,x\n", JsonCsv.Serialize(value, options));
        Assert.Contains("ValueHandler", Assert.Throws<RowanException>(() => JsonCsv.Serialize(value)).Message);
    }

    [Fact]
    public void A_kind_handler_works_on_text() =>
        Assert.Equal(
            "a,t,unit\n2.50kg,x0;x1,kg\n",
            JsonCsv.ToCsv(
                """{"a":2.50,"t":[null,null],"unit":"kg"}""",
                new CsvOptions
                {
                    Handlers =
                    [
                        ValueHandler.For(JsonValueKind.Number, (number, place) =>
                            number.GetRawText() + ((JsonElement)place.Parent!).GetProperty("unit")
                        ),
                        ValueHandler.For(JsonValueKind.Null, (_, place) => $"x{place.Index}"),
                    ],
                }
            )
        );

    [Fact]
    public void Cells_and_headers_have_hooks() =>
        Assert.Equal(
            "C,B,A\n?,'=x,-1\n3,?,?\n",
            JsonCsv.ToCsv(
                """[{"a":1,"b":"x"},{"c":3}]""",
                new CsvOptions
                {
                    FormatCell = cell =>
                        cell.Kind == JsonValueKind.Undefined ? "?"
                        : cell.Column == "a" ? "-" + cell.Json
                        : cell.Column == "b" ? "=" + cell.Text
                        : null,
                    MapHeader = header => header.ToUpperInvariant(),
                    HeaderComparer = Comparer<string>.Create((one, other) => string.CompareOrdinal(other, one)),
                    Formulas = Formulas.Strict,
                }
            )
        );

    [Fact]
    public async Task A_sequence_is_disposed_when_the_conversion_fails()
    {
        bool isDisposed = false;
        async IAsyncEnumerable<object> Endless()
        {
            try
            {
                for (int number = 0; ; number++)
                {
                    await Task.Yield();
                    yield return new Dictionary<string, int> { [$"k{number}"] = 1 };
                }
            }
            finally
            {
                isDisposed = true;
            }
        }

        await Assert.ThrowsAsync<RowanException>(() =>
            JsonCsv.SerializeAsync(Endless(), Stream.Null, new CsvOptions { MaxColumns = 5, ChunkSize = 100 })
        );
        Assert.True(isDisposed);
    }

    [Fact]
    public async Task A_million_objects_go_through_a_real_response()
    {
        const int Count = 1_000_000;
        int enumerations = 0;
        async IAsyncEnumerable<Line> Lines()
        {
            enumerations++;
            for (int number = 0; number < Count; number++)
            {
                if (number % 10_000 == 0)
                    await Task.Yield();
                yield return new Line(number.ToString(CultureInfo.InvariantCulture));
            }
        }

        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        await using WebApplication app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        app.MapGet("/", async (HttpContext context) =>
        {
            await JsonCsv.SerializeAsync(
                Lines(),
                context.Response.Body,
                Types.Default.Line,
                cancellationToken: context.RequestAborted
            );
        });
        await app.StartAsync();

        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
        using var reader = new StreamReader(await client.GetStreamAsync(app.Urls.Single()));
        Assert.Equal("Sku", await reader.ReadLineAsync());
        int rows = 0;
        for (; await reader.ReadLineAsync() is { } row; rows++)
            Assert.Equal(rows, int.Parse(row, CultureInfo.InvariantCulture));
        Assert.Equal((Count, 1), (rows, enumerations));
    }

    private static JsonSerializerOptions Snake { get; } =
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    internal sealed record Line(string Sku);

    internal sealed record Order(
        [property: JsonPropertyName("no")] int Id,
        [property: JsonConverter(typeof(JsonStringEnumConverter<DayOfWeek>))] DayOfWeek Day,
        Line[] Lines,
        [property: JsonIgnore] string Secret = "s"
    );

    internal sealed class Link
    {
        public Link? Next { get; set; }
    }

    [JsonSerializable(typeof(List<Order>))]
    internal sealed partial class Types : JsonSerializerContext;
}
