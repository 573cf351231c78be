using Rowan.Cli.Files;
using Rowan.Cli.Parsing;
using Rowan.Excel;
using Rowan.Options;

namespace Rowan.Cli.Commands;

/// <summary><c>rowan to-csv</c>.</summary>
internal sealed class ToCsvCommand : CommandSpec
{
    private static readonly CommandFlag Tables = new(
        FlagGroup.Output,
        "tables",
        "A linked table for each array, in the folder or workbook OUT"
    );
    private static readonly CommandFlag Append = new(
        FlagGroup.Output,
        "append",
        "Add rows to the CSV at OUT, under its own header"
    );

    public override string Name => "to-csv";

    public override string Usage => "[IN...] [-o OUT] [options]";

    public override string Summary => "Convert JSON to CSV, TSV or a workbook. Several inputs make one table.";

    public override IEnumerable<Flag> Flags =>
        [
            CommandFlag.Output,
            Tables,
            Append,
            .. CsvFlags.All,
            JsonReading.SkipBad,
            JsonReading.Schema,
            CommandFlag.Quiet,
        ];

    public override IEnumerable<(string, string)> Examples =>
        [
            (
                "rowan to-csv response.json --records data --excel -o people.csv",
                "The list inside an API's envelope, ready for Excel"
            ),
            ("rowan to-csv logs/*.ndjson.gz --skip-bad broken.txt -o logs.tsv", "Many compressed logs as one table"),
            (
                "rowan to-csv orders.json --arrays tags=columns --columns 'id,customer,*'",
                "A layout for one array, and some columns first"
            ),
        ];

    public override void Run(Arguments arguments) =>
        Convert(arguments, InputFiles.Open(arguments.Inputs), arguments[CommandFlag.Output] ?? "-");

    public static void Convert(Arguments arguments, Source[] inputs, string output)
    {
        Conversion.Summarize(
            arguments,
            JsonReading.With(arguments, Direction.ToCsvDefaults(output), output, options =>
                Conversion.WithProgress(arguments, output, progress =>
                    Write(arguments, inputs, output, options with { Progress = progress })
                )
            )
        );
    }

    private static Report Write(Arguments arguments, Source[] inputs, string output, CsvOptions options)
    {
        bool isWorkbook = Direction.Ending(output) == ".xlsx",
            tables = arguments.Has(Tables),
            appends = arguments.Has(Append);
        if ((tables || appends) && output == "-")
        {
            throw new ArgumentException(
                tables
                    ? "--tables needs a folder or a workbook to write: add -o OUT."
                    : "--append needs a file to add to: add -o OUT."
            );
        }

        if (appends && (tables || isWorkbook || output.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)))
        {
            throw new ArgumentException(
                "--append adds to one plain CSV file, and not to a workbook, gzip or --tables."
            );
        }

        if (appends && File.Exists(output))
            return AppendedFile.Extend(output, table => JsonCsv.Append(inputs, table, options));
        if (isWorkbook)
        {
            return OutputFile.Write(output, stream =>
                tables ? JsonWorkbook.ToTables(inputs, stream, options) : JsonWorkbook.ToXlsx(inputs, stream, options)
            );
        }

        return tables
            ? OutputFolder.Write(output, [.. arguments.Inputs, arguments[JsonReading.SkipBad]], open =>
                JsonCsv.ToTables(inputs, name => open(name + ".csv"), options)
            )
            : OutputFile.Write(output, stream => JsonCsv.ToCsv(inputs, stream, options));
    }
}
