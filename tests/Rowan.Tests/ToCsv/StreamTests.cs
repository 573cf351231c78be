using System.Text;

namespace Rowan.Tests.ToCsv;

public sealed class StreamTests
{
    private static readonly string Json =
        $"[{string.Join(',', Enumerable.Range(0, 3000).Select(id => $"{{\"id\":{id},\"o\":[{{\"n\":1}},{{\"n\":2}}]}}"))},{{\"late\":true}}]";
    private static readonly byte[] Bytes = Encoding.UTF8.GetBytes(Json);
    private static readonly string Expected = PlainReference.ToCsv(Json, CsvOptions.Default);
    private static readonly CsvOptions Chunked = new() { ChunkSize = 1000, Threads = 4 };

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public async Task Async_calls_make_no_blocking_call(int threads)
    {
        var output = new MemoryStream();
        Report report = await JsonCsv.ToCsvAsync(
            new AsyncOnlyStream(new MemoryStream(Bytes)),
            new AsyncOnlyStream(output),
            Chunked with
            {
                Threads = threads,
            }
        );
        Assert.Equal(Expected, JsonCsv.TextOf(output));
        Assert.Equal((3001, 6001), (report.Records, report.Rows));
    }

    [Fact]
    public async Task A_pipe_too_long_for_memory_is_spooled()
    {
        byte[] json = Encoding.UTF8.GetBytes(
            string.Concat(Enumerable.Repeat($"{{\"a\":\"{new string('x', 1000)}\"}}\n", 5000)) + "{\"late\":1}"
        );
        var output = new MemoryStream();
        await JsonCsv.ToCsvAsync(new AsyncOnlyStream(new MemoryStream(json)), new AsyncOnlyStream(output));
        Assert.Equal(JsonCsv.ToCsv(json), JsonCsv.TextOf(output));
    }

    [Fact]
    public void Many_threads_may_call_at_once() =>
        Parallel.For(0, 16, _ => Assert.Equal(Expected, JsonCsv.ToCsv(Json, Chunked)));

    [Fact]
    public void Streams_are_used_from_their_position_and_left_open()
    {
        var input = new MemoryStream([.. "skipped"u8, .. Bytes]) { Position = 7 };
        var output = new MemoryStream();
        output.Write("kept\n"u8);
        JsonCsv.ToCsv(input, output, Chunked);
        Assert.Equal("kept\n" + Expected, JsonCsv.TextOf(output));
        Assert.True(input.CanRead);
    }

    [Fact]
    public void A_source_of_text_can_be_used_again()
    {
        Source text = Source.FromText(Json);
        Assert.Equal(JsonCsv.ToCsv(text, Stream.Null).Rows, JsonCsv.Inspect([text]).Rows);
    }

    [Fact]
    public void Progress_reaches_the_total()
    {
        var seen = new List<ConversionProgress>();
        JsonCsv.ToCsv(new MemoryStream(Bytes), new OneWayOutput(), Watched(seen.Add));
        Assert.Equal(new ConversionProgress(2, Bytes.Length, Bytes.Length), seen[^1]);
        Assert.Equal(seen.OrderBy(progress => (progress.Pass, progress.BytesRead)), seen);
    }

    [Fact]
    public async Task Cancelling_stops_both_kinds_of_call()
    {
        static CsvOptions Cancelling(CancellationTokenSource source) =>
            Watched(progress =>
            {
                if (progress.BytesRead > 20_000)
                    source.Cancel();
            });

        using CancellationTokenSource first = new(),
            second = new();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            JsonCsv.ToCsv(new MemoryStream(Bytes), new MemoryStream(), Cancelling(first), first.Token)
        );
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            JsonCsv.ToCsvAsync(new MemoryStream(Bytes), new MemoryStream(), Cancelling(second), second.Token)
        );
    }

    [Fact]
    public void An_input_that_throws_midway_passes_its_exception_and_leaves_no_output()
    {
        var failure = new IOException("unplugged");
        var output = new MemoryStream();
        Assert.Same(
            failure,
            Assert.Throws<IOException>(() =>
                JsonCsv.ToCsv(new TrickleStream(Bytes[..50_000], 700) { Failure = failure }, output, Chunked)
            )
        );
        Assert.Equal(0, output.Length);
    }

    [Fact]
    public void An_output_that_throws_midway_passes_its_exception() =>
        Assert.Equal(
            "full",
            Assert
                .Throws<IOException>(() =>
                    JsonCsv.ToCsv(new MemoryStream(Bytes), new OneWayOutput(capacity: 10_000), Chunked)
                )
                .Message
        );

    [Theory]
    [InlineData("late", "lost")]
    [InlineData("2999", "2998")]
    public void An_input_that_changes_between_passes_is_an_error(string before, string after)
    {
        byte[] bytes = [.. Bytes];
        CsvOptions options = Watched(progress =>
            Encoding
                .UTF8.GetBytes(progress.Pass == 2 ? after : before)
                .CopyTo(bytes, Json.IndexOf(before, StringComparison.Ordinal))
        );
        Assert.Contains(
            "changed",
            Assert
                .Throws<RowanException>(() => JsonCsv.ToCsv(new MemoryStream(bytes), new OneWayOutput(), options))
                .Message
        );
    }

    [Fact]
    public void A_file_that_grows_while_it_is_read_is_an_error()
    {
        using var sandbox = new Sandbox();
        sandbox.Write("log.ndjson", "{\"a\":1}\n");
        CsvOptions options = Watched(progress =>
            File.AppendAllText(sandbox.PathOf("log.ndjson"), progress is { Pass: 2, BytesRead: 4 } ? "{\"a\":2}\n" : "")
        );
        Assert.Contains(
            "changed",
            Assert
                .Throws<RowanException>(() =>
                    JsonCsv.ToCsv(Source.FromFile(sandbox.PathOf("log.ndjson")), new MemoryStream(), options)
                )
                .Message
        );
    }

    private static CsvOptions Watched(Action<ConversionProgress> see) => Chunked with { Progress = new Watcher(see) };

    private sealed class Watcher(Action<ConversionProgress> see) : IProgress<ConversionProgress>
    {
        public void Report(ConversionProgress value) => see(value);
    }
}
