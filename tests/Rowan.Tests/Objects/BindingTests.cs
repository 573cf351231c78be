using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rowan.Tests.Objects;

/// <summary>Rows become objects, with the type deciding what each column holds.</summary>
public sealed partial class BindingTests
{
    private static readonly JsonSerializerOptions Snake = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    [Theory]
    [InlineData("Name,Active\nAda,true\nBo,ture\n", 3, 4, "Active", "\"ture\"")]
    [InlineData("Name,Active\n\"A\nda\",1\nBo,\n", 4, 4, "Active", "is empty")]
    public void An_error_has_the_line_the_column_and_the_text(
        string csv,
        int line,
        int place,
        string column,
        string text
    )
    {
        RowanException error = Assert.Throws<RowanException>(() => JsonCsv.Deserialize<Flagged>(csv).ToList());
        Assert.Equal((line, place, column), (error.Line, error.Column, error.Path));
        Assert.Contains(text, error.Message);
    }

    [Theory]
    [InlineData("Id,Lines.Sku,Lines.Count\n1,a,1\n1,b,x\n", 3, "Lines.Count", "x")]
    [InlineData("Id,Marks\n1,1;2\n2,3;four\n", 3, "Marks", "3;four")]
    [InlineData("Id,Marks\n1,\"[1,true]\"\n", 2, "Marks", "[1,true]")]
    [InlineData("Id,Lines\n1,oops\n", 2, "Lines", "oops")]
    [InlineData("Id,Code\n1,#1\n2,#x\n", 3, "Code", "#x")]
    [InlineData("Id\n99999999999\n", 2, "Id", "99999999999")]
    public void So_has_one_in_a_list_in_JSON_text_or_from_a_converter(string csv, int line, string column, string text)
    {
        List<BadRow> bad = [];
        _ = JsonCsv.Deserialize<Order>(csv, new ToJsonOptions { OnBadRow = bad.Add }).ToList();
        Assert.Equal((line, column, text), (Assert.Single(bad).Line, bad[0].Column, bad[0].Text));
    }

    [Fact]
    public void Bad_rows_are_collected_and_their_whole_records_skipped()
    {
        const string Csv = "Id,Lines.Sku,Lines.Count\n1,a,1\n1,b,x\n2,c,2\n3,d,3\n3,e,4,5\n4,f,6\n";
        List<BadRow> bad = [];
        Report? report = null;
        var orders = JsonCsv.Deserialize<Order>(Csv, new ToJsonOptions { OnBadRow = bad.Add }, onReport: r =>
            report = r
        );
        Assert.Equal([2, 4], orders.Select(order => order.Id));
        Assert.Equal([3, 6], bad.Select(row => row.Line));
        Assert.Equal(["1", "b", "x"], bad[0].Cells);
        Assert.Equal((2, 6), (report!.Records, report.Rows));
        Assert.Contains(report.Notes, note => note.Message.StartsWith("skipped 2 records", StringComparison.Ordinal));

        bad.Clear();
        var flagged = JsonCsv.Deserialize<Flagged>(
            "Name,Active\na,?\nb,no\nc,1,2\n",
            new ToJsonOptions { OnBadRow = bad.Add }
        );
        Assert.Equal([new("b", false)], flagged);
        Assert.Equal(["Active", null], bad.Select(row => row.Column));
    }

    [Theory]
    [InlineData("First Name,last-name,AGE,geo.lat")]
    [InlineData("first_name,Last Name,age,Geo.Lat")]
    [InlineData(@"FirstName,Family name,Age,geo\.lat")]
    public void Headers_match_in_any_spelling_and_under_any_contract(string header)
    {
        string csv = $"{header}\nAda,007,36,1.5\n";
        Assert.All(
            [
                JsonCsv.Deserialize<Person>(csv).Single(),
                JsonCsv.Deserialize<Person>(csv, null, Snake).Single(),
                JsonCsv.Deserialize(csv, BindingTypes.Default.Person).Single(),
            ],
            person =>
                Assert.Equal(("Ada", "007", 36, 1.5), (person.FirstName, person.LastName, person.Age, person.Latitude))
        );
    }

    [Fact]
    public void Tuples_scalars_and_dictionaries_bind()
    {
        Assert.Equal([("01", 2)], JsonCsv.Deserialize<(string, int)>("Item2,Item1\n2,01\n"));
        Assert.Equal([("01", 2)], JsonCsv.Deserialize<(string Code, int Count)>("code,count\n01,2\n"));
        Assert.Equal([1, 2], JsonCsv.Deserialize<int>("n\n1\n2\n"));
        Assert.Equal(["a;b", "c;d"], JsonCsv.Deserialize<string>("value\na;b\nc;d\n"));
        Assert.Equal("1", JsonCsv.Deserialize<Dictionary<string, string>>("a.b,c\n1,2\n").Single()["a.b"]);
    }

    [Fact]
    public void What_the_type_leaves_open_is_as_in_JSON()
    {
        const string Csv = "a.0,a.1,b.c,zip,t,g.x\n1,2,true,01,x;y,1\n1,2,true,01,x;y,2\n3,,,12,,\n";
        var options = new ToJsonOptions
        {
            Split = ["t"],
            Group = ["g"],
            Ndjson = true,
        };
        Assert.Equal(
            JsonCsv.ToJson(Csv, options),
            string.Concat(JsonCsv.Deserialize<JsonElement>(Csv, options).Select(record => record.GetRawText() + "\n"))
        );
        Assert.Equal(
            2,
            JsonCsv.Deserialize<Extended>("Id,more.x\n1,2\n").Single().Rest!["more"].GetProperty("x").GetInt32()
        );
        var hooked = new ToJsonOptions
        {
            ParseValue = cell => cell.Column == "Active" ? cell.Text == "ja" : cell.Default,
        };
        Assert.Equal([new("1", true)], JsonCsv.Deserialize<Flagged>("Name,Active\n1,ja\n", hooked));
    }

    [Fact]
    public void What_is_left_unmatched_is_reported_or_refused()
    {
        const string Csv = "Name,Colour,name\nAda,red,x\n";
        Report? report = null;
        Assert.Equal([new("Ada", false)], JsonCsv.Deserialize<Flagged>(Csv, onReport: given => report = given));
        Assert.Equal(["Colour", "name"], report!.UnmatchedColumns);
        Assert.Equal(["Active"], report.UnmatchedMembers);
        Assert.Equal(2, report.Notes.Count);

        var strict = new ToJsonOptions { StrictHeader = true };
        var closed = new JsonSerializerOptions { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow };
        Assert.Contains("Colour", ErrorOf(JsonCsv.Deserialize<Flagged>(Csv, strict)));
        Assert.Contains("Colour", ErrorOf(JsonCsv.Deserialize<Flagged>(Csv, null, closed)));
        Assert.Contains("Active", ErrorOf(JsonCsv.Deserialize<Flagged>("Name\nAda\n", strict)));
        Assert.Contains("no column matches", ErrorOf(JsonCsv.Deserialize<Flagged>("x,y\n1,2\n")));
        Assert.Contains("requires", ErrorOf(JsonCsv.Deserialize<Extended>("x,y\n1,2\n")));
        Assert.Empty(JsonCsv.Deserialize<Flagged>("", strict));
    }

    [Fact]
    public void A_column_with_no_member_still_tells_records_apart() =>
        Assert.Equal(
            [
                ["a", "b"],
                ["c"],
            ],
            JsonCsv
                .Deserialize<Order>("Id,Shop,Lines.Sku,Lines.Note\n1,x,a,p\n1,x,b,q\n1,y,c,r\n")
                .Select(order => order.Lines.Select(line => line.Sku).ToArray())
        );

    [Fact]
    public void Cells_follow_the_culture_and_the_formats()
    {
        var german = new ToJsonOptions { Culture = CultureInfo.GetCultureInfo("de-DE") };
        var expected = new Payment(1234.5m, new DateOnly(2031, 4, 5), true, DayOfWeek.Friday);
        Assert.Equal(
            [expected],
            JsonCsv.Deserialize<Payment>("Sum;Day;Paid;On\n1.234,50 €;05.04.2031;Yes;friday\n", german)
        );
        Assert.Equal([expected], JsonCsv.Deserialize<Payment>("Sum;Day;Paid;On\n1234,5;2031-04-05 00:00:00;1;5\n"));
        Assert.Equal(
            [expected],
            JsonCsv.Deserialize<Payment>(
                "Sum,Day,Paid,On\n 1234.5,05/04/2031,Y,Friday\n",
                new ToJsonOptions { DateTimeFormats = ["dd/MM/yyyy"] }
            )
        );
        Assert.Equal([BigInteger.Pow(10, 30)], JsonCsv.Deserialize<BigInteger>($"n\n1{new string('0', 30)}\n"));
    }

    [Theory]
    [InlineData("de-DE", "Sum;Paid\n1.5;1\n")]
    [InlineData("de-DE", "Sum;Paid\n0.500;1\n")]
    [InlineData("en-US", "Sum;Paid\n1,5;1\n")]
    [InlineData("en-GB", "Day;Paid\n1/2;1\n")]
    [InlineData(null, "Sum;Paid\n1,5;1\n2.155;1\n")]
    [InlineData(null, "Sum,Paid\n\"1,234\",1\n")]
    [InlineData(null, "Day,Paid\n05/04/2031,1\n")]
    [InlineData(null, "Day,Paid\n2031-04-05T10:00:00,1\n")]
    [InlineData(null, "On,Paid\n\"Monday, Tuesday\",1\n")]
    public void A_cell_that_could_be_misread_is_refused(string? culture, string csv)
    {
        var options = new ToJsonOptions { Culture = culture is null ? null : CultureInfo.GetCultureInfo(culture) };
        Assert.Contains("is not", ErrorOf(JsonCsv.Deserialize<Payment>(csv, options)));
    }

    [Fact]
    public async Task The_first_item_comes_before_the_input_is_read()
    {
        byte[] csv = Encoding.UTF8.GetBytes(
            "Id,Lines.Sku\n" + string.Concat(Enumerable.Range(0, 300_000).Select(id => $"{id / 2},sku\n"))
        );
        using var input = new MemoryStream(csv);
        Assert.Equal(2, JsonCsv.Deserialize<Order>(input).First().Lines.Count);
        Assert.InRange(input.Position, 1, csv.Length / 10);

        input.Position = 0;
        await JsonCsv.DeserializeAsync<Order>(new AsyncOnlyStream(input)).FirstAsync();
        Assert.InRange(input.Position, 1, csv.Length / 10);
    }

    [Fact]
    public void Derived_types_and_lists_with_no_setter_come_back()
    {
        Shape[] shapes = [new Circle(1), new Label("007")];
        Assert.Equal(shapes, JsonCsv.Deserialize<Shape>(JsonCsv.Serialize(shapes)));
        Assert.Equal(["a", "b"], JsonCsv.Deserialize<Basket>("Tags\na;b\nc;d\n").First().Tags);
    }

    private static string ErrorOf<T>(IEnumerable<T> items) =>
        Assert.Throws<RowanException>(() => items.ToList()).Message;

    internal sealed record Flagged(string Name, bool Active);

    internal sealed record Payment(decimal Sum, DateOnly Day, bool Paid, DayOfWeek On);

    internal sealed record Line(string Sku, int Count);

    internal sealed record Order(
        int Id,
        List<Line> Lines,
        int[] Marks,
        [property: JsonConverter(typeof(HashCode))] int Code
    );

    [JsonDerivedType(typeof(Circle), "circle")]
    [JsonDerivedType(typeof(Label), "label")]
    internal abstract record Shape;

    internal sealed record Circle(int Radius) : Shape;

    internal sealed record Label(string Text) : Shape;

    internal sealed class Basket
    {
        public List<string> Tags { get; } = ["stale"];
    }

    internal sealed class Extended
    {
        public required int Id { get; init; }

        [JsonExtensionData]
        public Dictionary<string, JsonElement>? Rest { get; set; }
    }

    internal sealed class Person
    {
        public int Age = -1;

        public string? FirstName { get; init; }

        [Display(Name = "Family name")]
        public string? LastName { get; set; }

        [JsonPropertyName("geo.lat")]
        public double Latitude { get; set; }
    }

    internal sealed class HashCode : JsonConverter<int>
    {
        public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            int.Parse(reader.GetString().AsSpan(1), CultureInfo.InvariantCulture);

        public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) =>
            writer.WriteStringValue($"#{value}");
    }

    [JsonSerializable(typeof(Person))]
    internal sealed partial class BindingTypes : JsonSerializerContext;
}
