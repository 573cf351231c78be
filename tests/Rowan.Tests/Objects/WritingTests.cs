using System.ComponentModel.DataAnnotations;
using System.Data;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rowan.Tests.Objects;

/// <summary>What a type says of its columns, and the types whose properties are not their data.</summary>
public sealed partial class WritingTests
{
    private static readonly JsonSerializerOptions Web = new(JsonSerializerDefaults.Web);

    [Fact]
    public void Big_integers_and_groupings_give_their_data()
    {
        Assert.Equal(
            "A,B\n1000000000000000000000,\n",
            JsonCsv.Serialize(new { A = BigInteger.Pow(10, 21), B = (BigInteger?)null })
        );
        Item[] items = [new("a", 1), new("b", 2), new("a", 3)];
        const string Grouped = "Key,Items.Name,Items.Count\na,a,1\na,a,3\nb,b,2\n";
        Assert.Equal(Grouped, JsonCsv.Serialize(items.GroupBy(item => item.Name)));
        Assert.Equal(Grouped, JsonCsv.Serialize((object)items.ToLookup(item => item.Name)));
        Assert.Equal(
            Grouped,
            JsonCsv.Serialize(items.GroupBy(item => item.Name), WritingTypes.Default.IGroupingStringItem)
        );
        Assert.Equal(
            "key,items\nb,2\n",
            JsonCsv.Serialize(items.GroupBy(item => item.Name, item => item.Count).Last(), null, Web)
        );
    }

    [Fact]
    public void Tables_views_rows_and_sets_give_their_data()
    {
        using var table = new DataTable("t");
        table.Columns.Add("id", typeof(int));
        table.Columns.Add("a.b", typeof(string));
        Assert.Equal("id,a.b\n", JsonCsv.Serialize(table));
        table.Rows.Add(1, "x");
        table.Rows.Add(2, DBNull.Value);
        Assert.All(
            [
                JsonCsv.Serialize(table),
                JsonCsv.Serialize(table.Rows),
                JsonCsv.Serialize(table.Select()),
                JsonCsv.Serialize(table.CreateDataReader()),
            ],
            csv => Assert.Equal("id,a.b\n1,x\n2,\n", csv)
        );
        Assert.Equal("id,a.b\n2,\n", JsonCsv.Serialize(new DataView(table) { RowFilter = "id > 1" }));
        Assert.Equal("t.id,t.a.b\n1,x\n2,\n", JsonCsv.Serialize(new DataSet { Tables = { table } }));
        var doubling = new CsvOptions { Handlers = [ValueHandler.For<int>((id, _) => 2 * id)] };
        Assert.Equal("id,a.b\n2,x\n4,\n", JsonCsv.Serialize(table, doubling));
    }

    [Fact]
    public void An_empty_list_has_its_types_header()
    {
        Assert.Equal("Name,Count\n", JsonCsv.Serialize(new List<Item>()));
        Assert.Equal("Name,Count\n", JsonCsv.Serialize(new List<Item>(), WritingTypes.Default.Item));
        Assert.Equal(
            "name;orders.id;orders.buyer\n",
            JsonCsv.Serialize(new List<Buyer>(), new CsvOptions { Delimiter = ";" }, Web)
        );
        Assert.Equal("", JsonCsv.Serialize(new List<object>()));
    }

    [Fact]
    public void A_null_record_is_written_alike_from_a_list_and_a_lazy_sequence()
    {
        Item?[] items = [new("a", 1), null];
        string expected = JsonCsv.ToCsv(JsonSerializer.Serialize(items));
        Assert.All([JsonCsv.Serialize(items), JsonCsv.Serialize(items.Select(item => item))], csv =>
            Assert.Equal(expected, csv)
        );
    }

    [Fact]
    public void A_schema_from_a_type_fixes_the_header_and_follows_display_attributes()
    {
        Invoice[] invoices = [new(-1.5m, new DateOnly(2031, 4, 5), Stage.InProgress, null, null, "s")];
        const string Expected = "Due on,Total,Stage,Remark,Item.Name,Item.Count\n05/04/2031,-1.50,In progress,none,,\n";
        var options = new CsvOptions
        {
            Schema = Schema.For<Invoice>(),
            EnumNames = true,
            Formulas = Formulas.Strict,
        };
        Assert.Equal(Expected, JsonCsv.Serialize(invoices, options));
        Assert.Equal(Expected, JsonCsv.Serialize(invoices, options with { FormatCell = _ => null }));
        Assert.Equal(
            Expected,
            JsonCsv.Serialize(
                invoices,
                WritingTypes.Default.Invoice,
                options with
                {
                    Schema = Schema.For(WritingTypes.Default.Invoice),
                }
            )
        );
        Assert.Contains(
            "05.04.2031,\"-1,50\"",
            JsonCsv.Serialize(invoices, options with { Culture = CultureInfo.GetCultureInfo("de-DE") })
        );
        Assert.Equal([invoices[0] with { Secret = null }], JsonCsv.Deserialize<Invoice>(Expected));
        Assert.Equal("Sum,Due,Stage,Remark,Item,Secret\n-1.5,2031-04-05,0,,,s\n", JsonCsv.Serialize(invoices));
        Assert.Throws<ArgumentException>(() => Schema.For<List<Item>>());
        Assert.Contains("Orders.Buyer", Assert.Single(Schema.For<Buyer>().Notes).Message);
    }

    [Fact]
    public void Enums_are_written_by_name_if_asked()
    {
        var value = new
        {
            A = DayOfWeek.Friday,
            B = (DayOfWeek?)DayOfWeek.Monday,
            C = (DayOfWeek)9,
            D = new[] { Stage.InProgress },
        };
        Assert.Equal(
            "A,B,C,D\nFriday,Monday,9,InProgress\n",
            JsonCsv.Serialize(value, new CsvOptions { EnumNames = true })
        );
    }

    [Fact]
    public void Fields_are_written_under_any_options()
    {
        Assert.Equal("item1,item2\na,1\n", JsonCsv.Serialize(new[] { ("a", 1) }, null, Web));
        Assert.Equal("id\n1\n", JsonCsv.Serialize(new[] { new Clashing() }, null, Web));
    }

    [Fact]
    public void A_member_that_is_left_out_is_not_visited()
    {
        var buyer = new Buyer("Ada", []);
        buyer.Orders.AddRange([new Purchase(1, buyer), new Purchase(2, buyer)]);
        const string Expected = "Name,Orders.Id\nAda,1\nAda,2\n";
        CsvOptions[] ways =
        [
            new() { Exclude = ["Orders.Buyer"] },
            new() { Exclude = ["*.Buyer"], Handlers = [ValueHandler.For<Guid>((_, _) => 0)] },
            new() { Columns = ["Name", "Orders.Id"] },
        ];
        Assert.All(ways, options => Assert.Equal(Expected, JsonCsv.Serialize(new[] { buyer }, options)));
        Assert.All(ways, options => Assert.Empty(JsonCsv.Serialize(new[] { buyer }, Stream.Null, options).Notes));
        Assert.Equal(
            "Id,Buyer.Name\n1,Ada\n2,Ada\n",
            JsonCsv.Serialize(
                buyer.Orders,
                WritingTypes.Default.Purchase,
                new CsvOptions { Exclude = ["Buyer.Orders"] }
            )
        );
    }

    [Fact]
    public void Leaving_out_a_name_touches_no_other_path()
    {
        var item = new Item("x", 1);
        var value = new
        {
            Name = "n",
            Child = item,
            ByKey = new Dictionary<string, Item> { ["k"] = item },
            List = new[] { item },
            Own = new Wrapped(item),
        };
        foreach (ArrayMode mode in Enum.GetValues<ArrayMode>())
        {
            var options = new CsvOptions { Exclude = ["Name", "ByKey.Name", "List.Count"], Arrays = mode };
            Assert.Equal(JsonCsv.ToCsv(JsonSerializer.Serialize(value), options), JsonCsv.Serialize(value, options));
        }
    }

    [Fact]
    public async Task Readers_and_writers_of_text_stand_in_for_streams()
    {
        Item[] items = [.. Enumerable.Range(0, 9000).Select(count => new Item("é😀", count))];
        string csv = JsonCsv.Serialize(items);
        using StringWriter plain = new(),
            later = new(),
            json = new(),
            back = new();
        JsonCsv.Serialize(items, plain);
        await JsonCsv.SerializeAsync(items.ToAsyncEnumerable(), later, WritingTypes.Default.Item);
        await JsonCsv.ToJsonAsync(new StringReader(csv), json);
        JsonCsv.ToCsv(new StringReader(json.ToString()), back);
        Assert.All([plain, later, back], writer => Assert.Equal(csv, writer.ToString()));
        Assert.Equal(items, JsonCsv.Deserialize<Item>(new StringReader(csv)));
        Assert.Throws<ArgumentNullException>(() => JsonCsv.ToCsv(Source.FromText("1"), null!));

        using var file = new MemoryStream();
        JsonCsv.Serialize(items[..1], new StreamWriter(file, Encoding.UTF8), CsvOptions.Excel);
        Assert.Equal("\uFEFFName,Count\r\né😀,0\r\n", Encoding.UTF8.GetString(file.ToArray()));
    }

    internal enum Stage
    {
        [Display(Name = "In progress")]
        InProgress,
    }

    internal sealed record Item(string Name, int Count);

    internal sealed record Buyer(string Name, List<Purchase> Orders);

    internal sealed record Purchase(int Id, Buyer Buyer);

    internal sealed record Invoice(
        [property: Display(Name = "Total"), DisplayFormat(DataFormatString = "{0:F2}")] decimal Sum,
        [property: Display(Name = "Due on", Order = 1), DisplayFormat(DataFormatString = "{0:dd/MM/yyyy}")]
            DateOnly Due,
        Stage? Stage,
        [property: DisplayFormat(NullDisplayText = "none")] string? Remark,
        Item? Item,
        [property: Display(AutoGenerateField = false)] string? Secret
    );

    [JsonConverter(typeof(ThroughElement))]
    internal sealed record Wrapped(Item Item);

    internal sealed class Clashing
    {
        public int id = 1;

        public int Id => id;
    }

    internal sealed class ThroughElement : JsonConverter<Wrapped>
    {
        public override Wrapped Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(JsonSerializer.Deserialize<Item>(ref reader, options)!);

        public override void Write(Utf8JsonWriter writer, Wrapped value, JsonSerializerOptions options) =>
            JsonSerializer.SerializeToElement(value.Item, options).WriteTo(writer);
    }

    [JsonSerializable(typeof(Invoice))]
    [JsonSerializable(typeof(Purchase))]
    [JsonSerializable(typeof(IGrouping<string, Item>))]
    internal sealed partial class WritingTypes : JsonSerializerContext;
}
