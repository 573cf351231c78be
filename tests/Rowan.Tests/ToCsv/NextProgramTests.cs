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
}
