using Rowan.Cli.Parsing;
using Rowan.Compat;
using Rowan.Options;

namespace Rowan.Cli.Commands;

/// <summary><c>rowan jsonexport</c>.</summary>
internal sealed class JsonExportCommand : StandInCommand
{
    public override string Name => "jsonexport";

    public override string Usage => "[IN [OUT]] [--options JSON]";

    public override string Summary => "Stand in for the npm tool jsonexport.";

    public override int MostFiles => 2;

    public override IEnumerable<Flag> Flags => [OptionsFlag, CommandFlag.Output, CommandFlag.Quiet];

    public override IEnumerable<(string, string)> Examples =>
        [("rowan jsonexport in.json out.csv --options '{\"fillGaps\":true}'", "Parents repeated on every row")];

    public override void Run(Arguments arguments)
    {
        // The original's command takes a lone object as one record, where its library writes it vertically.
        JsonExportOptions options = arguments[OptionsFlag] is { } json
            ? JsonExportOptions.Parse(json)
            : new JsonExportOptions { VerticalOutput = false };
        string output = arguments.Files.ElementAtOrDefault(1) ?? arguments.Output;
        Conversion.ToCsvFile(arguments, arguments.Inputs[0], output, options.ToCsvOptions());
    }
}
