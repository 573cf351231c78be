using Rowan.Cli.Parsing;
using Rowan.Compat;
using Rowan.Options;

namespace Rowan.Cli.Commands;

/// <summary><c>rowan json2csv</c>.</summary>
internal sealed class Json2CsvCommand : StandInCommand
{
    // csharpier-ignore
    private static Flag<Json2CsvOptions>[] Table =>
    [
        Old<Json2CsvOptions>(FlagGroup.Cells, 'f', "field TEXT", "What stands between cells",
            (o, v) => o with { Delimiter = o.Delimiter with { Field = v.Delimiter } }),
        Old<Json2CsvOptions>(FlagGroup.Cells, 'w', "wrap CHAR", "The character around a quoted cell",
            (o, v) => o with { Delimiter = o.Delimiter with { Wrap = v.Character } }),
        Old<Json2CsvOptions>(FlagGroup.Cells, 'e', "eol TEXT", "What stands between rows",
            (o, v) => o with { Delimiter = o.Delimiter with { Eol = v.LineEnd } }),
        Old<Json2CsvOptions>(FlagGroup.Cells, 'F', "trim-fields", "Trim values",
            (o, v) => o with { TrimFieldValues = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Columns, 'H', "trim-header", "Trim keys",
            (o, v) => o with { TrimHeaderFields = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Arrays, 'a', "array-indexes-as-keys", "A column for each index",
            (o, v) => o with { ArrayIndexesAsKeys = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Arrays, 'A', "expand-array-objects",
            "A column for each key of the objects in an array",
            (o, v) => o with { ExpandArrayObjects = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Arrays, 'U', "unwind-arrays", "A row for each element",
            (o, v) => o with { UnwindArrays = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Records, 'S', "check-schema", "Fail if records differ in their keys",
            (o, v) => o with { CheckSchemaDifferences = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Columns, 'k', "keys LIST", "The columns, in order",
            (o, v) => o with { Keys = [.. v.List.Select(key => new Json2CsvKey(key))] }),
        Old<Json2CsvOptions>(FlagGroup.Columns, 'x', "exclude-keys LIST", "The columns to leave out",
            (o, v) => o with { ExcludeKeys = [.. v.List] }),
        Old<Json2CsvOptions>(FlagGroup.Columns, 'n', "expand-nested-objects", "A column for each nested key (default)",
            (o, v) => o with { ExpandNestedObjects = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Columns, 'd', "escape-header-nested-dots", "Escape dots inside keys (default)",
            (o, v) => o with { EscapeHeaderNestedDots = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Columns, 's', "sort-header", "Sort the columns",
            (o, v) => o with { SortHeader = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Cells, 'E', "empty-field-value TEXT",
            "The text for missing, null and empty values",
            (o, v) => o with { EmptyFieldValue = v.Text }),
        Old<Json2CsvOptions>(FlagGroup.Cells, 'p', "prevent-csv-injection", "Remove what could start a formula",
            (o, v) => o with { PreventCsvInjection = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Cells, 'I', "iso-date-format", "No effect on JSON text, which has no dates",
            (o, v) => o with { UseDateIso8601Format = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Cells, 'L', "locale-format", "Write 12,345.678",
            (o, v) => o with { UseLocaleFormat = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Cells, 'B', "wrap-booleans", "Quote true and false",
            (o, v) => o with { WrapBooleans = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Output, 'b', "excel-bom", "Start with a byte-order mark",
            (o, v) => o with { ExcelBom = v.On }),
        Old<Json2CsvOptions>(FlagGroup.Output, 'W', "without-header", "Leave out the header row",
            (o, v) => o with { PrependHeader = !v.On }),
    ];

    public override string Name => "json2csv";

    public override string Summary => "Stand in for json2csv of the npm tool json-2-csv.";

    public override IEnumerable<Flag> Flags => [OptionsFlag, CommandFlag.Output, .. Table, CommandFlag.Quiet];

    public override IEnumerable<(string, string)> Examples =>
        [("rowan json2csv in.json -U -k id,lines.sku -o out.csv", "Two columns, with a row for each element")];

    public override void Run(Arguments arguments)
    {
        Json2CsvOptions options = arguments.Apply(Table, Json2CsvOptions.Parse(arguments[OptionsFlag] ?? "{}"));
        Conversion.ToCsvFile(arguments, arguments.Inputs[0], arguments.Output, options.ToCsvOptions());
    }
}
