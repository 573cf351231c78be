using System.Collections.Concurrent;
using System.Text;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Rowan.Web.Tests;

/// <summary>Every test also checks that nothing was asked of another origin, and that no script failed.</summary>
public sealed class PageTests(Site site) : IClassFixture<Site>, IAsyncLifetime
{
    private const string Json =
        """{"data":[{"id":1,"name":"Zoë, \"Z\"","t":["a","b"],"o":[{"n":1.50},{"n":null}]},{"id":2,"name":"=x"}]}""";

    private readonly Sandbox sandbox = new();
    private readonly ConcurrentQueue<string> strays = [];
    private IBrowserContext? context;
    private IPage page = null!;

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(60_000);
        context = await site.NewContextAsync();
        context.SetDefaultTimeout(90_000);
        context.Request += (_, request) =>
            Note(
                request.Url.StartsWith(site.Address, StringComparison.Ordinal)
                || request.Url.StartsWith("blob:", StringComparison.Ordinal)
                    ? null
                    : request.Url
            );
        context.WebError += (_, error) => Note(error.Error);
        page = await context.NewPageAsync();
        await page.GotoAsync(site.Address);
        await Expect(page.GetByText("try the example")).ToBeVisibleAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (context is not null)
            await context.DisposeAsync();
        sandbox.Dispose();
        Assert.Empty(strays);
    }

    [Fact]
    public async Task Pasted_JSON_gives_a_banded_table_even_offline()
    {
        await context!.SetOfflineAsync(true);
        await PasteAsync(Json);
        await Button("Use data").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("2 records · 3 rows · 4 columns");
        await Expect(page.Locator("tbody").First.Locator("tr")).ToHaveCountAsync(2);
        await Expect(page.Locator("thead th").Last).ToHaveTextAsync("o.nnumber, null · 33%");
        await Expect(page.GetByLabel("Notes")).ToContainTextAsync("formula");

        await Button("Copy").ClickAsync();
        await Expect(Button("Copied")).ToBeVisibleAsync();
        Assert.Equal(sandbox.Pipe(Json, "--records", "data").Output, await ClipboardAsync());
    }

    [Fact]
    public async Task The_download_equals_the_output_of_the_copied_command()
    {
        const string Name = "-it's $(a) file.json";
        sandbox.Write(Name, [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Json)]);
        await page.Locator("#file").SetInputFilesAsync(sandbox.PathOf(Name));
        await Button("Use data").ClickAsync();
        await page.GetByLabel("Excel-safe").CheckAsync();
        await page.GetByLabel("Delimiter").SelectOptionAsync(";");
        await page.GetByLabel("Text for null").FillAsync("--n/a '`x`");
        await page.GetByTitle("t", new() { Exact = true }).And(page.Locator("select")).SelectOptionAsync("columns");
        await page.GetByRole(AriaRole.Tab, new() { Name = "Columns" }).ClickAsync();
        await page.GetByLabel("t.1", new() { Exact = true }).UncheckAsync();
        await Button("Move name up").ClickAsync();
        await page.GetByLabel("New name for id").FillAsync("No, = 1");
        await Expect(page.Locator("#raw")).ToContainTextAsync("name;No, = 1;t.0;o.n");

        byte[] downloaded = await DownloadAsync("Download");
        await Button("Copy as command").ClickAsync();
        await Expect(Button("Copied")).ToBeVisibleAsync();
        Assert.Equal(0, sandbox.Shell(await ClipboardAsync()).ExitCode);
        Assert.Equal(File.ReadAllBytes(sandbox.PathOf("-it's $(a) file.csv")), downloaded);
        Assert.Equal("PK"u8.ToArray(), (await DownloadAsync("Excel file"))[..2]);
    }

    [Fact]
    public async Task CSV_is_detected_and_converted_back()
    {
        const string Csv = "id;u.zip\n1;007\n";
        await PasteAsync(Csv);
        await Expect(page.GetByRole(AriaRole.Heading, new() { Name = "JSON", Exact = true })).ToBeVisibleAsync();
        Assert.Equal(sandbox.Pipe(Csv, "to-json").Output, Encoding.UTF8.GetString(await DownloadAsync("Download")));
    }

    [Fact]
    public async Task An_error_takes_the_cursor_to_its_place()
    {
        await PasteAsync("[\n{\"😀\": 007}]");
        await Expect(page.GetByRole(AriaRole.Alert))
            .ToContainTextAsync("Line 2, column 7. Found the number \"007\" with a leading zero. Put it in quotes");
        Assert.Equal(9, await page.Locator("#text").EvaluateAsync<int>("box => box.selectionStart"));
        await Expect(Button("Download")).ToBeDisabledAsync();
    }

    [Fact]
    public async Task Markup_in_the_data_stays_text()
    {
        await PasteAsync("""{"<i>k</i>":[{"v":"<img src=x onerror=alert(1)>"}]}""");
        await Expect(page.Locator("td")).ToHaveTextAsync("<img src=x onerror=alert(1)>");
        await Expect(page.Locator("main img, main i")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_big_file_shows_progress_and_can_be_cancelled()
    {
        sandbox.Write(
            "big.ndjson",
            string.Concat(Enumerable.Repeat("{\"a\":[{\"b\":1},{\"b\":2},{\"b\":3}]}\n", 3_000_000))
        );
        await page.Locator("#file").SetInputFilesAsync(sandbox.PathOf("big.ndjson"));
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("First 2 MB");
        await Expect(page.Locator("#text")).ToBeHiddenAsync();

        await context!.SetOfflineAsync(true);
        page.Download += (_, download) => Note(download.SuggestedFilename);
        await Button("Download").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Progressbar)).ToBeVisibleAsync();
        await Button("Cancel").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Cancelled");
        await Button("Example").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("3 records");
    }

    [Fact]
    public async Task A_long_download_with_a_huge_cell_and_a_late_key_equals_the_commands()
    {
        string records = string.Concat(
            Enumerable.Range(0, 20_000).Select(id => $"{{\"id\":{id},\"a\":\"{new string('é', 500)}\"}}\n")
        );
        sandbox.Write("long.ndjson", $"{records}{{\"a\":\"{new string('x', 9_000_000)}\"}}\n{records}{{\"late\":1}}\n");
        await page.Locator("#file").SetInputFilesAsync(sandbox.PathOf("long.ndjson"));
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("First 2 MB");

        byte[] downloaded = await DownloadAsync("Download");
        Assert.Equal(0, sandbox.Run("long.ndjson", "long.csv").ExitCode);
        Assert.True(File.ReadAllBytes(sandbox.PathOf("long.csv")).AsSpan().SequenceEqual(downloaded));
    }

    [Fact]
    public async Task A_huge_envelope_offers_its_list()
    {
        sandbox.Write(
            "big.json",
            $"{{\"data\":[{string.Join(',', Enumerable.Repeat($"{{\"a\":\"{new string('x', 1000)}\"}}", 20_000))}]}}"
        );
        await page.Locator("#file").SetInputFilesAsync(sandbox.PathOf("big.json"));
        await Button("Use data").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("First 2 MB");
    }

    [Fact]
    public async Task The_policy_binds_the_page_and_its_worker()
    {
        // The same server under another name is another origin.
        string attempt =
            $"() => fetch('{site.Address.Replace("127.0.0.1", "localhost")}icon.svg', {{ mode: 'no-cors' }}).then(() => 'sent', () => 'refused')";
        Assert.Equal("refused", await page.EvaluateAsync<string>(attempt));
        Assert.Equal("refused", await page.Workers.Single().EvaluateAsync<string>(attempt));
    }

    [Fact]
    public async Task The_module_works_on_its_own() =>
        Assert.Equal(
            "a;b\n1;2\n at 1",
            await page.EvaluateAsync<string>(
                """
                async () => {
                  const rowan = await (await import("./rowan.js")).createConverter();
                  const { blob } = await rowan.toCsv('{"b":2,"a":1}', { sortColumns: true, delimiter: ";" });
                  return `${await blob.text()} at ${await rowan.toCsv("{").catch((error) => error.line)}`;
                }
                """
            )
        );

    private void Note(string? stray)
    {
        if (stray is not null)
            strays.Enqueue(stray);
    }

    private ILocator Button(string name) => page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    private Task<string> ClipboardAsync() => page.EvaluateAsync<string>("navigator.clipboard.readText()");

    private async Task PasteAsync(string text)
    {
        await page.EvaluateAsync("text => navigator.clipboard.writeText(text)", text);
        await page.Locator("#text").PressAsync("ControlOrMeta+v");
    }

    private async Task<byte[]> DownloadAsync(string button) =>
        await File.ReadAllBytesAsync(
            await (await page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync())).PathAsync()
        );
}
