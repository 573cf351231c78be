using System.Text;
using Rowan.Cli.Files;
using Rowan.Cli.Parsing;
using Rowan.Cli.Terminal;
using Rowan.Options;

namespace Rowan.Cli.Commands;

/// <summary><c>rowan schema</c>.</summary>
internal sealed class SchemaCommand : CommandSpec
{
    private static readonly CommandFlag Merge = new(
        FlagGroup.Reading,
        "merge",
        "The inputs are schema files: merge them in order"
    );

    public override string Name => "schema";

    public override string Usage => "[IN...] [-o OUT] [options]";

    public override string Summary => "Write the columns of JSON as a file, for to-csv --schema.";

    // It takes all of to-csv's flags, so that one list of options can serve both steps.
    public override IEnumerable<Flag> Flags =>
        [Merge, CommandFlag.Output, .. CsvFlags.All, JsonReading.SkipBad, CommandFlag.Quiet];

    public override IEnumerable<Flag> FlagsInHelp => CommonFirst("output", "merge", "records", "arrays", "skip-bad");

    public override IEnumerable<(string, string)> Examples =>
        [
            ("rowan schema monday.ndjson -o monday.schema", "The columns of one file"),
            ("rowan schema --merge monday.schema tuesday.schema -o week.schema", "The columns of both"),
            ("tail -f app.ndjson | rowan to-csv --schema week.schema", "Rows as the records arrive"),
        ];

    public override void Run(Arguments arguments)
    {
        string output = arguments.Output;
        OutputFormat.Check(arguments, output, Content.Json);
        Schema schema = JsonReading.With(arguments, CsvOptions.Default, output, options =>
            OutputFile.Write(output, stream =>
            {
                Schema found = Find(arguments, options);
                stream.Write(Encoding.UTF8.GetBytes(found.ToJson()));
                return found;
            })
        );
        if (!arguments.Has(CommandFlag.Quiet))
            Messages.Notes(schema.Notes);
    }

    private static Schema Find(Arguments arguments, CsvOptions options)
    {
        if (arguments.Has(Merge))
            return Schema.Merge(arguments.Inputs.Select(JsonReading.ReadSchema));
        Source[] inputs = InputFiles.Open(arguments.Inputs);
        return Conversion.Watched(arguments, null, options, watched => JsonCsv.GetSchema(inputs, watched));
    }
}
