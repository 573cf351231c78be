using System.IO.Compression;
using System.Text.Json;
using System.Xml.Linq;
using Rowan.Excel;

namespace Rowan.Tests.Delivery;

public sealed class WorkbookTests
{
    [Fact]
    public async Task Cells_keep_their_type_and_their_digits()
    {
        var output = new MemoryStream();
        Report report = await JsonWorkbook.ToXlsxAsync(
            [
                Calls.SourceOf(
                    """{"z":"00123","id":9007199254740993,"f":"=1+1","n":-2.50,"big":1e400,"ok":true,"c":"a\r\u0001_x000D_\uffff"}"""
                ),
            ],
            new AsyncOnlyStream(output)
        );
        XElement sheet = Sheets(output).Single();
        Assert.Equal(
            [
                "inlineStr 00123",
                "inlineStr 9007199254740993",
                "inlineStr =1+1",
                " -2.5",
                "inlineStr 1e400",
                "b 1",
                "inlineStr a_x000D__x0001__x005F_x000D__xFFFF_",
            ],
            Rows(sheet)[1]
        );
        Assert.Contains("2 numbers", Assert.Single(report.Notes).Message);
        Assert.Equal("A1:G1", Named(sheet, "autoFilter").Single().Attribute("ref")!.Value);
        Assert.Equal("frozen", Named(sheet, "pane").Single().Attribute("state")!.Value);
    }

    [Fact]
    public void Spaces_and_places_are_spelled_out()
    {
        var output = new MemoryStream();
        JsonWorkbook.ToXlsx([Calls.SourceOf("""{"n":null," h":"  a "}""")], output);
        XElement text = Named(Sheets(output).Single(), "t").Last();
        Assert.Equal(("  a ", "preserve"), (text.Value, text.Attribute(XNamespace.Xml + "space")?.Value));
        Assert.Equal("B2", text.Parent!.Parent!.Attribute("r")?.Value);
    }

    [Fact]
    public void Past_the_row_limit_a_new_sheet_starts_under_the_same_header()
    {
        var output = new MemoryStream();
        using var workbook = new WorkbookWriter(output) { MostRows = 3 };
        Report report = JsonCsv.Write([Calls.SourceOf("[1,2,3,4]")], workbook, new CsvOptions { ChunkSize = 2 });
        Assert.Equal(
            ["inlineStr value| 1| 2", "inlineStr value| 3| 4"],
            Sheets(output).Select(sheet => string.Join('|', Rows(sheet).Select(row => row[0])))
        );
        Assert.Contains("further sheets", Assert.Single(report.Notes).Message);
    }

    [Fact]
    public void What_Excel_cannot_hold_is_an_error()
    {
        Assert.Contains(
            "32,767",
            Assert
                .Throws<RowanException>(() =>
                    JsonWorkbook.ToXlsx([Calls.SourceOf($"[\"{new string('x', 32_768)}\"]")], Stream.Null)
                )
                .Message
        );
        Assert.Contains(
            "16,384",
            Assert
                .Throws<RowanException>(() =>
                    JsonWorkbook.ToXlsx([Calls.SourceOf($"[[{string.Join(',', new int[16_385])}]]")], Stream.Null)
                )
                .Message
        );
    }

    [Fact]
    public void Linked_tables_become_sheets()
    {
        var output = new MemoryStream();
        JsonWorkbook.ToTables([new TrickleStream("""[{"id":7,"o":[{"n":1},{"n":2}]}]"""u8.ToArray())], output);
        Assert.Equal(
            [" 1  7", " 1  1  1| 2  1  2"],
            Sheets(output).Select(sheet => string.Join('|', Rows(sheet).Skip(1).Select(row => string.Join(' ', row))))
        );
    }

    [Fact]
    public void LibreOffice_reads_the_very_text_back()
    {
        Assert.SkipUnless(File.Exists("/usr/bin/soffice"), "needs LibreOffice");
        string[] texts =
        [
            "00123",
            "9007199254740993",
            "=1+1",
            "  spaced  ",
            "_x000D_ _x0041_x0042_",
            "<a&\"b\">\u0001\u001b",
            "é😀\ttab\nline",
        ];
        using var sandbox = new Sandbox();
        sandbox.Write("in.json", JsonSerializer.Serialize(texts).Replace("\"9007199254740993\"", "9007199254740993"));
        sandbox.Shell(
            "rowan in.json out.xlsx && soffice -env:UserInstallation=file://$TMPDIR/profile --headless --convert-to 'csv:Text - txt - csv (StarCalc):44,34,76' out.xlsx"
        );
        Assert.Equal(
            texts,
            JsonElement
                .Parse(JsonCsv.ToJson(sandbox.Read("out.csv")))
                .EnumerateArray()
                .Select(record => record.GetProperty("value").GetString())
        );
    }

    private static List<XElement> Sheets(MemoryStream workbook)
    {
        using var zip = new ZipArchive(workbook);
        return
        [
            .. zip
                .Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal))
                .Select(entry => XElement.Load(entry.Open())),
        ];
    }

    private static IEnumerable<XElement> Named(XElement parent, string name) =>
        parent.Descendants().Where(element => element.Name.LocalName == name);

    private static List<string[]> Rows(XElement sheet) =>
        [
            .. Named(sheet, "row")
                .Select(row => row.Elements().Select(cell => $"{cell.Attribute("t")?.Value} {cell.Value}").ToArray()),
        ];
}
