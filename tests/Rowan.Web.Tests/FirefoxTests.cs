using PuppeteerSharp;

namespace Rowan.Web.Tests;

public sealed class FirefoxTests(Site site)
{
    [Fact]
    public async Task An_envelope_is_downloaded_as_the_command_converts_it()
    {
        string? firefox = Site.FindProgram("firefox-esr");
        Assert.SkipWhen(firefox is null || !site.IsServed, "needs firefox-esr and Chromium on the PATH");
        site.IsDown = false;
        using var sandbox = new Sandbox();
        sandbox.Write("in.json", """{"page":1,"data":[{"id":1,"name":"Zoë"},{"id":2,"name":"=x"}]}""");
        await using IBrowser browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                Browser = SupportedBrowser.Firefox,
                ExecutablePath = firefox,
                Timeout = 120_000,
                ExtraPrefsFirefox = new()
                {
                    ["browser.download.folderList"] = 2,
                    ["browser.download.dir"] = sandbox.Folder,
                },
            }
        );
        IPage page = await browser.NewPageAsync();
        page.DefaultTimeout = 120_000;
        await page.GoToAsync(site.Address);
        await (await page.WaitForSelectorAsync("#file")).UploadFileAsync(sandbox.PathOf("in.json"));
        await page.WaitForSelectorAsync("#choices");
        await page.WaitForSelectorAsync("#download:enabled");
        await page.ClickAsync("#download");

        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (new FileInfo(sandbox.PathOf("in.csv")) is not { Exists: true, Length: > 0 })
            await Task.Delay(100, patience.Token);
        Assert.Equal(sandbox.Run("in.json", "--auto").Output, sandbox.Read("in.csv"));
    }
}
