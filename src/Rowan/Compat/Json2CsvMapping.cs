using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Rowan.Columns;
using Rowan.Text;

namespace Rowan.Compat;

/// <summary><see cref="Json2CsvOptions"/> in the engine's terms.</summary>
internal sealed class Json2CsvMapping(Json2CsvOptions old)
{
    private readonly (string Text, Regex? Pattern)[] excluded =
    [
        .. old.ExcludeKeys.Select(key => (key, AsPattern(key))),
    ];

    public static CsvOptions Map(Json2CsvOptions old)
    {
        var mapping = new Json2CsvMapping(old);
        bool formats =
            old.ParseValue is not null
            || old.EmptyFieldValue is { Length: > 0 }
            || old.PreventCsvInjection
            || old.UseLocaleFormat
            || old.TrimFieldValues;
        return new CsvOptions
        {
            Arrays =
                old.UnwindArrays ? ArrayMode.Rows
                : old.ArrayIndexesAsKeys ? ArrayMode.Columns
                : ArrayMode.Json,
            ArraysByPath = old
                .Keys.SelectMany(key => IndexedArrays(key.Field))
                .Distinct()
                .ToDictionary(path => path, _ => ArrayMode.Columns),
            Gathering =
                old.ExpandArrayObjects ? Gathering.Reduced
                : old.Keys.Count > 0 ? Gathering.Whole
                : Gathering.None,
            Siblings = Siblings.Cross,
            Depth = old.ExpandNestedObjects || old.Keys.Count > 0 ? null : 1,
            SameKeys = old.CheckSchemaDifferences,
            Delimiter = old.Delimiter.Field,
            Quote = old.Delimiter.Wrap,
            Eol = old.Delimiter.Eol,
            Bom = old.ExcelBom,
            NoHeader = !old.PrependHeader,
            Null = old.EmptyFieldValue ?? "null",
            Missing = old.EmptyFieldValue ?? "undefined",
            MissingWithoutParent = old.EmptyFieldValue is null ? "null" : null,
            Trim = old.TrimFieldValues,
            TrimHeader = false,
            QuotesBooleans = old.WrapBooleans,
            FormatCell = formats ? mapping.Format : null,
            Threads = old.ParseValue is null ? Environment.ProcessorCount : 1,
            Handlers =
                old.UseDateIso8601Format || old.UseLocaleFormat
                    ?
                    [
                        ValueHandler.For<DateTimeOffset>((date, _) => mapping.Format(date)),
                        ValueHandler.For<DateTime>((date, _) => mapping.Format(date)),
                    ]
                    : [],
            Formulas = Formulas.Keep,
            ColumnsFollowValues = true,
            ContainersAreValues = true,
            IsTerse = true,
            ShapeColumns = mapping.Shape,
            ExpandsWithoutOutput = path => old.Keys.Count == 0 && !mapping.IsExcluded(NameOf(path.Keys())),
        };
    }

    private static Regex? AsPattern(string key)
    {
        try
        {
            return new Regex($"^(?:{key})", RegexOptions.CultureInvariant, TimeSpan.FromSeconds(2));
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private static string NameOf(IEnumerable<string> keys) =>
        string.Join('.', keys.Select(key => key.Replace(".", @"\.")));

    /// <summary>The arrays that a key such as <c>a.0.b</c> indexes.</summary>
    private static IEnumerable<string> IndexedArrays(string field)
    {
        List<string> keys = DottedPath.Split(field);
        return Enumerable
            .Range(1, keys.Count - 1)
            .Where(depth => keys[depth].Length > 0 && keys[depth].All(char.IsAsciiDigit))
            .Select(depth => NameOf(keys[..depth]));
    }

    private bool IsExcluded(string name) =>
        Array.Exists(excluded, rule => name == rule.Text || rule.Pattern?.IsMatch(name) == true);

    private List<OutputColumn> Shape(ColumnDraft draft)
    {
        IEnumerable<OutputColumn> columns = draft.Columns.Select(column => column with { Name = NameOf(column.Keys) });
        var titles = new Dictionary<string, string>(old.FieldTitleMap);
        foreach (Json2CsvKey key in old.Keys.Where(key => key.Title is not null))
            titles[key.Field] = key.Title!;
        if (old.Keys.Count > 0)
            columns = old.Keys.SelectMany(key => Select(key, draft)).DistinctBy(column => column.Name);

        columns = columns.Where(column => !IsExcluded(column.Name));
        if (old.SortHeader || old.HeaderComparer is not null)
            columns = columns.OrderBy(column => column.Name, old.HeaderComparer ?? StringComparer.Ordinal);
        return
        [
            .. columns.Select(column =>
                column with
                {
                    Header = titles.GetValueOrDefault(column.Name) ?? Header(column.Keys),
                }
            ),
        ];
    }

    private IEnumerable<OutputColumn> Select(Json2CsvKey key, ColumnDraft draft)
    {
        bool IsDetected(PathNode? path) =>
            old.ExpandArrayObjects
            || path?.Parent is null
            || (!path.Parent.Arrays.Has(ArrayMode.Json) && IsDetected(path.Parent));
        if (key.WildcardMatch)
        {
            return draft
                .Columns.Select(column => column with { Name = NameOf(column.Keys) })
                .Where(column =>
                    column.Name.StartsWith(key.Field, StringComparison.Ordinal) && IsDetected(column.Path)
                );
        }

        List<string> keys = DottedPath.Split(key.Field);
        PathNode? found = keys.Aggregate((PathNode?)draft.Tree.Root, (parent, step) => parent?.Find(step))
            ?? draft.Tree.Root.Find(key.Field);
        return [new OutputColumn("", key.Field, keys, found)];
    }

    private string Header(IEnumerable<string> keys)
    {
        if (old.TrimHeaderFields)
            keys = keys.Select(key => key.Trim());
        return old.EscapeHeaderNestedDots ? NameOf(keys) : string.Join('.', keys);
    }

    private string Format(DateTimeOffset date) =>
        old.UseDateIso8601Format
            ? date.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture)
            : date.ToString("G", CultureInfo.CurrentCulture);

    private string? Format(CellContext cell)
    {
        if (old.ParseValue?.Invoke(cell) is { } parsed)
            return Defused(parsed, cell.Kind);
        if (cell.Text == "")
            return old.EmptyFieldValue;
        if (
            cell.Kind == JsonValueKind.Number
            && old.UseLocaleFormat
            && decimal.TryParse(cell.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
        )
        {
            return number.ToString("#,##0.###", CultureInfo.CurrentCulture);
        }

        if (
            cell.Kind != JsonValueKind.Array
            || cell.Text[0] != '['
            || !(old.TrimFieldValues || old.PreventCsvInjection)
        )
        {
            return Defused(cell.Text, cell.Kind);
        }

        using var probe = new Json.JsonProbe();
        using var changed = new ByteBuffer();
        if (!probe.IsValue(System.Text.Encoding.UTF8.GetBytes(cell.Text)))
            return cell.Text;
        new Json.JsonBuilder(changed, indents: false).Copy(probe.Value, 0, text =>
            Defused(old.TrimFieldValues ? text.Trim() : text, JsonValueKind.String)
        );
        return changed.ToString();
    }

    private string Defused(string text, JsonValueKind kind)
    {
        const string Starters = "=+-@\t\r";
        bool isNumber =
            kind == JsonValueKind.Number
            || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        return
            old.PreventCsvInjection && !isNumber && text.TrimStart(' ') is [var first, ..] && Starters.Contains(first)
            ? text.TrimStart([.. Starters, ' '])
            : text;
    }
}
