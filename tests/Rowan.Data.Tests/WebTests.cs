using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Rowan.Data.Tests;

/// <summary>Downloads and uploads through Kestrel, which refuses blocking calls.</summary>
public sealed class WebTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Under_a_schema_a_row_arrives_before_the_next_is_made(bool hasLists)
    {
        var firstArrived = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        async IAsyncEnumerable<T> Slowly<T>(T first, T second)
        {
            yield return first;
            await firstArrived.Task;
            yield return second;
        }

        Task Send<T>(HttpContext context, T first, T second) =>
            JsonCsv.SerializeAsync(
                Slowly(first, second),
                context.Response.Body,
                new CsvOptions { Schema = Schema.For<T>() }
            );

        await using WebApplication app = await StartAsync(context =>
            hasLists
                ? Send(context, new Listed(1, []), new(2, [new("Bath")]))
                : Send(context, new Nested(1, null), new(2, new("Bath")))
        );
        using HttpClient client = ClientOf(app);
        using var reader = new StreamReader(await client.GetStreamAsync("/"));
        Assert.Equal("Id,Home.Town", await reader.ReadLineAsync());
        Assert.Equal("1,", await reader.ReadLineAsync());
        firstArrived.SetResult();
        Assert.Equal("2,Bath\n", await reader.ReadToEndAsync());
    }

    [Fact]
    public async Task An_upload_is_imported_with_its_bad_rows_listed()
    {
        await using WebApplication app = await StartAsync(async context =>
        {
            List<BadRow> bad = [];
            int count = await JsonCsv
                .DeserializeAsync<Nested>(context.Request.Body, new ToJsonOptions { OnBadRow = bad.Add })
                .CountAsync();
            await context.Response.WriteAsync(
                $"{count} good, {string.Join(", ", bad.Select(row => $"{row.Line} {row.Text}"))}"
            );
        });
        using HttpClient client = ClientOf(app);
        string csv = "id,home.town\nx,Bath\n" + string.Concat(Enumerable.Repeat("1,Leeds\n", 50_000)) + "y,\n";
        using HttpResponseMessage response = await client.PostAsync("/", new StringContent(csv));
        Assert.Equal("50000 good, 2 x, 50003 y", await response.Content.ReadAsStringAsync());
    }

    private static HttpClient ClientOf(WebApplication app) =>
        new(new HttpClientHandler { UseProxy = false }) { BaseAddress = new Uri(app.Urls.Single()) };

    private static async Task<WebApplication> StartAsync(RequestDelegate respond)
    {
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        WebApplication app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        app.Run(respond);
        await app.StartAsync();
        return app;
    }

    internal sealed record Home(string Town);

    internal sealed record Nested(int Id, Home? Home);

    internal sealed record Listed(int Id, Home[] Home);
}
