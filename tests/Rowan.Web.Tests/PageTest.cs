using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text;
using Microsoft.Playwright;

namespace Rowan.Web.Tests;

/// <summary>A fresh page. Every test also checks that no other origin was asked, and that no script failed.</summary>
public abstract class PageTest(Site site) : IAsyncLifetime
{
    protected const string Envelope = """
        {"page":1,"data":[
        {"id":1,"at":"2031-04-05","name":"Zoë, \"Z\"","t":["a","b"],"o":[{"n":1.50},{"n":null}]},
        {"id":2,"at":"2031-04-06","name":"=x"}]}
        """;

    private readonly ConcurrentQueue<string> strays = [];
    private IBrowserContext? context;

    protected Site Site => site;

    protected IPage Page { get; private set; } = null!;

    protected ILocator Status => Page.GetByRole(AriaRole.Status);

    protected ILocator Message => Page.Locator("#message");

    protected ILocator Alert => Page.GetByRole(AriaRole.Alert);

    private protected Sandbox Sandbox { get; } = new();

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(60_000);
        context = await site.NewContextAsync();
        context.SetDefaultTimeout(90_000);
        context.Request += (_, request) =>
        {
            if (!request.Url.Replace("blob:", "").StartsWith(site.Origin, StringComparison.Ordinal))
                strays.Enqueue(request.Url);
        };
        context.WebError += (_, error) => strays.Enqueue(error.Error);
        Page = await context.NewPageAsync();
        await Page.GotoAsync(site.Address);
        await Expect(Status).ToBeEmptyAsync();
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        if (context is not null)
            await context.DisposeAsync();
        Sandbox.Dispose();
        Assert.Empty(strays);
    }

    /// <summary>Records with an id and a name, a little over 100 bytes each.</summary>
    protected static string Lines(int count) =>
        string.Concat(Enumerable.Range(0, count).Select(id => $"{{\"id\":{id},\"name\":\"{new string('x', 90)}\"}}\n"));

    protected static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return packed.ToArray();
    }

    protected static string PartOf(byte[] workbook, string name)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        using var reader = new StreamReader(zip.GetEntry(name)!.Open());
        return reader.ReadToEnd();
    }

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    protected Task ShowColumnsAsync() => Page.GetByRole(AriaRole.Tab, new() { Name = "Columns" }).ClickAsync();

    protected Task ShowMoreOptionsAsync() => Page.GetByText("More options").ClickAsync();

    protected Task<string> ClipboardAsync(string type = "text/plain") =>
        Page.EvaluateAsync<string>(
            """
            async type => {
              const [item] = await navigator.clipboard.read({ unsanitized: ["text/html"] });
              return (await item.getType(type)).text();
            }
            """,
            type
        );

    /// <summary>Presses Ctrl+V with the focus on nothing.</summary>
    protected async Task PasteAsync(string text, string? html = null)
    {
        await Page.EvaluateAsync(
            """
            ([text, html]) => {
              document.activeElement.blur();
              const item = new ClipboardItem({ "text/plain": text, ...(html && { "text/html": html }) });
              return navigator.clipboard.write([item]);
            }
            """,
            new[] { text, html }
        );
        await Page.Keyboard.PressAsync("ControlOrMeta+v");
    }

    protected Task OpenAsync(params string[] names) =>
        Page.Locator("#file").SetInputFilesAsync(names.Select(Sandbox.PathOf));

    protected Task DropAsync(params string[] names) =>
        Page.EvaluateAsync(
            """
            files => {
              const dataTransfer = new DataTransfer();
              for (const [name, data] of files) {
                dataTransfer.items.add(new File([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))], name));
              }
              document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
            }
            """,
            Array.ConvertAll(names, name =>
                new[] { name, Convert.ToBase64String(File.ReadAllBytes(Sandbox.PathOf(name))) }
            )
        );

    protected async Task<byte[]> DownloadAsync(string button = "Download CSV")
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync());
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }

    protected async Task<string> DownloadTextAsync(string button = "Download CSV") =>
        Encoding.UTF8.GetString(await DownloadAsync(button));
}
