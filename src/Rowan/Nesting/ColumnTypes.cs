using System.Globalization;
using System.Text;
using Rowan.Csv;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>The types that a cell could have. A column takes the first that all of its cells could, and is text if there is none.</summary>
[Flags]
internal enum Fits
{
    Text = 0,
    Number = 1,

    /// <summary>A whole number, or one with a comma for its point.</summary>
    CommaNumber = 2,
    Boolean = 4,
    Json = 8,

    /// <summary>A number but for white space around it. It stays text, with a note.</summary>
    PaddedNumber = 16,

    /// <summary>A number, perhaps with its thousands marked, which no one rule can read. It stays text, with a note.</summary>
    GroupedNumber = 32,
    Any = 63,
}

/// <summary>Narrows each column's type cell by cell. Each thread has its own, and they are merged in turn.</summary>
internal sealed class ColumnTypes(RecordShape shape, ToJsonOptions options, bool takesDecimalCommas) : IDisposable
{
    private const Fits PlainNumber = Fits.Number | Fits.PaddedNumber | Fits.GroupedNumber;

    private readonly JsonProbe probe = new();
    private readonly ByteBuffer scratch = new();
    private readonly byte[] join = Encoding.UTF8.GetBytes(options.Join);
    private readonly SourceColumn[] columns = [.. shape.Leaves];

    /// <summary>What each leaf could still be.</summary>
    public Fits[] Possible { get; } =
    [
        .. shape.Leaves.Select(column =>
            options.TypesEachCell || options.Lossless || column.Forced == ColumnType.Text ? Fits.Text : Fits.Any
        ),
    ];

    /// <summary>The type of each leaf by the cells seen so far.</summary>
    public Fits[] Decide() =>
        [
            .. columns.Select(column =>
                column.Forced switch
                {
                    ColumnType.Auto => Possible[column.Leaf] & (Fits)(-(int)Possible[column.Leaf]),
                    ColumnType.Number => Fits.CommaNumber,
                    ColumnType.Boolean => Fits.Boolean,
                    ColumnType.Json => Fits.Json,
                    _ => Fits.Text,
                }
            ),
        ];

    /// <summary>Takes in what another has seen. Returns whether that was news.</summary>
    public bool Merge(ColumnTypes other)
    {
        bool changed = false;
        for (int leaf = 0; leaf < Possible.Length; leaf++)
        {
            changed |= (Possible[leaf] & ~other.Possible[leaf]) != 0;
            other.Possible[leaf] = Possible[leaf] &= other.Possible[leaf];
        }

        return changed;
    }

    public void Observe(byte[] bytes, ReadOnlySpan<Field> row)
    {
        Fits[] possible = Possible;
        for (int leaf = 0; leaf < possible.Length; leaf++)
        {
            if (possible[leaf] == Fits.Text)
                continue;
            SourceColumn column = columns[leaf];
            if ((uint)column.Cell >= (uint)row.Length || row[column.Cell] is not (int start, > 0 and int length))
                continue;

            if (
                column.Forced <= ColumnType.Number
                && !column.Splits
                && JsonTokens.SkipPlainNumber(bytes, start) == start + length
            )
            {
                // Once a column has had a point, no later cell need be searched for one.
                possible[leaf] &=
                    (possible[leaf] & Fits.CommaNumber) != 0 && !bytes.AsSpan(start, length).Contains((byte)'.')
                        ? PlainNumber | Fits.CommaNumber
                        : PlainNumber;
            }
            else
            {
                ObserveOther(column, bytes.AsSpan(start, length), start);
            }
        }
    }

    public void AddNotes(NoteLog notes)
    {
        Fits[] types = Decide();
        string[] Named(Fits type) =>
            [
                .. columns
                    .Where(column => column.Forced == ColumnType.Auto && types[column.Leaf] == type)
                    .Select(column => column.Name),
            ];
        if (Named(Fits.CommaNumber) is [_, ..] commas)
        {
            notes.Add(
                "--type",
                takesDecimalCommas
                    ? $"the commas in {Wording.List(commas)} were read as decimal points. --type PATH=text keeps such a column as text."
                    : $"{Wording.List(commas)} stayed text, since a comma in a number may mark decimals or thousands. --type PATH=number reads it as the decimal point."
            );
        }

        if (
            columns
                .Where(column => column.Forced == ColumnType.Number && (Possible[column.Leaf] & Fits.Number) == 0)
                .Select(column => column.Name)
                .ToList()
            is [_, ..] forced
        )
        {
            notes.Add("--type", $"--type read the commas in {Wording.List(forced)} as decimal points.");
        }

        if (Named(Fits.GroupedNumber) is [_, ..] grouped)
        {
            notes.Add(
                "--type",
                $"{Wording.List(grouped)} stayed text, since its numbers have marks between thousands, or mix points and commas. --type PATH=text accepts that."
            );
        }

        if (Named(Fits.PaddedNumber) is [_, ..] padded)
        {
            notes.Add(
                "--trim",
                $"{Wording.List(padded)} stayed text because of spaces around numbers. --trim removes them."
            );
        }
    }

    /// <summary>Whether a double can hold a valid number, without becoming infinite or zero.</summary>
    public static bool IsInRange(ReadOnlySpan<byte> number)
    {
        double value = double.Parse(number, CultureInfo.InvariantCulture);
        int exponent = number.IndexOfAny((byte)'e', (byte)'E');
        return double.IsFinite(value)
            && (value != 0 || (exponent < 0 ? number : number[..exponent]).IndexOfAnyInRange((byte)'1', (byte)'9') < 0);
    }

    public static bool IsBoolean(ReadOnlySpan<byte> text) =>
        Ascii.EqualsIgnoreCase(text, "true"u8) || Ascii.EqualsIgnoreCase(text, "false"u8);

    public void Dispose()
    {
        probe.Dispose();
        scratch.Dispose();
    }

    private void ObserveOther(SourceColumn column, ReadOnlySpan<byte> cell, int at)
    {
        for (var pieces = new Pieces(cell, column.Splits ? join : [], options.Trim); pieces.MoveNext(); )
        {
            ReadOnlySpan<byte> text = pieces.Current;
            if (text.IsEmpty)
                continue;
            if (column.Forced == ColumnType.Auto)
            {
                Possible[column.Leaf] &= Classify(text);
            }
            else if (!FitsForced(column, text))
            {
                throw new InputFault(
                    at,
                    $"{Wording.Quote(text)} in {Wording.Quote(column.Name)} is not of the type {column.Forced.ToString().ToLowerInvariant()} that --type asks for.",
                    column.Name
                );
            }
        }
    }

    private bool FitsForced(SourceColumn column, ReadOnlySpan<byte> text)
    {
        if (column.Forced != ColumnType.Number)
            return column.Forced == ColumnType.Boolean ? IsBoolean(text) : probe.IsValue(Utf8Text.Trim(text));
        if (text.Contains((byte)','))
            Possible[column.Leaf] &= ~Fits.Number;

        // Outside a file of semicolons, 1,234 is as likely to be a thousand.
        return probe.IsNumber(WithPoint(text)) && (takesDecimalCommas || text is not [.., (byte)',', _, _, _]);
    }

    private Fits Classify(ReadOnlySpan<byte> text)
    {
        bool IsNumber(ReadOnlySpan<byte> digits) => probe.IsNumber(digits) && IsInRange(digits);
        if (text[0] is (byte)'[' or (byte)'{')
            return probe.IsValue(text.TrimEnd(" \t\r\n"u8)) ? Fits.Json : Fits.Text;
        if (IsBoolean(text))
            return Fits.Boolean;
        if (IsNumber(text))
            return PlainNumber | (text.Contains((byte)'.') ? 0 : Fits.CommaNumber);
        if (IsNumber(WithPoint(text)))
            return Fits.CommaNumber | Fits.GroupedNumber;
        if (IsNumber(Utf8Text.Trim(text)))
            return Fits.PaddedNumber;
        return text.Length < 40 && IsGrouped(Encoding.UTF8.GetString(text)) ? Fits.GroupedNumber : Fits.Text;
    }

    private static bool IsGrouped(string text) =>
        text.TrimStart('-').Split([',', '.', ' ', '\'', '\u00A0', '\u202F'])
            is [{ Length: >= 1 and <= 3 } first, { Length: 3 }, ..] groups
        && first[0] != '0'
        && Array.TrueForAll(groups, group => group.Length > 0 && group.All(char.IsAsciiDigit))
        && Array.TrueForAll(groups[1..^1], group => group.Length == 3);

    private ReadOnlySpan<byte> WithPoint(ReadOnlySpan<byte> text)
    {
        if (!JsonProbe.StartsLikeNumber(text))
            return text;
        scratch.Set(text).Replace((byte)',', (byte)'.');
        return scratch.Span;
    }
}
