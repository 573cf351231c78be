using System.Runtime.CompilerServices;
using Rowan.Columns;
using Rowan.Json;
using Rowan.Text;

namespace Rowan.Flattening;

/// <summary>The rows of a record or of one array element: its own cells, and its expanded arrays as a linked list.</summary>
internal struct Block
{
    public int CellStart;
    public int CellCount;

    /// <summary>The first and last of <see cref="FlatRecord.Arrays"/> that belong to it, or -1.</summary>
    public int FirstArray;
    public int LastArray;

    /// <summary>The next element of the same array, or -1.</summary>
    public int Next;

    /// <summary>How many rows it takes.</summary>
    public long Height;
}

/// <summary>An array that becomes rows. It has at least one element.</summary>
internal struct RowArray
{
    public PathNode Path;

    /// <summary>Where it starts in the text.</summary>
    public int At;
    public int FirstElement;
    public int LastElement;

    /// <summary>The next array of the same block, or -1.</summary>
    public int Next;

    public long Height;

    /// <summary>The element that the last row fell in, and the row at which it starts.</summary>
    public int Current;
    public long CurrentRow;
}

/// <summary>
/// One record, sorted into cells. Each cell belongs to the block of its nearest array element, or to the record's own,
/// and rows are made from that tree alone: this is what keeps a value beside its own parent. It is reused for every record.
/// </summary>
internal sealed class FlatRecord(CsvOptions options, ByteBuffer name)
{
    // Heights saturate here, far above any limit, so that sums of them cannot overflow.
    private const long Tallest = long.MaxValue / 4;

    private readonly Siblings siblings = options.Siblings;
    private readonly bool usesCursor = options.UsesCursor,
        skipsEmpty = options.SkipsEmptyBlocks;

    // The cells of the blocks still open, outermost first. A block that closes moves its cells to the other list.
    private Cell[] open = new Cell[32];
    private Cell[] closed = [];
    private int closedCount;
    private int elementCount;
    private int arrayCount;
    private Block current;

    /// <summary>The text that the cells lie in.</summary>
    public JsonScanner Scanner { get; private set; } = null!;

    /// <summary>The record's name where records are named, as escaped string content.</summary>
    public ByteBuffer Name => name;

    /// <summary>Where <see cref="Add"/> puts cells, for a loop that cannot afford the call.</summary>
    public Cell[] OpenCells => open;

    public int OpenCount { get; set; }

    /// <summary>The record's own block.</summary>
    public ref readonly Block Root => ref current;

    public ReadOnlySpan<Cell> RootCells => open.AsSpan(0, OpenCount);

    public Block[] Elements { get; private set; } = [];

    /// <summary>The elements of all of its arrays, each after those inside it.</summary>
    public Span<Block> ClosedElements => Elements.AsSpan(0, elementCount);

    public RowArray[] Arrays { get; private set; } = [];

    public long Height => current.Height;

    public bool IsEmpty => OpenCount == 0 && current.FirstArray < 0;

    public ReadOnlySpan<Cell> CellsOf(in Block element) => closed.AsSpan(element.CellStart, element.CellCount);

    public void Begin(JsonScanner scanner)
    {
        if (Scanner != scanner)
            Scanner = scanner;
        (OpenCount, closedCount, elementCount, arrayCount) = (0, 0, 0, 0);
        current = new Block { FirstArray = -1, Height = 1 };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int column, CellKind kind, int start, int length, short level = 0)
    {
        if (OpenCount == open.Length)
            Array.Resize(ref open, OpenCount * 2);
        open[OpenCount++] = new Cell(column, kind, start, length, level);
    }

    /// <summary>Starts an array of the current block, and returns that block for <see cref="CloseArray"/>.</summary>
    public Block OpenArray(PathNode path, int at, out int array)
    {
        if (arrayCount == Arrays.Length)
            Arrays = Grown(Arrays);
        Arrays[array = arrayCount++] = new RowArray
        {
            Path = path,
            At = at,
            FirstElement = -1,
            Next = -1,
        };
        return current;
    }

    public void OpenElement() =>
        current = new Block
        {
            CellStart = OpenCount,
            FirstArray = -1,
            Next = -1,
            Height = 1,
        };

    public void CloseElement(int array)
    {
        ReadOnlySpan<Cell> cells = open.AsSpan(current.CellStart, OpenCount - current.CellStart);
        if (skipsEmpty && cells.IsEmpty && current.FirstArray < 0)
            return;
        while (closedCount + cells.Length > closed.Length)
            closed = Grown(closed);
        cells.CopyTo(closed.AsSpan(closedCount));
        (OpenCount, current.CellStart, current.CellCount) = (current.CellStart, closedCount, cells.Length);
        closedCount += cells.Length;

        if (elementCount == Elements.Length)
            Elements = Grown(Elements);
        ref RowArray owner = ref Arrays[array];
        if (owner.FirstElement < 0)
            owner.FirstElement = owner.Current = elementCount;
        else
            Elements[owner.LastElement].Next = elementCount;
        owner.LastElement = elementCount;
        owner.Height = Math.Min(owner.Height + current.Height, Tallest);
        Elements[elementCount++] = current;
    }

    public void CloseArray(int array, in Block parent)
    {
        current = parent;
        long height = Arrays[array].Height;
        if (height == 0)
            return;
        if (current.FirstArray < 0)
        {
            (current.FirstArray, current.Height) = (array, height);
        }
        else
        {
            Arrays[current.LastArray].Next = array;
            current.Height = siblings switch
            {
                Siblings.Stack => Math.Min(current.Height + height - (usesCursor ? 1 : 0), Tallest),
                Siblings.Zip => Math.Max(current.Height, height),
                _ => current.Height > Tallest / height ? Tallest : current.Height * height,
            };
        }

        current.LastArray = array;
    }

    private static T[] Grown<T>(T[] items)
    {
        Array.Resize(ref items, Math.Max(items.Length * 2, 16));
        return items;
    }
}
