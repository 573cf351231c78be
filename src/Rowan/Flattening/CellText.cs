using System.Text;
using System.Text.Json;
using Rowan.Columns;
using Rowan.Csv;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Flattening;

/// <summary>What a cell's finished text is to a spreadsheet.</summary>
internal enum TextKind
{
    /// <summary>It came from the data, and could be taken for a formula.</summary>
    Text,

    Number,

    /// <summary>What stands for <c>true</c> or <c>false</c>.</summary>
    Boolean,

    /// <summary>JSON text, or what an option gave for <c>null</c> or for no value. It needs no guard.</summary>
    Literal,
}

/// <summary>Turns cells into their text, for every kind of output. A result is valid until the next call.</summary>
internal sealed class CellText : IDisposable
{
    public static readonly NoteKind HalfSurrogate = new("--lossless", (_, _) =>
        "half a surrogate pair is not a character, so it was written as U+FFFD. --lossless keeps it in a value."
    );

    private static readonly NoteKind JoinInElement = new("--join", (_, column) =>
        $"an element of {Wording.Quote(column)} holds the text that joins the elements, so the cell cannot be split exactly. Choose another with --join, or use --arrays json."
    );

    private readonly CsvOptions options;
    private readonly ColumnPlan plan;
    private readonly NoteLog notes;
    private readonly byte[] nullText,
        trueText,
        falseText,
        missingText,
        join;
    private readonly byte[]? decimalSeparator;

    // The join text where it is one byte that no number holds, and numbers are written as they are. Otherwise zero.
    private readonly byte numberJoin;
    private readonly DateRewriter? dates;
    private readonly Gatherer? gatherer;
    private readonly ParentTracker? parents;
    private readonly byte[] orphanText;
    private readonly JsonProbe probe = new();
    private readonly ByteBuffer unescaped = new(),
        formatted = new(),
        whole = new();

    public CellText(CsvOptions options, ColumnPlan plan, NoteLog notes)
    {
        (this.options, this.plan, this.notes) = (options, plan, notes);
        (nullText, missingText, join) = (
            Encoding.UTF8.GetBytes(options.Null),
            Encoding.UTF8.GetBytes(options.Missing),
            Encoding.UTF8.GetBytes(options.Join)
        );
        (trueText, falseText) = (Encoding.UTF8.GetBytes(options.True), Encoding.UTF8.GetBytes(options.False));
        string separator = options.DecimalComma ? "," : options.Culture?.NumberFormat.NumberDecimalSeparator ?? ".";
        if (separator != "." && !options.KeepsDecimalPoint)
            decimalSeparator = Encoding.UTF8.GetBytes(separator);
        if (decimalSeparator is null && join is [var only and ((byte)';' or (byte)',' or (byte)'|' or (byte)' ')])
            numberJoin = only;
        if (options.Gathering != Gathering.None)
            gatherer = new Gatherer(options.Gathering, plan);
        if (options.MissingWithoutParent is not null)
            parents = new ParentTracker(plan);
        orphanText = Encoding.UTF8.GetBytes(options.MissingWithoutParent ?? "");
        if (options.DateFormat is not null || options.Culture is not null)
            dates = new DateRewriter(options, notes);

        static int Bit(CellKind kind, bool isVerbatim) => isVerbatim ? 1 << (int)kind : 0;
        VerbatimKinds = options.FormatCell is not null
            ? 0
            : Bit(CellKind.Text, !options.Trim && !options.CoerceNumbers && !options.Lossless && dates is null)
                | Bit(CellKind.Number, decimalSeparator is null)
                | Bit(CellKind.Boolean, options is { True: "true", False: "false" })
                | Bit(CellKind.Null, options is { Null: "", Lossless: false });
    }

    /// <summary>A bit for each <see cref="CellKind"/> that <see cref="IsVerbatim"/>.</summary>
    public int VerbatimKinds { get; }

    /// <summary>Every cell with no value has the same text, so <see cref="OfMissing"/> need be asked only once.</summary>
    public bool MissingIsConstant => options.FormatCell is null && parents is null;

    public static JsonValueKind KindOf(FlatRecord record, in Cell cell) =>
        cell.Kind switch
        {
            CellKind.Number => JsonValueKind.Number,
            CellKind.Boolean => cell.Length == "true".Length ? JsonValueKind.True : JsonValueKind.False,
            CellKind.Null => JsonValueKind.Null,
            CellKind.Joined or CellKind.Json or CellKind.Gathered => record.Scanner.Bytes[cell.Start] == '['
                ? JsonValueKind.Array
                : JsonValueKind.Object,
            _ => JsonValueKind.String,
        };

    /// <summary>Whether the text of such a cell is just its bytes in the input. Options that are not in use cost only this test.</summary>
    public bool IsVerbatim(CellKind kind) => (VerbatimKinds & (1 << (int)kind)) != 0;

    public ReadOnlySpan<byte> Of(FlatRecord record, in Cell cell, out TextKind kind)
    {
        if (cell.Kind == CellKind.Text && IsVerbatim(CellKind.Text))
        {
            kind = TextKind.Text;
            return BytesOf(record, cell);
        }

        ReadOnlySpan<byte> text = Default(record, cell, out kind);
        if (options.FormatCell is null)
            return text;

        string defaultText = Encoding.UTF8.GetString(text);
        var context = new CellContext(
            plan.Columns[cell.Column].Name,
            KindOf(record, cell),
            Encoding.UTF8.GetString(AsJson(record, cell)),
            defaultText
        );
        return Hooked(context, ref kind);
    }

    public ReadOnlySpan<byte> OfMissing(int column, out TextKind kind)
    {
        kind = TextKind.Literal;
        bool isOrphan = parents?.HasParent(column) == false;
        if (options.FormatCell is null)
            return isOrphan ? orphanText : missingText;
        return Hooked(
            new CellContext(
                plan.Columns[column].Name,
                JsonValueKind.Undefined,
                null,
                isOrphan ? options.MissingWithoutParent! : options.Missing
            ),
            ref kind
        );
    }

    /// <summary>Told of each row before its cells are asked for.</summary>
    public void StartRow(FlatRecord record, ReadOnlySpan<Cell> cells) => parents?.Start(record, cells);

    public void Dispose()
    {
        gatherer?.Dispose();
        probe.Dispose();
        unescaped.Dispose();
        formatted.Dispose();
        whole.Dispose();
    }

    private static ReadOnlySpan<byte> BytesOf(FlatRecord record, in Cell cell) =>
        cell.Kind == CellKind.RecordName ? record.Name.Span : record.Scanner.Bytes.AsSpan(cell.Start, cell.Length);

    private ReadOnlySpan<byte> Hooked(CellContext context, scoped ref TextKind kind)
    {
        string text = options.FormatCell!(context) ?? context.Text;
        whole.Clear();
        whole.Append(text);

        // A reformatted number is still no formula, unless the hook put letters in it.
        if (text != context.Text && (kind != TextKind.Number || text.StartsWith('=') || text.Any(char.IsAsciiLetter)))
            kind = TextKind.Text;
        return whole.Span;
    }

    private ReadOnlySpan<byte> Default(FlatRecord record, in Cell cell, out TextKind kind)
    {
        kind = TextKind.Literal;
        if (cell.Kind == CellKind.Joined)
            return Joined(record, cell, out kind);
        if (cell.Kind == CellKind.Gathered)
            return Element(gatherer!.Gather(record, cell).Span, out kind);
        if (cell.Kind == CellKind.Json || (options.Lossless && !IsBareWhenLossless(record, cell)))
            return AsJson(record, cell);
        return Scalar(cell.Kind, BytesOf(record, cell), out kind);
    }

    /// <summary>The text of a JSON value that is not itself a cell. A container must be compact already.</summary>
    private ReadOnlySpan<byte> Element(ReadOnlySpan<byte> json, out TextKind kind)
    {
        kind = TextKind.Literal;
        return json[0] switch
        {
            (byte)'{' or (byte)'[' => json,
            (byte)'"' => Scalar(
                json.Contains((byte)'\\') ? CellKind.EscapedText : CellKind.Text,
                json[1..^1],
                out kind
            ),
            (byte)'n' => Scalar(CellKind.Null, json, out kind),
            _ => Scalar(json[0] is (byte)'t' or (byte)'f' ? CellKind.Boolean : CellKind.Number, json, out kind),
        };
    }

    private ReadOnlySpan<byte> Scalar(CellKind cellKind, ReadOnlySpan<byte> bytes, out TextKind kind)
    {
        (kind, bool isString) = cellKind switch
        {
            CellKind.Number => (TextKind.Number, false),
            CellKind.Boolean => (TextKind.Boolean, false),
            CellKind.Null => (TextKind.Literal, false),
            _ => (TextKind.Text, true),
        };
        if (!isString)
        {
            return kind == TextKind.Number ? Number(bytes)
                : kind == TextKind.Literal ? nullText
                : bytes[0] == 't' ? trueText
                : falseText;
        }

        if (cellKind != CellKind.Text && !TryUnescape(ref bytes))
            notes.Add(HalfSurrogate);
        if (options.Trim)
            bytes = Utf8Text.Trim(bytes);
        if (options.CoerceNumbers && probe.IsNumber(bytes))
            return Scalar(CellKind.Number, bytes, out kind);
        return dates is not null && dates.TryRewrite(bytes, formatted) ? formatted.Span : bytes;
    }

    private bool TryUnescape(ref ReadOnlySpan<byte> content)
    {
        unescaped.Clear();
        bool isExact = JsonStrings.AppendUnescaped(content, unescaped);
        content = unescaped.Span;
        return isExact;
    }

    private ReadOnlySpan<byte> Number(ReadOnlySpan<byte> digits)
    {
        if (decimalSeparator is null || digits.IndexOf((byte)'.') is not (>= 0 and int point))
            return digits;
        formatted.Set(digits[..point]);
        formatted.Append(decimalSeparator);
        formatted.Append(digits[(point + 1)..]);
        return formatted.Span;
    }

    private ReadOnlySpan<byte> Joined(FlatRecord record, in Cell cell, out TextKind kind)
    {
        JsonScanner scanner = record.Scanner;
        byte[] bytes = scanner.Bytes;
        int count = 0;
        bool holdsJoin = false;
        kind = TextKind.Text;
        whole.Clear();
        if (numberJoin != 0 && JsonText.TryJoinNumbers(bytes, cell.Start, cell.Start + cell.Length, numberJoin, whole))
            return whole.Span;
        for (int at = cell.Start + 1, end; at < cell.Start + cell.Length; at = end)
        {
            end = at + 1;
            if (bytes[at] is <= (byte)' ' or (byte)',' or (byte)']' || (bytes[at] == '[' && options.JoinsNestedArrays))
                continue;
            if (count++ > 0)
                whole.Append(join);
            int start = whole.Length;
            end = scanner.SkipValue(at, 0);
            if ((bytes[at] | 0x20) == '{')
                JsonText.AppendCompact(bytes, at, end, whole);
            else
                whole.Append(Element(bytes.AsSpan(at..end), out kind));
            holdsJoin |= join.Length > 0 && whole.Span[start..].IndexOf(join) >= 0;
        }

        if (holdsJoin)
            notes.Add(JoinInElement, plan.Columns[cell.Column].Name);
        if (count > 1)
            kind = TextKind.Text;
        return whole.Span;
    }

    /// <summary>Whether a lossless cell can be written as plain text, which is whenever it cannot be taken for anything else.</summary>
    private bool IsBareWhenLossless(FlatRecord record, in Cell cell)
    {
        if (KindOf(record, cell) != JsonValueKind.String)
            return cell.Kind != CellKind.Null;
        ReadOnlySpan<byte> text = BytesOf(record, cell);
        return (cell.Kind == CellKind.Text || TryUnescape(ref text))
            && !text.IsEmpty
            && Utf8Text.Trim(text).Length == text.Length
            && !probe.IsValue(text)
            && !FormulaGuard.Applies(text, options.Formulas);
    }

    private ReadOnlySpan<byte> AsJson(FlatRecord record, in Cell cell)
    {
        JsonValueKind kind = KindOf(record, cell);
        if (kind == JsonValueKind.Null)
            return "null"u8;
        whole.Clear();
        if (kind == JsonValueKind.String)
        {
            whole.Append((byte)'"');
            whole.Append(BytesOf(record, cell));
            whole.Append((byte)'"');
        }
        else
        {
            JsonText.AppendCompact(record.Scanner.Bytes, cell.Start, cell.Start + cell.Length, whole);
        }

        return whole.Span;
    }
}
