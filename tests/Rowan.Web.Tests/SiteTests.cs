using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace Rowan.Web.Tests;

public sealed class SiteTests(Site site) : PageTest(site)
{
    [Fact]
    public async Task After_a_reload_with_no_network_it_works_and_has_kept_formats_but_no_data()
    {
        await PasteAsync(Envelope);
        await Button("Put page on every row").ClickAsync();
        await Field("Delimiter").SelectOptionAsync(";");
        await Page.EvaluateAsync("navigator.serviceWorker.ready");
        Site.IsDown = true;
        await Page.ReloadAsync();

        await Expect(Page.Locator("#text")).ToBeEmptyAsync();
        Assert.Equal(
            ["""{"json":[["delimiter",";"]],"csv":[]}"""],
            await Page.EvaluateAsync<string[]>("Object.values(localStorage)")
        );
        await PasteAsync("""[{"a":1,"b":2}]""");
        Assert.Equal("a;b\n1;2\n", await DownloadTextAsync());
    }

    [Fact]
    public async Task Chromium_finds_no_fault_in_the_manifest()
    {
        ICDPSession session = await Page.Context.NewCDPSessionAsync(Page);
        var manifest = (await session.SendAsync("Page.getAppManifest"))!.Value;
        Assert.Empty(manifest.GetProperty("errors").EnumerateArray());
        Assert.Contains("standalone", manifest.GetProperty("data").GetString());
    }

    [Theory]
    [InlineData(1280, ColorScheme.Light)]
    [InlineData(390, ColorScheme.Dark)]
    public async Task Axe_finds_nothing_in_any_state(int width, ColorScheme scheme)
    {
        await Page.SetViewportSizeAsync(width, 780);
        await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
        await CheckAsync();

        await Button("Example").ClickAsync();
        await Expect(Page.Locator("td").First).ToBeInViewportAsync();
        Assert.Equal(width, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await ShowMoreOptionsAsync();
        await CheckAsync();
        await Field("A sheet for each list").CheckAsync();
        await Expect(Status).ToContainTextAsync("2 sheets");
        await CheckAsync();

        await PasteAsync("id;u.a;u.b\n1;2;3\n");
        await Expect(Page.Locator("#raw")).ToBeVisibleAsync();
        await CheckAsync();
        await ShowColumnsAsync();
        await CheckAsync();

        Sandbox.Write("bad.json", "[{\"a\": 007}]");
        await OpenAsync("bad.json");
        await Expect(Page.Locator("mark")).ToBeVisibleAsync();
        await CheckAsync();

        async Task CheckAsync() =>
            Assert.Empty(
                from rule in (await Page.RunAxe()).Violations
                from node in rule.Nodes
                select $"{rule.Id}: {node.Target}"
            );
    }

    [Fact]
    public async Task The_policy_binds_the_page_and_its_worker()
    {
        // The same server under another name is another origin.
        string icon = $"{Site.Address.Replace("127.0.0.1", "localhost")}icon.svg";
        string attempt = $"() => fetch('{icon}', {{ mode: 'no-cors' }}).then(() => 'sent', () => 'refused')";
        Assert.Equal("refused", await Page.EvaluateAsync<string>(attempt));
        Assert.Equal("refused", await Page.Workers.Single().EvaluateAsync<string>(attempt));
    }

    [Fact]
    public async Task The_module_guesses_nothing_unasked_and_gives_advice_as_options() =>
        Assert.Equal(
            ["a;b\n1;2\n", "1", "-d.a\n1\n2\n", "--records=-d", "a\n1\n2\n", "a\n1\n", "2", ";"],
            await Page.EvaluateAsync<string[]>(
                """
                async () => {
                  const rowan = await (await import("./rowan.js")).createConverter();
                  const text = async (...call) => (await rowan.toCsv(...call)).blob.text();
                  const json = '{"-d":[{"a":1},{"a":2}]}';
                  const [advice] = (await rowan.toCsv(json)).notes[0].advice;
                  const [remedy] = await rowan.toCsv("{'a': 1}").catch((error) => error.advice);
                  return [
                    await text('{"b":2,"a":1}', { sortColumns: true, delimiter: ";" }),
                    await rowan.toCsv("{").catch((error) => error.line),
                    await text(json),
                    advice.arguments,
                    await text(json, advice.options),
                    await text("{'a': 1}", remedy.options),
                    (await rowan.inspect(json)).auto.records,
                    (await rowan.inspectTable("a;b\n1;2\n")).delimiter,
                  ].map(String);
                }
                """
            )
        );
}
