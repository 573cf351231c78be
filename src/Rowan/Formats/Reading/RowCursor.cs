using Rowan.Input;
using Rowan.Text;

namespace Rowan.Formats.Reading;

/// <summary>Where a cell's text lies.</summary>
internal readonly record struct Field(int Start, int Length)
{
    public int End => Start + Length;
}

/// <summary>
/// Steps through the rows of one chunk. Cells are spans of the chunk's own bytes, and an offset into those is a place
/// that <see cref="Locate"/> can name. Only moving on is a virtual call, so that looking at a row costs nothing.
/// </summary>
/// <param name="mostCells">How many cells of a row are kept.</param>
internal abstract class RowCursor(int mostCells)
{
    private const int FirstCapacity = 256;

    /// <summary>The chunk, followed by <see cref="ByteBuffer.Padding"/>.</summary>
    public byte[] Bytes { get; private set; } = [];

    /// <summary>Where the current row starts.</summary>
    public int RowStart { get; protected set; }

    /// <summary>Where the next row starts.</summary>
    public int RowEnd { get; protected set; }

    public Span<Field> Cells => Fields.AsSpan(0, Count);

    /// <summary>Each cell is known to need no escape in JSON, and to have no type of its own.</summary>
    public bool IsPlain { get; protected set; }

    /// <summary>The row is an empty line.</summary>
    public bool IsBlank { get; protected set; }

    /// <summary>A cell past those kept is filled.</summary>
    public bool HasExtraCells { get; protected set; }

    /// <summary>The type that the input gives each cell, or nothing where all is mere text, as in CSV.</summary>
    public virtual ReadOnlySpan<Fits> Types => [];

    /// <summary>A space follows every delimiter of the row.</summary>
    public virtual bool IsSpaced => false;

    protected Field[] Fields { get; private set; } = new Field[Math.Min(mostCells, FirstCapacity)];

    protected int Count { get; set; }

    /// <summary>Where the last row ends.</summary>
    protected int End { get; private set; }

    /// <summary>Starts on the whole rows in the first <paramref name="length"/> bytes, which it may change.</summary>
    public virtual void Reset(ByteBuffer text, int length)
    {
        text.Terminate();
        Bytes = text.Bytes;
        End = length;
        RowEnd = 0;
    }

    /// <summary>Makes bytes that are not UTF-8 a fault of their row, until the next <see cref="Reset"/>.</summary>
    public virtual void CheckEncoding() { }

    public abstract bool MoveNext();

    /// <summary>The public error for a fault in the chunk that the cursor is on.</summary>
    public abstract RowanException Locate(InputFault fault, Chunk chunk);

    public ReadOnlySpan<byte> TextOf(Field cell) => Bytes.AsSpan(cell.Start, cell.Length);

    /// <summary>The text at a place in the row, which is empty past its end and at -1.</summary>
    public ReadOnlySpan<byte> TextAt(int cell) => (uint)cell < (uint)Count ? TextOf(Fields[cell]) : [];

    public Fits TypeAt(int cell) => (uint)cell < (uint)Types.Length ? Types[cell] : Fits.Text;

    /// <summary>Whether a cell has more than white space.</summary>
    public bool IsFilled(Field cell) => cell.Length > 0 && !Utf8Text.Trim(TextOf(cell)).IsEmpty;

    protected void Add(Field cell)
    {
        if (Count == mostCells)
        {
            HasExtraCells |= IsFilled(cell);
            return;
        }

        if (Count == Fields.Length)
        {
            Field[] larger = new Field[Math.Min(2L * Count, mostCells)];
            Fields.CopyTo(larger, 0);
            Fields = larger;
        }

        Fields[Count] = cell;
        Count++;
    }
}
