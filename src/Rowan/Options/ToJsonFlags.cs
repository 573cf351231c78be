namespace Rowan.Options;

/// <summary>The flags of <see cref="ToJsonOptions"/>.</summary>
internal static class ToJsonFlags
{
    // csharpier-ignore
    public static IReadOnlyList<Flag<ToJsonOptions>> All { get; } =
    [
        new(FlagGroup.Reading, "delimiter TEXT", "What stands between cells; tab is a tab (default: detected)",
            (o, v) => o with { Delimiter = v.Delimiter }),
        new(FlagGroup.Reading, "skip N", "Lines above the header (default: title lines are found)",
            (o, v) => o with { Skip = v.Count }),
        new(FlagGroup.Reading, "header LIST", "The column names of a file that has none",
            (o, v) => o with { Header = [.. v.List] }),
        new(FlagGroup.Arrays, "split PATH", "Split this column's cells into arrays (repeatable)",
            (o, v) => o with { Split = [.. o.Split, .. v.EachText] }) { Repeats = true },
        new(FlagGroup.Arrays, "group PATH", "Fold adjacent rows into an array at PATH (repeatable)",
            (o, v) => o with { Group = [.. o.Group, .. v.EachText] }) { Repeats = true },
        new(FlagGroup.Cells, "types TYPE", "auto (default) chooses for each column; text keeps all as text",
            (o, v) => o with { Types = v.Choice<ColumnType>() }),
        new(FlagGroup.Cells, "type PATH=TYPE", "Force text, number, boolean or json on a column (repeatable)",
            (o, v) => o with { TypesByPath = v.AddChoicesByPath(o.TypesByPath) }) { Repeats = true },
        new(FlagGroup.Cells, "empty MODE", "An empty cell: null (default), omit or text",
            (o, v) => o with { Empty = v.Choice<EmptyCells>() }),
        .. SharedFlags.For<ToJsonOptions>(),
        new(FlagGroup.Columns, "flat", "Keep each header as one key, with no nesting",
            (o, v) => o with { Flat = v.On }),
        new(FlagGroup.Output, "pretty", "Indent the JSON", (o, v) => o with { Pretty = v.On }),
        new(FlagGroup.Output, "ndjson", "One record on each line, with no array around them",
            (o, v) => o with { Ndjson = v.On }),
    ];
}
