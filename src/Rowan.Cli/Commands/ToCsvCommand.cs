using Rowan.Cli.Files;
using Rowan.Cli.Parsing;
using Rowan.Options;

namespace Rowan.Cli.Commands;

/// <summary><c>rowan to-csv</c>.</summary>
internal sealed class ToCsvCommand : CommandSpec
{
    public override string Name => "to-csv";

    public override string Usage => "[IN...] [-o OUT] [options]";

    public override string Summary => "Convert JSON to CSV, TSV or a workbook. Several inputs make one table.";

    public override IEnumerable<Flag> Flags => [CommandFlag.Output, .. CsvFlags.All, JsonReading.SkipBad, JsonReading.Schema, CommandFlag.Quiet];

    public override IEnumerable<(string, string)> Examples =>
    [
        ("rowan to-csv response.json --records data --excel -o people.csv", "The list inside an API's envelope, ready for Excel"),
        ("rowan to-csv logs/*.ndjson.gz --skip-bad broken.txt -o logs.tsv", "Many compressed logs as one table"),
        ("rowan to-csv orders.json --arrays tags=columns --columns 'id,customer,*'", "A layout for one array, and some columns first"),
    ];

    public override void Run(Arguments arguments) => Convert(arguments, InputFiles.Open(arguments.Inputs), arguments[CommandFlag.Output] ?? "-");

    public static void Convert(Arguments arguments, Source[] inputs, string output)
    {
        CsvOptions defaults = Direction.Ending(output) is ".tsv" or ".tab" ? new CsvOptions { Delimiter = "\t" } : CsvOptions.Default;
        Conversion.Summarize(arguments, JsonReading.With(arguments, defaults, output, options =>
            Conversion.WithProgress(arguments, output, progress => Write(inputs, output, options with { Progress = progress }))));
    }

    private static Report Write(Source[] inputs, string output, CsvOptions options) => OutputFile.Write(output, stream => JsonCsv.ToCsv(inputs, stream, options));
}
