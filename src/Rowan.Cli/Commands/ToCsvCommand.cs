using Rowan.Cli.Files;
using Rowan.Cli.Parsing;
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
        Convert(arguments, InputFiles.Open(arguments.Inputs), arguments.Output);

    public static void Convert(Arguments arguments, Source[] inputs, string output)
    {
        Report report = JsonReading.With(arguments, Direction.ToCsvDefaults(output), output, options =>
            Conversion.Watched(arguments, output, options, watched => Write(arguments, inputs, output, watched))
        );
        Conversion.Summarize(arguments, report);
    }

    private static Report Write(Arguments arguments, Source[] inputs, string output, CsvOptions options)
    {
        if (arguments.Has(Append))
            return AppendRows(arguments, inputs, output, options);
        if (arguments.Has(Tables))
            return WriteTables(arguments, inputs, output, options);
        OutputFormat.Check(arguments, output, Content.Table);
        return OutputFile.Write(output, stream => OutputFormat.Of(output).Write!(inputs, stream, options));
    }

    private static Report WriteTables(Arguments arguments, Source[] inputs, string output, CsvOptions options)
    {
        if (output == "-")
            throw new ArgumentException("--tables needs a folder or a workbook to write: add -o OUT.");
        if (OutputFormat.Of(output).WriteTables is { } writeTables)
            return OutputFile.Write(output, stream => writeTables(inputs, stream, options));
        if (!OutputFolder.Exists(output))
            OutputFormat.CheckFolder(output);
        return OutputFolder.Write(output, JsonReading.OtherFiles(arguments), open =>
            JsonCsv.ToTables(inputs, name => open(name + ".csv"), options)
        );
    }

    private static Report AppendRows(Arguments arguments, Source[] inputs, string output, CsvOptions options)
    {
        if (output == "-")
            throw new ArgumentException("--append needs a file to add to: add -o OUT.");
        OutputFormat.Check(arguments, output, Content.Table);
        bool isPlainCsv = OutputFormat.Of(output).IsText && Compression.Of(output) is null;
        if (arguments.Has(Tables) || !isPlainCsv)
        {
            throw new ArgumentException(
                "--append adds to one plain CSV file, and not to a workbook, gzip or --tables."
            );
        }

        var waiting = new Note("--append", $"waiting for another program to finish with {output}.");
        return AppendedFile.Extend(
            output,
            () => options.OnEarlyNote?.Invoke(waiting),
            table => table.Length == 0 ? JsonCsv.ToCsv(inputs, table, options) : JsonCsv.Append(inputs, table, options)
        );
    }
}
