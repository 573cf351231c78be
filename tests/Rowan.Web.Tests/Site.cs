using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Logging;
using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Rowan.Web.Tests.Site))]
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Rowan.Web.Tests;

/// <summary>
/// The published page, served from a sub-path on 127.0.0.1, and Chromium. ROWAN_SITE names a wwwroot that is already
/// published, and ROWAN_BROWSER a browser that is not on the PATH.
/// </summary>
public sealed class Site : IAsyncLifetime
{
    private static readonly string? BrowserPath = Environment.GetEnvironmentVariable("ROWAN_BROWSER")
        ?? FindProgram("chromium");

    private WebApplication? server;
    private IPlaywright? playwright;
    private IBrowser? browser;

    public bool IsServed => server is not null;

    public string Origin => server!.Urls.Single() + "/";

    public string Address => Origin + "tools/rowan/";

    /// <summary>The server drops every connection, as a lost network would.</summary>
    public bool IsDown { get; set; }

    /// <summary>The paths that the server was asked for.</summary>
    public ConcurrentQueue<string> Served { get; } = [];

    public static string? FindProgram(string name) =>
        Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);

    public async ValueTask InitializeAsync()
    {
        if (BrowserPath is null)
            return;
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        server = builder.Build();
        server.Urls.Add("http://127.0.0.1:0");
        server.Use(
            (http, next) =>
            {
                Served.Enqueue(http.Request.Path);
                if (!IsDown)
                    return next(http);
                http.Abort();
                return Task.CompletedTask;
            }
        );
        server.UseFileServer(
            new FileServerOptions
            {
                RequestPath = "/tools/rowan",
                FileProvider = new PhysicalFileProvider(
                    Environment.GetEnvironmentVariable("ROWAN_SITE") ?? await PublishAsync()
                ),
                StaticFileOptions = { ServeUnknownFileTypes = true },
            }
        );
        await server.StartAsync();
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = BrowserPath, Args = ["--disable-gpu", "--disable-quic"] }
        );
    }

    public Task<IBrowserContext> NewContextAsync()
    {
        Assert.SkipWhen(browser is null, "needs Chromium on the PATH, or named by ROWAN_BROWSER");
        IsDown = false;
        Served.Clear();
        return browser!.NewContextAsync(new() { Permissions = ["clipboard-read", "clipboard-write"] });
    }

    public async ValueTask DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
        if (server is not null)
            await server.DisposeAsync();
    }

    // In a folder of its own, and without the workload's slow compiler.
    private static async Task<string> PublishAsync()
    {
        string folder = Path.Combine(Sandbox.Repository, "artifacts", "test-site");
        string[] words =
        [
            "publish",
            Path.Combine(Sandbox.Repository, "src/Rowan.Web"),
            "-c",
            "Release",
            "-o",
            folder,
            "-p:UsingBrowserRuntimeWorkload=false",
            "-p:CompressionEnabled=false",
            "--disable-build-servers",
        ];
        using Process publish = Process.Start(
            new ProcessStartInfo(Sandbox.Dotnet, words) { RedirectStandardOutput = true }
        )!;
        string log = await publish.StandardOutput.ReadToEndAsync();
        await publish.WaitForExitAsync();
        Assert.True(publish.ExitCode == 0, log);
        return Path.Combine(folder, "wwwroot");
    }
}
