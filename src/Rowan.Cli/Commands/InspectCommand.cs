using Rowan.Cli.Files;
using Rowan.Cli.Parsing;
using Rowan.Cli.Terminal;
using Rowan.Options;

namespace Rowan.Cli.Commands;

/// <summary><c>rowan inspect</c>.</summary>
internal sealed class InspectCommand : CommandSpec
{
    private static readonly CommandFlag Json = new(FlagGroup.Output, "json", "Print the same as data");
    private static readonly CommandFlag PreviewRows = new(
        FlagGroup.Output,
        "preview-rows N",
        "How many of the first rows to show (default: 10)"
    );

    public override string Name => "inspect";

    public override string Usage => "[IN...] [options]";

    public override string Summary => "Show the columns, types, fill, arrays and first rows that JSON would give.";

    public override IEnumerable<Flag> Flags =>
        [Json, PreviewRows, .. CsvFlags.All, JsonReading.SkipBad, JsonReading.Schema, CommandFlag.Quiet];

    public override IEnumerable<(string, string)> Examples =>
        [
            ("rowan inspect response.json", "What is in it, and which --records paths are worth trying"),
            ("rowan inspect orders.json --siblings cross --json", "How many rows a layout would give, as data"),
        ];

    public override void Run(Arguments arguments)
    {
        int rows = new FlagValue(PreviewRows.Name, arguments[PreviewRows] ?? "10").Count;
        Source[] inputs = InputFiles.Open(arguments.Inputs);
        Inspection inspection = JsonReading.With(arguments, CsvOptions.Default, "-", options =>
            Conversion.Watched(arguments, null, options, watched => JsonCsv.Inspect(inputs, watched, rows))
        );
        StandardStreams.Print(arguments.Has(Json) ? inspection.ToJson() + "\n" : InspectionView.Render(inspection));
        if (!arguments.Has(CommandFlag.Quiet))
            Messages.Notes(inspection.Notes);
    }
}
