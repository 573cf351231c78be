using System.Text;

namespace Rowan.Tests.Delivery;

public sealed class AppendedColumnsTests
{
    private static readonly string Nulls = string.Concat(Enumerable.Repeat("{\"id\":1,\"err\":null}\n", 200));

    [Theory]
    [InlineData("--rename", "err.code=code")]
    [InlineData("--exclude", "err.code")]
    [InlineData("--columns", "id,*.code")]
    public void What_made_a_table_can_be_appended_to_it(string option, string value)
    {
        string json = Nulls + """{"id":2,"err":{"code":5}}""";
        CsvOptions options = Calls.Flagged(option, value) with { ChunkSize = 30 };
        Assert.Equal(JsonCsv.ToCsv(json + json, options), Appended(JsonCsv.ToCsv(json, options), json, options));
    }

    [Fact]
    public void The_columns_of_the_whole_input_decide()
    {
        var options = new CsvOptions { MapHeader = name => name.Replace("err.", ""), ChunkSize = 30 };
        Assert.EndsWith("1,\n2,5\n", Appended("id,code\n", Nulls + """{"id":2,"err":{"code":5}}""", options));
        var error = Assert.Throws<RowanException>(() => Appended("id\n", Nulls + """{"late":1}""", options));
        Assert.Contains("\"err\", \"late\"", error.Message);
    }

    [Theory]
    [InlineData("--rename", "err.code=code", "id,code\n", "1,\n")]
    [InlineData("--exclude", "err.code", "id\n", "1\n")]
    public void A_null_parent_needs_no_column(string option, string value, string table, string added) =>
        Assert.Equal(table + added, Appended(table, """{"id":1,"err":null}""", Calls.Flagged(option, value)));

    private static string Appended(string table, string json, CsvOptions options)
    {
        var stream = new MemoryStream();
        stream.Write(Encoding.UTF8.GetBytes(table));
        JsonCsv.Append([Calls.SourceOf(json)], stream, options);
        return JsonCsv.TextOf(stream);
    }
}
