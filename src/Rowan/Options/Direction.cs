using Rowan.Input;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Options;

/// <summary>Tells which way to convert, for the command and the page.</summary>
internal static class Direction
{
    /// <summary>How many raw bytes <see cref="StartsAsJson"/> would like.</summary>
    public const int HeadLength = 4096;

    /// <summary>A file name's ending in lower case, looking past <c>.gz</c>.</summary>
    public static string Ending(string? name) =>
        Path.GetExtension(name?.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) == true ? name[..^3] : name)
            ?.ToLowerInvariant()
        ?? "";

    /// <summary>True for a JSON file's name, false for a table's, and null if it does not say.</summary>
    public static bool? NamesJson(string? name) =>
        Ending(name) switch
        {
            ".json" or ".ndjson" or ".jsonl" or ".jsonc" or ".geojson" => true,
            ".csv" or ".tsv" or ".tab" or ".xlsx" => false,
            _ => null,
        };

    /// <summary>The options that the name of a table to be written implies.</summary>
    public static CsvOptions ToCsvDefaults(string? output) =>
        NamesTsv(output) ? new CsvOptions { Delimiter = "\t" } : CsvOptions.Default;

    /// <summary>The options that the names of a table and of its JSON imply.</summary>
    public static ToJsonOptions ToJsonDefaults(string? input, string? output) =>
        new() { Ndjson = Ending(output) is ".ndjson" or ".jsonl", LikelyDelimiter = NamesTsv(input) ? "\t" : "," };

    /// <summary>Whether the first bytes of an input, compressed or in any encoding, are JSON rather than CSV.</summary>
    public static bool StartsAsJson(ReadOnlySpan<byte> head)
    {
        Source source = Source.FromBytes(head);
        using var text = new ByteBuffer();
        try
        {
            Run.Blocking(
                CsvOptions.Default,
                async run =>
                {
                    using var inputs = new InputSet(run, [source], readOnce: true);
                    using IByteReader reader = inputs[0].OpenText();
                    for (int count = 1; count > 0 && text.Length < HeadLength; text.Advance(count))
                        count = await reader.ReadAsync(text.GetMemory(HeadLength)).ConfigureAwait(false);
                    return true;
                },
                CancellationToken.None
            );
        }
        catch (RowanException)
        {
            // The head of a gzip file is cut short by nature. What came out of it will do.
        }

        // Broken JSON is still JSON, and gets its error. Bare scalars count only if the first lines hold nothing else.
        ReadOnlySpan<byte> start = text.Span.TrimStart(" \t\r\n"u8);
        if (start is [] or [(byte)'{' or (byte)'[', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..])
            return true;
        using var probe = new JsonProbe();
        for (int lines = 0; lines < 3 && !start.IsEmpty; lines++)
        {
            int end = start.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int found ? found : start.Length;
            if (start[0] is not ((byte)'{' or (byte)'[') && !probe.IsValue(start[..end].TrimEnd(" \t"u8)))
                return false;
            start = start[end..].TrimStart(" \t\r\n"u8);
        }

        return true;
    }

    private static bool NamesTsv(string? name) => Ending(name) is ".tsv" or ".tab";
}
