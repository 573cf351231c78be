using System.Text;
using System.Text.Json;
using Rowan.Input;

namespace Rowan.Tests.ToCsv;

/// <summary>Runs the examples in Cases/, one JSON object to a line, whole and then a byte at a time in tiny chunks.</summary>
public sealed class NamedCaseTests
{
    private static readonly Dictionary<string, JsonElement> Cases = new[] { "rows", "options" }
        .SelectMany(set => File.ReadLines(Path.Combine(Sandbox.Repository, "tests/Rowan.Tests/Cases", set + ".jsonl")))
        .Select(line => JsonElement.Parse(line)).ToDictionary(example => example.GetProperty("name").GetString()!);

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Gives(string name)
    {
        JsonElement example = Cases[name];
        string[] Texts(string key) => example.TryGetProperty(key, out JsonElement list) ? [.. list.EnumerateArray().Select(item => item.GetString()!)] : [];
        byte[] input = Encode(example.GetProperty("input").GetString()!, example.TryGetProperty("encoding", out JsonElement encoding) ? encoding.GetString()! : "utf-8");

        foreach (bool trickles in new[] { false, true })
        {
            var output = new MemoryStream();
            Report Convert()
            {
                string[] words = Texts("args")[1..];
                CsvOptions options = words is ["--skip-bad", var file] ? new CsvOptions { SkipBad = new MemoryStream(), SkipBadName = file } : Calls.Flagged(words);
                return trickles ? JsonCsv.ToCsv(new TrickleStream(input), output, options with { ChunkSize = 3, Threads = 3 }) : JsonCsv.ToCsv(Calls.SourceOf(input), output, options);
            }

            Exception? error = Texts("error") is [] ? null : example.TryGetProperty("exit", out _) ? Assert.Throws<ArgumentException>(Convert) : Assert.Throws<RowanException>(Convert);
            string said = error?.Message ?? string.Join('\n', Convert().Notes);
            Assert.All(Texts("error").Concat(Texts("note")), text => Assert.Contains(text, said));
            Assert.Equal(error is null ? example.GetProperty("out").GetString() : "", JsonCsv.TextOf(output));
        }
    }

    private static byte[] Encode(string text, string name)
    {
        Encoding encoding = Encodings.FromName(name)!;
        return name is "utf-8-sig" or "utf-16" or "utf-32" ? [.. encoding.Preamble, .. encoding.GetBytes(text)] : encoding.GetBytes(text);
    }
}
