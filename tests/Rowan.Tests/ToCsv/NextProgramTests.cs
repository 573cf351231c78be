namespace Rowan.Tests.ToCsv;

/// <summary>Text that the program which opens the table would take for something else.</summary>
public sealed class NextProgramTests
{
    [Theory]
    [InlineData(@"\u0000=1+2", "guard", "'\0=1+2")]
    [InlineData(@"\u0000\u0000@SUM(A1)", "guard", "'\0\0@SUM(A1)")]
    [InlineData(@"\u0000a", "strict", "\0a")]
    [InlineData(@"\u0000", "strict", "\0")]
    [InlineData("＝1+1", "guard", "＝1+1")]
    [InlineData("＝1+1", "strict", "'＝1+1")]
    [InlineData("＠a", "strict", "'＠a")]
    [InlineData("ｱ", "strict", "ｱ")]
    [InlineData(@"\n=1+1", "strict", "\"'\n=1+1\"")]
    public void A_formula_is_guarded_in_cells_and_headers(string text, string mode, string expected) =>
        Assert.Equal($"{expected}\n{expected}\n", Calls.CsvOf($"{{\"{text}\":\"{text}\"}}", "--formulas", mode));

    [Theory]
    [InlineData(@"\u0000=1")]
    [InlineData(@"\n=1")]
    [InlineData("＝1")]
    public void The_guard_changes_nothing_in_a_lossless_table(string text)
    {
        string json = $"{{\"{text}\":\"{text}\"}}\n";
        string csv = Calls.CsvOf(json, "--lossless", "--formulas", "strict");
        Assert.Equal(json, JsonCsv.ToJson(csv, new ToJsonOptions { Lossless = true, Ndjson = true }));
    }

    [Fact]
    public void A_row_never_ends_a_database_load() =>
        Assert.Equal("\"\\.\"\n\"\\.\"\na\n", Calls.CsvOf("""[{"\\.":"\\."},{"\\.":"a"}]"""));

    [Theory]
    [InlineData("--null", "NULL", "\"NULL\"", "1,\"NULL\"\n2,NULL\n3,\n")]
    [InlineData("--null", "NULL", "[\"N\\u0055LL\"]", "1,\"NULL\"\n2,NULL\n3,\n")]
    [InlineData("--null", "-999", "-999", "1,\"-999\"\n2,-999\n3,\n")]
    [InlineData("--missing", "NA", "\"NA\"", "1,\"NA\"\n2,\n3,NA\n")]
    public void A_value_equal_to_a_marker_is_quoted(string option, string marker, string value, string rows) =>
        Assert.Equal(
            "id,v\n" + rows,
            Calls.CsvOf($$"""[{"id":1,"v":{{value}}},{"id":2,"v":null},{"id":3}]""", option, marker)
        );
}
