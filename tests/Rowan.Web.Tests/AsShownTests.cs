using System.Text;
using Microsoft.Playwright;

namespace Rowan.Web.Tests;

/// <summary>What is downloaded is what was shown.</summary>
public sealed class AsShownTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task Columns_that_come_late_are_listed_and_stay_out_once_others_are_picked()
    {
        const string Late = """{"id":-1,"ssn":"secret","name":{"maiden":"secret"}}""";
        Sandbox.Write("people.ndjson", """{"id":-2,"name":"a","age":1}""" + "\n" + Lines(150_000) + Late);
        await OpenAsync("people.ndjson");
        await ShowColumnsAsync();
        await Button("None").ClickAsync();
        await Field("id").CheckAsync();
        await Field("name").CheckAsync();

        string csv = await DownloadTextAsync();
        Assert.StartsWith("id,name\n", csv);
        Assert.DoesNotContain("secret", csv);
        await Expect(Status).ToHaveTextAsync("150,002 records · 150,002 rows · 2 columns");
        await Expect(Field("ssn")).Not.ToBeCheckedAsync();
    }

    [Fact]
    public async Task Counts_of_a_small_gzip_file_say_so_far_until_they_are_totals()
    {
        await Status.EvaluateAsync(
            """
            status => {
              window.seen = new Set();
              new MutationObserver(() => seen.add(status.textContent))
                .observe(status, { characterData: true, childList: true, subtree: true });
            }
            """
        );
        Sandbox.Write("log.ndjson.gz", Gzip(Lines(60_000)));
        await OpenAsync("log.ndjson.gz");
        const string Total = "60,000 records · 60,000 rows · 2 columns";
        await Expect(Status).ToHaveTextAsync(Total);
        string[] earlier = [.. (await Page.EvaluateAsync<string[]>("[...seen]")).Except(["", Total])];
        Assert.NotEmpty(earlier);
        Assert.All(earlier, text => Assert.EndsWith("so far", text));
    }

    [Fact]
    public async Task Files_dropped_together_make_one_table()
    {
        Sandbox.Write("10.json", """[{"c":3}]""");
        Sandbox.Write("1.json", """[{"a":1}]""");
        Sandbox.Write("2.json", """{"b":2}""");
        await DropAsync("10.json", "1.json", "2.json");
        Assert.Equal("a,b,c\n1,,\n,2,\n,,3\n", await DownloadTextAsync());

        Sandbox.Write("t.csv", "a\n1\n");
        await DropAsync("1.json", "t.csv");
        await Expect(Alert).ToContainTextAsync("Only JSON files can be joined");
    }

    [Fact]
    public async Task A_column_and_one_beneath_it_are_ticked_apart()
    {
        await PasteAsync("""[{"a":1,"x*,y":0},{"a":{"b":2}}]""");
        await ShowColumnsAsync();
        await Field("a").UncheckAsync();
        Assert.Equal("a.b,\"x*,y\"\n,0\n2,\n", await DownloadTextAsync());
        await Field("a").CheckAsync();
        await Field("New name for a").FillAsync("z");
        Assert.StartsWith("z,a.b,", await DownloadTextAsync());
        await Field("a.b").UncheckAsync();
        Assert.Equal("z,\"x*,y\"\n1,0\n,\n", await DownloadTextAsync());
    }

    [Fact]
    public async Task The_path_and_delimiter_of_one_input_do_not_reach_the_next()
    {
        await PasteAsync("""{"x":[{"a":1}],"y":[{"b":1},{"b":2},{"b":3}]}""");
        await Field("Rows come from").SelectOptionAsync("x");
        await Expect(Status).ToHaveTextAsync("1 record · 1 row · 1 column");
        await Field("Delimiter").SelectOptionAsync(";");
        await Page.Locator("#text").FillAsync("""[{"id":1,"x":[{"a":1}]}]""");
        Assert.Equal("id;x.a\n1;1\n", await DownloadTextAsync());

        await PasteAsync("a|b\nc|d\n");
        await Expect(Button("Download JSON")).ToBeEnabledAsync();
        await Field("Delimiter").SelectOptionAsync("|");
        await PasteAsync("id,n\n1,2\n");
        Assert.Equal("[\n{\"id\":1,\"n\":2}\n]\n", await DownloadTextAsync("Download JSON"));
    }

    [Fact]
    public async Task An_early_download_leaves_the_new_files_table()
    {
        await PasteAsync("""[{"old":1}]""");
        await Expect(Page.Locator("thead")).ToContainTextAsync("old");
        Sandbox.Write("new.ndjson", Lines(30_000));
        await OpenAsync("new.ndjson");
        Assert.StartsWith("id,name\n", await DownloadTextAsync());
        await Expect(Page.Locator("thead")).ToContainTextAsync("name");
        await Expect(Status).ToHaveTextAsync("30,000 records · 30,000 rows · 2 columns");
    }

    [Fact]
    public async Task The_table_shows_the_formula_guard_until_it_is_turned_off()
    {
        await PasteAsync("""[{"=h":"=1+1","n":-4,"s":"-4"}]""");
        await Field("Excel-safe CSV").CheckAsync();
        await Expect(Page.Locator("td")).ToHaveTextAsync(["'=1+1", "-4", "'-4"]);
        await Expect(Page.Locator("thead")).ToContainTextAsync("'=h");
        await Button("Turn the guard off").ClickAsync();
        await Expect(Page.Locator("td")).ToHaveTextAsync(["=1+1", "-4", "-4"]);
    }

    [Fact]
    public async Task A_download_that_is_stopped_says_so()
    {
        Sandbox.Write("big.ndjson", string.Concat(Enumerable.Repeat("{\"a\":[{\"b\":1},{\"b\":2}]}\n", 4_000_000)));
        await OpenAsync("big.ndjson");
        await Expect(Status).ToContainTextAsync("so far");
        Page.Download += (_, _) => Assert.Fail("A stopped download was saved.");

        await Button("Download CSV").ClickAsync();
        await Field("Decimal comma").CheckAsync();
        await Expect(Message).ToContainTextAsync("stopped by your change");

        await Button("Download CSV").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Progressbar, new() { Name = "Converting" })).ToBeVisibleAsync();
        await Button("Cancel").ClickAsync();
        await Expect(Message).ToHaveTextAsync("Cancelled.");
        await Button("Example").ClickAsync();
        await Expect(Status).ToContainTextAsync("3 records");
    }

    [Fact]
    public async Task An_Excel_file_is_written_under_a_decimal_comma()
    {
        await PasteAsync("""[{"n":1.5}]""");
        await Field("Decimal comma").CheckAsync();
        await Expect(Page.Locator("td")).ToHaveTextAsync("1,5");
        Assert.Contains("<v>1.5</v>", PartOf(await DownloadAsync("Excel file"), "xl/worksheets/sheet1.xml"));
    }

    [Fact]
    public async Task The_download_equals_the_output_of_the_copied_command()
    {
        const string Name = "-it's $(a) file.json";
        Sandbox.Write(Name, [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Envelope)]);
        await OpenAsync(Name);
        await ShowMoreOptionsAsync();
        await Field("Excel-safe CSV").CheckAsync();
        await Field("Delimiter").SelectOptionAsync("other");
        await Field("Custom delimiter").FillAsync("::");
        await Field("Text for null").FillAsync("--n/a '`x`");
        await Field("Text for missing keys").FillAsync("?");
        await Field("t").SelectOptionAsync("columns");
        await ShowColumnsAsync();
        await Field("t.1").UncheckAsync();
        await Button("Move name to the top").ClickAsync();
        await Field("New name for id").FillAsync("No, = 1");

        byte[] downloaded = await DownloadAsync();
        Assert.Contains("name::No, = 1::at::t.0::o.n\r\n", Encoding.UTF8.GetString(downloaded));
        await Button("Copy as command").ClickAsync();
        await Expect(Message).ToHaveTextAsync("Copied the command.");
        Assert.Equal(0, Sandbox.Shell(await ClipboardAsync()).ExitCode);
        Assert.Equal(File.ReadAllBytes(Sandbox.PathOf("-it's $(a) file.csv")), downloaded);
    }

    [Fact]
    public async Task A_long_download_with_a_huge_cell_and_a_late_key_equals_the_commands()
    {
        string records = Lines(60_000);
        Sandbox.Write(
            "long.ndjson",
            $"{records}{{\"name\":\"{new string('é', 4_500_000)}\"}}\n{records}{{\"late\":1}}\n"
        );
        await OpenAsync("long.ndjson");
        byte[] downloaded = await DownloadAsync();
        Assert.Equal(0, Sandbox.Run("long.ndjson", "long.csv").ExitCode);
        Assert.True(File.ReadAllBytes(Sandbox.PathOf("long.csv")).AsSpan().SequenceEqual(downloaded));
        await Expect(Page.Locator("thead")).ToContainTextAsync("late");
    }
}
