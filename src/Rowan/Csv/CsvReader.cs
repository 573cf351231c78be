using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rowan.Text;

namespace Rowan.Csv;

/// <summary>Where a cell's text lies.</summary>
internal readonly record struct Field(int Start, int Length);

/// <summary>
/// Splits whole rows into cells. Most rows have no quotes, and one mask for each 32 bytes finds all their cells; any other
/// row is read again cell by cell. Doubled quotes are undone in place, in a way that keeps every later line and column.
/// </summary>
/// <param name="dialect">The marks.</param>
/// <param name="mostCells">How many cells of a row are kept.</param>
internal sealed class CsvReader(CsvDialect dialect, int mostCells)
{
    private readonly bool hasFastPath =
        dialect is { Delimiter: [>= (byte)' ' or (byte)'\t'], SkipsSpaces: false, LineEnd: null };
    private Field[] fields = new Field[Math.Min(mostCells, 256)];
    private int count;
    private int end;

    public byte[] Bytes { get; private set; } = [];

    /// <summary>Where the current row starts.</summary>
    public int RowStart { get; private set; }

    /// <summary>Where the next row starts.</summary>
    public int At { get; private set; }

    public Span<Field> Cells => fields.AsSpan(0, count);

    /// <summary>The row has no double quote, backslash or control character in any cell.</summary>
    public bool IsPlain { get; private set; }

    /// <summary>The row is an empty line.</summary>
    public bool IsBlank { get; private set; }

    /// <summary>Where the first filled cell past those kept starts, or -1.</summary>
    public int ExtraAt { get; private set; }

    public void Reset(ByteBuffer text, int at = 0)
    {
        text.Terminate();
        (Bytes, end, At) = (text.Bytes, text.Length, at);
    }

    public ReadOnlySpan<byte> TextOf(Field cell) => Bytes.AsSpan(cell.Start, cell.Length);

    public bool MoveNext()
    {
        if (At >= end)
            return false;
        (RowStart, ExtraAt) = (At, -1);
        IsPlain = hasFastPath && TryReadPlainRow();
        if (!IsPlain)
            ReadRow();
        IsBlank = count == 1 && fields[0] == new Field(RowStart, 0);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Marks(Vector128<byte> block, Vector128<byte> delimiters, Vector128<byte> quotes) =>
        (
            Vector128.Equals(block, delimiters)
            | Vector128.Equals(block, quotes)
            | block.Is('"')
            | block.Is('\\')
            | (block & Vector128.Create((byte)0xE0)).Is('\0')
        ).Bits();

    private bool TryReadPlainRow()
    {
        byte[] bytes = Bytes;
        Field[] cells = fields;
        byte delimiter = dialect.Delimiter[0];
        Vector128<byte> delimiters = Vector128.Create(delimiter),
            quotes = Vector128.Create(dialect.Quote[0]);
        int start = At,
            found = 0;
        for (int block = start; ; block += 2 * ByteVectors.Width)
        {
            uint marks =
                Marks(ByteVectors.Load(bytes, block), delimiters, quotes)
                | (Marks(ByteVectors.Load(bytes, block + ByteVectors.Width), delimiters, quotes) << ByteVectors.Width);
            for (; marks != 0; marks &= marks - 1)
            {
                int at = block + BitOperations.TrailingZeroCount(marks);
                if ((uint)found >= (uint)cells.Length)
                    return false;
                cells[found++] = new Field(start, at - start);
                start = at + 1;
                byte mark = bytes[at];
                if (mark == delimiter)
                    continue;

                // The zero after the text is a control character, so this also stops at the end.
                if (mark is not ((byte)'\n' or (byte)'\r'))
                    return false;
                (count, At) = (found, mark == '\r' && bytes[start] == '\n' ? start + 1 : start);
                return true;
            }
        }
    }

    private void ReadRow()
    {
        Span<byte> text = Bytes.AsSpan(0, end);
        count = 0;
        for (int at = At; ; at += dialect.Delimiter.Length)
        {
            while (dialect.SkipsSpaces && at < end && text[at] == ' ')
                at++;
            Field cell = text[at..].StartsWith(dialect.Quote) ? ReadQuoted(text, ref at) : ReadBare(text, ref at);
            if (count == fields.Length && count < mostCells)
                Array.Resize(ref fields, (int)Math.Min(2L * count, mostCells));
            if (count < mostCells)
                fields[count++] = cell;
            else if (cell.Length > 0 && ExtraAt < 0 && !Utf8Text.Trim(TextOf(cell)).IsEmpty)
                ExtraAt = cell.Start;

            if (text[at..].StartsWith(dialect.Delimiter))
                continue;
            At = at + dialect.LineEndAt(text[at..]);
            return;
        }
    }

    private bool EndsCell(ReadOnlySpan<byte> rest) =>
        rest.IsEmpty || rest.StartsWith(dialect.Delimiter) || dialect.LineEndAt(rest) > 0;

    private Field ReadBare(ReadOnlySpan<byte> text, ref int at)
    {
        int start = at;
        for (; ; at++)
        {
            int next = text[at..]
                .IndexOfAny(dialect.Delimiter[0], dialect.LineEnd?[0] ?? (byte)'\n', dialect.LineEnd?[0] ?? (byte)'\r');
            at = next < 0 ? end : at + next;
            if (EndsCell(text[at..]))
                return new Field(start, at - start);
        }
    }

    private Field ReadQuoted(Span<byte> text, ref int at)
    {
        byte[] quote = dialect.Quote;
        int opening = at,
            start = at += quote.Length,
            written = at;
        while (true)
        {
            int length = text[at..].IndexOf(quote);
            if (length < 0)
            {
                throw new InputFault(
                    opening,
                    "this quote is never closed. Inside a quoted cell, a quote is written twice."
                );
            }

            bool isDoubled = text[(at + length + quote.Length)..].StartsWith(quote);
            if (isDoubled)
                length += quote.Length;
            if (written != at)
                text.Slice(at, length).CopyTo(text[written..]);
            (written, at) = (written + length, at + length + quote.Length);
            if (!isDoubled)
                break;
        }

        text[written..at].Fill((byte)' ');
        while (!EndsCell(text[at..]) && text[at] == ' ')
            at++;
        return EndsCell(text[at..])
            ? new Field(start, written - start)
            : throw new InputFault(
                opening,
                "this quote is never closed, or text follows its closing quote. Inside a quoted cell, a quote is written twice."
            );
    }
}
