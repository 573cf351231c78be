using Rowan.Cli.Files;
using Rowan.Cli.Parsing;
using Rowan.Options;

namespace Rowan.Cli.Commands;

/// <summary><c>rowan to-json</c>.</summary>
internal sealed class ToJsonCommand : CommandSpec
{
    public override string Name => "to-json";

    public override string Usage => "[IN] [-o OUT] [options]";

    public override string Summary => "Convert CSV or a workbook to JSON, with one type for each column.";

    public override IEnumerable<Flag> Flags => [CommandFlag.Output, .. TableReading.Flags, CommandFlag.Quiet];

    public override IEnumerable<Flag> FlagsInHelp =>
        CommonFirst("auto", "output", "pretty", "ndjson", "type", "columns", "exclude", "delimiter", "sheet");

    public override int MostFiles => 1;

    public override IEnumerable<(string, string)> Examples =>
        [
            (
                "rowan to-json people.csv --type zip=text -o people.ndjson",
                "One record on each line, with one column kept as text"
            ),
            (
                "rowan to-json orders.csv --group lines --split tags --pretty",
                "Fold rows and joined cells back into arrays"
            ),
        ];

    public override void Run(Arguments arguments) =>
        Convert(arguments, InputFiles.Open(arguments.Inputs[0]), arguments.Output);

    public static void Convert(Arguments arguments, Source input, string output)
    {
        OutputFormat.Check(arguments, output, Content.Json);
        Report report = TableReading.With(arguments, input, output, (table, options) =>
            OutputFile.Write(output, stream => JsonCsv.ToJson(table, stream, options))
        );
        Conversion.Summarize(arguments, report);
    }
}
