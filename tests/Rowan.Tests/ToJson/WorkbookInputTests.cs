using System.IO.Compression;
using CsCheck;
using Rowan.Excel;

namespace Rowan.Tests.ToJson;

/// <summary>Workbooks as input. Workbooks/make.py writes the ones that are read here.</summary>
public sealed class WorkbookInputTests : IDisposable
{
    private const string Orders = """
        [{"id":1,"zip":"00815","day":"2031-04-05","at":"2031-04-05T23:30:15","time":"09:05:00","paid":true,
        "sum":FIRST,"check":"#N/A"},{"id":2,"zip":"10117","day":"1999-12-31","at":null,"time":null,"paid":false,
        "sum":SECOND,"check":"ok"}]
        """;

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("openpyxl-1900.xlsx")]
    [InlineData("openpyxl-1904.xlsx")]
    [InlineData("libreoffice-1900.xlsx")]
    [InlineData("libreoffice-1904.xlsx")]
    [InlineData("libreoffice-1900.xls")]
    [InlineData("libreoffice-1904.xls")]
    public void Cells_keep_their_types(string name)
    {
        // openpyxl works out no formula, so it stores no result.
        bool hasResults = name.StartsWith("libreoffice", StringComparison.Ordinal);
        string expected = Orders
            .Replace("FIRST", hasResults ? "2.5" : "null")
            .Replace("SECOND", hasResults ? "\"#DIV/0!\"" : "null");
        Assert.Equal(
            expected.Replace("\n", ""),
            JsonOf(WorkbookSource.FromFile(PathOf(name)), new(), out Report report)
        );
        Assert.Equal(
            ["--sheet Secret", "--sheet Travel"],
            report.Notes.SelectMany(note => note.Advice).Select(advice => $"{advice}")
        );
    }

    [Theory]
    [InlineData("travel")]
    [InlineData("3")]
    public void A_merged_header_nests(string sheet) =>
        Assert.Equal(
            """[{"Day":1,"Cost":{"Air":10,"Rail":2}},{"Day":2,"Cost":{"Air":0.5,"Rail":3}}]""",
            JsonOf(WorkbookSource.FromFile(PathOf("libreoffice-1900.xls"), sheet), new() { Auto = true }, out _)
        );

    [Fact]
    public void Rowans_own_workbooks_come_back()
    {
        const string Json = """
            [{"id":1,"u":{"zip":"00815","big":"12345678901234567890"},"n":0.1,"ok":true,"t":"=1 é\t<&> _x0041_ "},
            {"id":-2,"u":{"zip":"1","big":null},"n":1234567.125,"ok":false,"t":"two\r\nlines\u0001"}]
            """;
        var workbook = new MemoryStream();
        JsonWorkbook.ToXlsx([Source.FromText(Json)], workbook);
        Assert.Equal(Json.Replace("\n", ""), JsonOf(WorkbookSource.FromStream(workbook), new(), out _));
    }

    [Theory]
    [InlineData("libreoffice-1900.xlsx")]
    [InlineData("libreoffice-1900.xls")]
    public void Damage_is_a_plain_error(string name)
    {
        byte[] whole = File.ReadAllBytes(PathOf(name));
        Assert.Contains("cut short", ErrorOf(whole[..(whole.Length / 2)], new()));
        Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte)
            .Check(
                change =>
                {
                    byte[] damaged = [.. whole];
                    damaged[change.Item1] = change.Item2;
                    Exception? error = Record.Exception(() =>
                        JsonOf(WorkbookSource.FromStream(new MemoryStream(damaged)), new(), out _)
                    );
                    Assert.True(error is null or RowanException, error?.ToString());
                },
                count: 100
            );
    }

    [Fact]
    public void A_workbook_that_expands_past_the_limits_is_refused()
    {
        byte[] small = File.ReadAllBytes(PathOf("libreoffice-1900.xlsx"));
        Assert.Contains("--max-record-size", ErrorOf(small, new() { MaxRecordSize = 500 }));

        var bomb = new MemoryStream();
        using (var zip = new ZipArchive(bomb, ZipArchiveMode.Create, leaveOpen: true))
        {
            using Stream sheet = zip.CreateEntry("xl/worksheets/sheet1.xml").Open();
            sheet.Write(new byte[70 << 20]);
        }

        Assert.Contains("times the whole file", ErrorOf(bomb.ToArray(), new()));
    }

    [Fact]
    public void The_command_knows_a_workbook_by_its_bytes()
    {
        byte[] bytes = File.ReadAllBytes(PathOf("openpyxl-1900.xlsx"));
        Assert.Contains("\"zip\":\"00815\"", Sandbox.Finish(sandbox.Start("to-json"), bytes).Output);
        Outcome missing = sandbox.Run(PathOf("libreoffice-1900.xls"), "out.json", "--sheet", "9");
        Assert.Equal(1, missing.ExitCode);
        Assert.Contains("\"Orders\", \"Travel\"", missing.Error);
    }

    private static string PathOf(string name) =>
        Path.Combine(Sandbox.Repository, "tests/Rowan.Tests/ToJson/Workbooks", name);

    private static string ErrorOf(byte[] workbook, ToJsonOptions options) =>
        Assert
            .Throws<RowanException>(() => JsonOf(WorkbookSource.FromStream(new MemoryStream(workbook)), options, out _))
            .Message;

    private static string JsonOf(Source source, ToJsonOptions options, out Report report)
    {
        var output = new MemoryStream();
        report = JsonCsv.ToJson(source, output, options);
        return System.Text.Encoding.UTF8.GetString(output.ToArray()).Replace("\n", "");
    }
}
