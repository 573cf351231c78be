using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rowan.Formats.Reading;
using Rowan.Input;
using Rowan.Text;

namespace Rowan.Csv;

/// <summary>
/// Splits whole rows into cells. Most rows have no quotes, and one mask for each 32 bytes finds all their cells; any
/// other row is read again cell by cell. Doubled quotes are undone in place, keeping every later line and column.
/// </summary>
internal sealed class CsvReader(CsvDialect dialect, int mostCells) : RowCursor(mostCells)
{
    private const string QuoteRule = "Inside a quoted cell, a quote is written twice.";

    // A control character has none of these bits.
    private const byte AboveControls = 0xE0;

    private InputFault? invalidText;
    private int invalidAt;
    private bool delimitersAreSpaced;

    /// <summary>Rows are first tried as plain ones. Tests turn this off, to hold the two ways equal.</summary>
    public bool HasFastPath { get; init; } =
        dialect is { Delimiter: [>= (byte)' ' or (byte)'\t'], SkipsSpaces: false, LineEnd: null };

    public override bool IsSpaced
    {
        get
        {
            if (!IsPlain)
                return Count > 1 && delimitersAreSpaced;
            foreach (Field cell in Cells[1..])
            {
                if (Bytes[cell.Start] != ' ')
                    return false;
            }

            return Count > 1;
        }
    }

    public override void Reset(ByteBuffer text, int length)
    {
        base.Reset(text, length);
        invalidAt = int.MaxValue;
    }

    public override void CheckEncoding()
    {
        invalidText = Utf8Text.FindInvalid(Bytes.AsSpan(0, End));
        invalidAt = invalidText?.Offset ?? int.MaxValue;
    }

    public override RowanException Locate(InputFault fault, Chunk chunk) => chunk.Locate(fault);

    public override bool MoveNext()
    {
        if (RowEnd >= End)
            return false;
        RowStart = RowEnd;
        HasExtraCells = false;
        IsPlain = HasFastPath && TryReadPlainRow();
        if (!IsPlain)
            ReadRow();
        if (RowEnd > invalidAt)
            throw invalidText!;
        IsBlank = Count == 1 && Fields[0] == new Field(RowStart, 0);
        return true;
    }

    /// <summary>A bit for each delimiter, and for each byte that ends a row or keeps it from being plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Marks(Vector128<byte> block, Vector128<byte> delimiters, Vector128<byte> quotes)
    {
        Vector128<byte> ofDialect = Vector128.Equals(block, delimiters) | Vector128.Equals(block, quotes);
        Vector128<byte> controls = (block & Vector128.Create(AboveControls)).Is('\0');
        return (ofDialect | block.Is('"') | block.Is('\\') | controls).Bits();
    }

    private bool TryReadPlainRow()
    {
        const int BlockSize = 2 * ByteVectors.Width;
        Debug.Assert(End + BlockSize <= Bytes.Length, "The last block reaches into the padding.");
        byte[] bytes = Bytes;
        Field[] cells = Fields;
        byte delimiter = dialect.Delimiter[0];
        Vector128<byte> delimiters = Vector128.Create(delimiter);
        Vector128<byte> quotes = Vector128.Create(dialect.Quote[0]);
        int start = RowStart;
        int found = 0;

        // The zero after the text is a control character, so this also stops at the end.
        for (int block = start; ; block += BlockSize)
        {
            uint low = Marks(ByteVectors.Load(bytes, block), delimiters, quotes);
            uint high = Marks(ByteVectors.Load(bytes, block + ByteVectors.Width), delimiters, quotes);
            for (uint marks = low | (high << ByteVectors.Width); marks != 0; marks &= marks - 1)
            {
                int at = block + BitOperations.TrailingZeroCount(marks);
                if ((uint)found >= (uint)cells.Length)
                    return false;
                cells[found] = new Field(start, at - start);
                found++;
                start = at + 1;
                byte mark = bytes[at];
                if (mark == delimiter)
                    continue;
                if (mark is not ((byte)'\n' or (byte)'\r'))
                    return false;
                Count = found;
                RowEnd = mark == '\r' && bytes[start] == '\n' ? start + 1 : start;
                return true;
            }
        }
    }

    private void ReadRow()
    {
        Span<byte> text = Bytes.AsSpan(0, End);
        Count = 0;
        delimitersAreSpaced = true;
        int at = ReadCell(text, RowStart);
        while (text[at..].StartsWith(dialect.Delimiter))
        {
            at += dialect.Delimiter.Length;
            delimitersAreSpaced &= Bytes[at] == ' ';
            at = ReadCell(text, at);
        }

        RowEnd = at + dialect.LineEndAt(text[at..]);
    }

    /// <summary>Adds the cell that starts at <paramref name="at"/>, and returns where it ends.</summary>
    private int ReadCell(Span<byte> text, int at)
    {
        while (dialect.SkipsSpaces && at < text.Length && text[at] == ' ')
            at++;
        if (text[at..].StartsWith(dialect.Quote))
            return ReadQuotedCell(text, at);
        var cell = new Field(at, dialect.MeasureBareCell(text[at..]));
        Add(cell);
        return cell.End;
    }

    private int ReadQuotedCell(Span<byte> text, int opening)
    {
        // The first fault in the text is the one reported, and its place is found before any byte moves.
        if (opening > invalidAt)
            throw invalidText!;
        int start = opening + dialect.Quote.Length;
        int length = dialect.FindClosingQuote(text[start..], out bool hasDoubled);
        if (length < 0)
            throw new InputFault(opening, $"this quote is never closed. {QuoteRule}");

        int end = start + length + dialect.Quote.Length;
        while (!dialect.EndsCell(text[end..]))
        {
            if (text[end] != ' ')
            {
                throw new InputFault(
                    opening,
                    $"this quote is never closed, or text follows its closing quote. {QuoteRule}"
                );
            }

            end++;
        }

        if (end > invalidAt)
            throw invalidText!;
        Add(new Field(start, hasDoubled ? Undouble(text.Slice(start, length)) : length));
        return end;
    }

    /// <summary>Moves the second quote of each pair to the end, and returns the length of what is left.</summary>
    private int Undouble(Span<byte> cell)
    {
        byte[] quote = dialect.Quote;
        int read = 0;
        int written = 0;
        while (read < cell.Length)
        {
            int distance = cell[read..].IndexOf(quote);
            int kept = distance < 0 ? cell.Length - read : distance + quote.Length;
            cell.Slice(read, kept).CopyTo(cell[written..]);
            written += kept;
            read += kept + quote.Length;
        }

        for (int at = written; at < cell.Length; at += quote.Length)
            quote.CopyTo(cell[at..]);
        return written;
    }
}
