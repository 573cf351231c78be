using System.Text.Json;
using Rowan.Compat;

namespace Rowan.Tests.Compat;

public sealed class StandInTests
{
    [Theory]
    [InlineData("""[{"a":[{"b":1},{},{"b":2}],"z":1,"e":[],"n":null}]""", "{}", "a.b,z,n\n1,,\n2,1,")]
    [InlineData(
        """[{"a":[{"b":1},{"b":2}],"z":1,"c":[{"d":1},{"d":2}]}]""",
        """{"fillTopRow":true}""",
        "a.b,z,c.d\n1,1,1\n2,,2"
    )]
    [InlineData(
        """[{"i":1,"a":[{"b":1},{"b":2}],"c":[{"d":1},{"d":2}]}]""",
        """{"fillGaps":true}""",
        "i,a.b,c.d\n1,1,\n1,2,1\n1,,2"
    )]
    [InlineData(
        """[{"u":{"x":1},"r":[[1,2],[3]]},{"u":{"y":"=1"}}]""",
        """{"forceTextDelimiter":true}""",
        "\"u.x\",\"r\",\"u.y\"\n\"1\",\"1;2;3\",\n,,\"=1\""
    )]
    [InlineData(
        """[{"a":{"b":1},"c":2}]""",
        """{"headers":["m/c","x"],"rename":["C"],"mainPathItem":"m","headerPathString":"/"}""",
        "C,x,m/a/b\n2,,1"
    )]
    [InlineData("""{"a":[{"b":1,"c":3},{"c":4,"b":2}],"n":null}""", "{}", "a.b,1\na.c,3\na.c,4\na.b,2\nn,")]
    public void Jsonexport_gives(string json, string options, string expected) =>
        Assert.Equal(expected, JsonExport.Convert(json, JsonExportOptions.Parse(options) with { EndOfLine = "\n" }));

    [Theory]
    [InlineData(
        """[{"a":null},{"a":{"b":1}},{"a":5},{"z":[]}]""",
        "{}",
        "a,a.b,z\nnull,null,undefined\n\"{\"\"b\"\":1}\",1,undefined\n5,undefined,undefined\nundefined,null,[]"
    )]
    [InlineData(
        """[{"a":[1,2],"c":[{"x":1},{"y":2}],"e":[]}]""",
        """{"unwindArrays":true,"emptyFieldValue":"-"}""",
        "a,c.x,e,c.y\n1,1,-,-\n1,-,-,2\n2,1,-,-\n2,-,-,2"
    )]
    [InlineData(
        """[{"s":[{"x":null},{"x":1,"k":{"p":2}},{"k":{"p":3}}]},{"s":[]}]""",
        """{"expandArrayObjects":true}""",
        "s.x,s.k.p\n1,\"[2,3]\"\n,"
    )]
    [InlineData(
        """[{"o":[{"n":1},{}],"u":{"v":1},"t":[5,6]}]""",
        """{"keys":[{"field":"o.n","title":"N"},"u","t.1"]}""",
        "N,u,t.1\n\"[1,null]\",\"{\"\"v\"\":1}\",6"
    )]
    [InlineData(
        """[{"ab":1,"a":{"b":1},"xa":true,"n":1234.5,"k.k":[" =x"]}]""",
        """{"excludeKeys":["a"],"sortHeader":true,"wrapBooleans":true,"useLocaleFormat":false,"preventCsvInjection":true}""",
        "k\\.k,n,xa\n\"[\"\"x\"\"]\",1234.5,\"true\""
    )]
    public void Json2csv_gives(string json, string options, string expected) =>
        Assert.Equal(expected, Json2Csv.Convert(json, Json2CsvOptions.Parse(options)));

    [Fact]
    public void Csv2json_types_each_cell() =>
        Assert.Equal(
            "[\n{\"a\":\"007\",\"b\":{\"c\":9007199254740993}},\n{\"a\":null,\"b\":{}},\n{\"a\":\"\",\"b\":{\"c\":\"TRUE\"}}\n]\n",
            Csv2Json.Convert(
                "a;b.c~007;9007199254740993~null;undefined~;TRUE;extra",
                Csv2JsonOptions.Parse("""{"delimiter":{"field":";","eol":"~"}}""")
            )
        );

    [Fact]
    public async Task Functions_are_delegates()
    {
        var export = new JsonExportOptions
        {
            EndOfLine = "\n",
            MapHeaders = header => header + "!",
            UndefinedString = "U",
            TypeHandlers = [ValueHandler.For(JsonValueKind.Number, (_, _) => null)],
        };
        Assert.Equal("a!\nU", JsonExport.Convert("""[{"a":1}]""", export));
        Assert.Equal(
            "a,b\n<1>,x",
            Json2Csv.Convert(
                """[{"a":1,"b":"x"}]""",
                new Json2CsvOptions { ParseValue = cell => cell.Kind == JsonValueKind.Number ? $"<{cell.Text}>" : null }
            )
        );

        var output = new MemoryStream();
        await Json2Csv.ConvertAsync(
            Source.FromObjects(new { d = new DateTimeOffset(2031, 4, 5, 9, 0, 0, TimeSpan.FromHours(9)) }),
            new AsyncOnlyStream(output),
            new Json2CsvOptions { UseDateIso8601Format = true }
        );
        Assert.Equal("d\n2031-04-05T00:00:00.000Z", JsonCsv.TextOf(output));
    }

    [Theory]
    [InlineData("""{"delimiter":{"feld":";"}}""", "Did you mean field?")]
    [InlineData("""{"sortHeader":"yes"}""", "true or false")]
    [InlineData("""{"parseValue":"f"}""", "delegate")]
    [InlineData("{", "JSON object")]
    public void Bad_options_are_refused(string options, string text) =>
        Assert.Contains(text, Assert.Throws<ArgumentException>(() => Json2CsvOptions.Parse(options)).Message);
}
