using Rowan.Cli.Files;
using Rowan.Cli.Parsing;
using Rowan.Compat;
using Rowan.Options;

namespace Rowan.Cli.Commands;

/// <summary><c>rowan csv2json</c>.</summary>
internal sealed class Csv2JsonCommand : StandInCommand
{
    // csharpier-ignore
    private static Flag<Csv2JsonOptions>[] Table =>
    [
        Old<Csv2JsonOptions>(FlagGroup.Cells, 'f', "field TEXT", "What stands between cells",
            (o, v) => o with { Delimiter = o.Delimiter with { Field = v.Delimiter } }),
        Old<Csv2JsonOptions>(FlagGroup.Cells, 'w', "wrap CHAR", "The character around a quoted cell",
            (o, v) => o with { Delimiter = o.Delimiter with { Wrap = v.Character } }),
        Old<Csv2JsonOptions>(FlagGroup.Cells, 'e', "eol TEXT", "What stands between rows",
            (o, v) => o with { Delimiter = o.Delimiter with { Eol = v.LineEnd } }),
        Old<Csv2JsonOptions>(FlagGroup.Cells, 'F', "trim-fields", "Trim values",
            (o, v) => o with { TrimFieldValues = v.On }),
        Old<Csv2JsonOptions>(FlagGroup.Columns, 'H', "trim-header", "Trim keys",
            (o, v) => o with { TrimHeaderFields = v.On }),
        Old<Csv2JsonOptions>(FlagGroup.Columns, 'k', "keys LIST", "The columns to keep",
            (o, v) => o with { Keys = [.. v.List] }),
        Old<Csv2JsonOptions>(FlagGroup.Reading, 't', "header-fields LIST", "The column names of a file that has none",
            (o, v) => o with { HeaderFields = [.. v.List] }),
        Old<Csv2JsonOptions>(FlagGroup.Reading, 'b', "excel-bom", "No effect: a byte-order mark is always recognised",
            (o, v) => o with { ExcelBom = v.On }),
        Old<Csv2JsonOptions>(FlagGroup.Cells, 'p', "prevent-csv-injection", "No effect, as in the original",
            (o, _) => o),
    ];

    private static CommandFlag InputFlag { get; } =
        new(FlagGroup.Reading, "csv FILE", "The input, as version 3 could name it") { Alias = "-c" };

    public override string Name => "csv2json";

    public override string Summary => "Stand in for csv2json of the npm tool json-2-csv.";

    public override IEnumerable<Flag> Flags =>
        [OptionsFlag, InputFlag, CommandFlag.Output, .. Table, CommandFlag.Quiet];

    public override IEnumerable<(string, string)> Examples =>
        [("rowan csv2json in.csv -f ';' -H -F -o out.json", "Semicolons, with keys and values trimmed")];

    public override void Run(Arguments arguments)
    {
        Csv2JsonOptions given = arguments.Apply(Table, Csv2JsonOptions.Parse(arguments[OptionsFlag] ?? "{}"));
        ToJsonOptions options = given.ToJsonOptions() with { Pretty = true };
        string path = arguments[InputFlag] ?? arguments.Inputs[0];
        Conversion.ToJsonFile(arguments, path, InputFiles.Open(path), arguments.Output, options);
    }
}
