using Rowan.Cli.Parsing;
using Rowan.Options;

namespace Rowan.Cli.Commands;

/// <summary>The formats that a table is written in, by the names that <c>--format</c> takes.</summary>
internal enum TableFormat
{
    Csv,
    Tsv,
    Xlsx,
    Parquet,
    Sqlite,
}

/// <summary>Tells a table's format from <c>--format</c> and the output's name.</summary>
internal static class TableFormats
{
    public static CommandFlag Flag { get; } =
        new(FlagGroup.Output, "format NAME", "csv, tsv, xlsx, parquet or sqlite, where no ending says");

    public static TableFormat Of(Arguments arguments, string output)
    {
        OutputFormat named = OutputFormat.Of(output);
        if (arguments[Flag] is not { } text)
            return named.Table ?? TableFormat.Csv;
        TableFormat given = new FlagValue(Flag.Name, text).Choice<TableFormat>();
        if (named.Table is { } promised && promised != given)
        {
            throw new ArgumentException(
                $"the name {output} promises {named.Name}, but --format says {text}. Change one of them."
            );
        }

        return given;
    }

    public static bool IsText(this TableFormat format) => format is TableFormat.Csv or TableFormat.Tsv;

    /// <summary>Refuses to fill the screen with bytes that could leave it unusable.</summary>
    public static void CheckTerminal(this TableFormat format, string output)
    {
        if (format.IsText() || output != "-" || Console.IsOutputRedirected)
            return;
        throw new ArgumentException("this format is not text, so it is not written to a terminal: add -o OUT.");
    }

    /// <summary>What ends the name of each file in a folder of linked tables.</summary>
    public static string Ending(this TableFormat format) =>
        format switch
        {
            TableFormat.Parquet => ".parquet",
            TableFormat.Tsv => ".tsv",
            _ => ".csv",
        };
}
