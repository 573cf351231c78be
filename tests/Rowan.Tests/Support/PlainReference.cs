using System.Text;
using System.Text.Json;
using Row = System.Collections.Generic.Dictionary<
    Rowan.Tests.Support.PlainReference.Column,
    (string Text, bool IsText)
>;

namespace Rowan.Tests.Support;

/// <summary>
/// The layout rules written the slow and obvious way, on <see cref="Utf8JsonReader"/>, with everything in memory.
/// It shares no code with the engine. It knows the array modes, parents, siblings, depth and the formula guard.
/// </summary>
internal sealed class PlainReference(CsvOptions options)
{
    private readonly Column root = new([]);

    private bool isGathering;

    public static string ToCsv(string json, CsvOptions options)
    {
        // A gathered array fills every column beneath it, so a first run finds them all.
        var reference = new PlainReference(options);
        reference.Convert(json);
        return reference.Convert(json);
    }

    public static List<JsonElement> Parse(byte[] json)
    {
        var values = new List<JsonElement>();
        if (json.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
            return values;
        var reader = new Utf8JsonReader(json, new JsonReaderOptions { AllowMultipleValues = true, MaxDepth = 1000 });
        while (reader.Read())
            values.Add(JsonElement.ParseValue(ref reader));
        return values;
    }

    private static bool HoldsObject(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
        && value.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object || HoldsObject(item));

    private static bool IsScalar(JsonElement value) =>
        value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    private static IEnumerable<JsonElement> Records(JsonElement value) =>
        HoldsObject(value) ? value.EnumerateArray().SelectMany(Records) : [value];

    private static List<JsonProperty> Members(JsonElement value) =>
        [.. value.EnumerateObject().GroupBy(member => member.Name).Select(same => same.Last())];

    private static Row Joined(params Row[] parts) => new(parts.SelectMany(part => part));

    private static string RawKey(JsonProperty member) =>
        Encoding.UTF8.GetString(System.Runtime.InteropServices.JsonMarshal.GetRawUtf8PropertyName(member));

    private static string Compact(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Object =>
                $"{{{string.Join(',', value.EnumerateObject().Select(member => $"\"{RawKey(member)}\":{Compact(member.Value)}"))}}}",
            JsonValueKind.Array => $"[{string.Join(',', value.EnumerateArray().Select(Compact))}]",
            _ => value.GetRawText(),
        };

    private string Convert(string json)
    {
        List<JsonElement> values = Parse(Encoding.UTF8.GetBytes(json));
        IEnumerable<JsonElement> top = values is [{ ValueKind: JsonValueKind.Array } lone]
            ? lone.EnumerateArray()
            : values;
        List<Row> rows = [.. top.SelectMany(Records).SelectMany(RecordRows)];
        List<Column> columns = [.. root.Children.SelectMany(child => child.Columns())];
        if (columns.Count == 0)
            return "";

        string[] names = [.. columns.Select(column => string.Join('.', column.Keys))];
        for (int round = 0; round < 3; round++)
        {
            names =
            [
                .. names.Select(
                    (name, index) =>
                        names.Count(other => other == name) == 1
                            ? name
                            : string.Join(
                                '.',
                                columns[index].Keys.Select(key => key.Replace(@"\", @"\\").Replace(".", @"\."))
                            )
                ),
            ];
        }

        return Line(names.Select(name => (name, true)))
            + string.Concat(
                rows.Select(row => Line(columns.Select(column => row.GetValueOrDefault(column, ("", false)))))
            );
    }

    private List<Row> RecordRows(JsonElement record)
    {
        var block = new Block();
        if (IsScalar(record))
            Visit(record, root.Child("value"), block);
        else
            VisitItems(record, root, block);
        return Rows(block);
    }

    private void VisitItems(JsonElement container, Column at, Block block)
    {
        IEnumerable<(string, JsonElement)> items =
            container.ValueKind == JsonValueKind.Object
                ? Members(container).Select(member => (member.Name, member.Value))
                : container.EnumerateArray().Select((item, index) => ($"{index}", item));
        foreach (var (key, item) in items)
            Visit(item, at.Child(key), block);
    }

    private void Visit(JsonElement value, Column at, Block block)
    {
        bool isDeepest = at.Keys.Length >= options.Depth;
        ArrayMode mode =
            value.ValueKind != JsonValueKind.Array
                ? ArrayMode.Auto
                : options.ArraysByPath.GetValueOrDefault(string.Join('.', at.Keys), options.Arrays) switch
                {
                    ArrayMode.Auto => value.EnumerateArray().All(IsScalar) ? ArrayMode.Join
                    : HoldsObject(value) && !isDeepest ? ArrayMode.Rows
                    : ArrayMode.Json,
                    ArrayMode.Columns when isDeepest => ArrayMode.Json,
                    ArrayMode chosen => chosen,
                };

        if (isGathering && value.ValueKind == JsonValueKind.Array)
            mode = ArrayMode.Json;
        if (mode == ArrayMode.Gather)
        {
            Gather(value, at, block);
        }
        else if (mode == ArrayMode.Columns || (value.ValueKind == JsonValueKind.Object && !isDeepest))
        {
            VisitItems(value, at, block);
        }
        else if (mode == ArrayMode.Rows)
        {
            List<Row> rows =
            [
                .. value
                    .EnumerateArray()
                    .SelectMany(element =>
                    {
                        var inner = new Block();
                        Visit(element, at, inner);
                        return Rows(inner);
                    }),
            ];
            if (rows.Count > 0)
                block.Arrays.Add(rows);
        }
        else if (value.ValueKind != JsonValueKind.Null && !(mode == ArrayMode.Join && value.GetArrayLength() == 0))
        {
            at.HasValue = true;
            JsonElement[] pieces = mode == ArrayMode.Join ? [.. value.EnumerateArray()] : [value];
            block.Own[at] = (
                string.Join(
                    options.Join,
                    pieces.Select(piece =>
                        piece.ValueKind switch
                        {
                            JsonValueKind.String => piece.GetString(),
                            JsonValueKind.Null => "",
                            _ => Compact(piece),
                        }
                    )
                ),
                pieces is not [{ ValueKind: JsonValueKind.Number }]
            );
        }
    }

    private void Gather(JsonElement array, Column at, Block block)
    {
        isGathering = true;
        var elements = new List<Row>();
        foreach (JsonElement element in array.EnumerateArray())
        {
            var inner = new Block();
            Visit(element, at, inner);
            elements.Add(inner.Own);
        }

        isGathering = false;
        foreach (Column column in at.Columns())
        {
            (string Text, bool IsText)[] pieces =
            [
                .. elements.Select(row => row.GetValueOrDefault(column, ("", false))),
            ];
            block.Own[column] = (
                string.Join(options.Join, pieces.Select(piece => piece.Text)),
                pieces is not [(_, false)]
            );
        }
    }

    private List<Row> Rows(Block block)
    {
        List<Row> rows =
            block.Arrays.Count == 0
                ?
                [
                    [],
                ]
                : options.Siblings switch
                {
                    Siblings.Stack => [.. block.Arrays.SelectMany(array => array)],
                    Siblings.Zip =>
                    [
                        .. Enumerable
                            .Range(0, block.Arrays.Max(array => array.Count))
                            .Select(row =>
                                Joined([.. block.Arrays.Where(array => row < array.Count).Select(array => array[row])])
                            ),
                    ],
                    _ => block.Arrays.Aggregate(
                        (slow, fast) => [.. slow.SelectMany(one => fast.Select(other => Joined(one, other)))]
                    ),
                };
        return
        [
            .. rows.Select(
                (row, index) => index == 0 || options.Parents == Parents.Repeat ? Joined(block.Own, row) : row
            ),
        ];
    }

    private string Line(IEnumerable<(string Text, bool IsText)> cells)
    {
        string line = string.Join(
            options.Delimiter,
            cells.Select(cell =>
            {
                string text = cell.Text;
                if (cell.IsText && IsFormula(text.TrimStart('\0')))
                    text = "'" + text;
                return options.QuoteAll || text.Contains(options.Delimiter) || text.Any("\"\r\n".Contains)
                    ? $"\"{text.Replace("\"", "\"\"")}\""
                    : text;
            })
        );
        return (line == "" ? "\"\"" : line) + options.Eol;
    }

    private bool IsFormula(string text)
    {
        if (text == "" || options.Formulas == Formulas.Keep)
            return false;
        if (options.Formulas == Formulas.Strict)
            return "=+-@\t\r\n＝＋－＠".Contains(text[0]);
        return text[0] == '='
            || ("+-@\t\r".Contains(text[0]) && text.Any(char.IsAsciiLetter) && text.Any("(|!".Contains));
    }

    private sealed class Block
    {
        public Row Own { get; } = [];

        public List<List<Row>> Arrays { get; } = [];
    }

    internal sealed class Column(string[] keys)
    {
        public string[] Keys => keys;

        public List<Column> Children { get; } = [];

        public bool HasValue { get; set; }

        public Column Child(string key)
        {
            if (!Children.Exists(child => child.Keys[^1] == key))
                Children.Add(new Column([.. keys, key]));
            return Children.Find(child => child.Keys[^1] == key)!;
        }

        public IEnumerable<Column> Columns() =>
            (HasValue || Children.Count == 0 ? new[] { this } : []).Concat(
                Children.SelectMany(child => child.Columns())
            );
    }
}
