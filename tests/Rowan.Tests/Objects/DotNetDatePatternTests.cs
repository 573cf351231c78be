namespace Rowan.Tests.Objects;

public sealed class DotNetDatePatternTests
{
    [Theory]
    [InlineData("dd/MM/yyyy HH:mm", "2031-04-05T23:30+09:00", "05/04/2031 23:30")]
    [InlineData("O", "2031-04-05T23:30:00.5+09:00", "2031-04-05T23:30:00.5000000+09:00")]
    [InlineData("O", "2031-04-05", "2031-04-05T00:00:00.0000000")]
    [InlineData("HH zzz", "2031-04-05T10:00", "10 +00:00")]
    [InlineData("d", "2031-04-05T10:00+20:00", "2031-04-05T10:00+20:00")]
    public void A_pattern_of_dotnet_rewrites_ISO_strings(string pattern, string date, string expected) =>
        Assert.Equal(
            $"value\n{expected}\n",
            JsonCsv.ToCsv($"[\"{date}\"]", new CsvOptions { DateTimeFormat = pattern })
        );

    [Theory]
    [InlineData("")]
    [InlineData("q")]
    public void What_is_no_pattern_is_refused(string pattern) =>
        Assert.Throws<ArgumentException>(() => JsonCsv.ToCsv("[]", new CsvOptions { DateTimeFormat = pattern }));

    [Fact]
    public void A_weekday_in_the_place_of_the_day_is_noted()
    {
        var options = new CsvOptions { DateFormat = "MM/dd/YYYY" };
        Report report = JsonCsv.ToCsv(Source.FromText("""["2031-04-05"]"""), Stream.Null, options);
        Assert.Contains("day of the week", Assert.Single(report.Notes).Message);
    }
}
