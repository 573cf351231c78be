namespace Rowan.Options;

/// <summary>The flags for how the input becomes JSON values.</summary>
internal static class JsonReadingFlags
{
    // csharpier-ignore
    public static Flag<CsvOptions>[] All =>
    [
        new(FlagGroup.Reading, "strict", "Refuse comments, trailing commas, NaN and Infinity",
            (o, v) => o with { Strict = v.On }),
        new(FlagGroup.Reading, "part K/N", "Read the K-th of N byte ranges of an NDJSON file",
            (o, v) => o with { Part = v.Part }),
    ];
}
