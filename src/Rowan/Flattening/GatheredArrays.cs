using System.Runtime.InteropServices;
using Rowan.Formats;

namespace Rowan.Flattening;

/// <summary>The cells of one record's arrays under <see cref="ArrayMode.Gather"/>, chained by column.</summary>
internal sealed class GatheredArrays
{
    public const int None = -1;

    private readonly List<Gathered> arrays = [];
    private readonly List<(int First, int Last)> chains = [];
    private readonly List<Piece> pieces = [];

    public void Clear()
    {
        arrays.Clear();
        chains.Clear();
        pieces.Clear();
    }

    /// <param name="at">Where the array starts, which is after any earlier one.</param>
    /// <param name="columns">The columns at and beneath its path, in order.</param>
    public void Open(int at, int[] columns)
    {
        arrays.Add(new Gathered(at, columns, chains.Count, 0));
        foreach (int _ in columns)
            chains.Add((None, None));
    }

    /// <summary>Adds an element to the array last opened.</summary>
    public void AddElement(ReadOnlySpan<Cell> cells)
    {
        ref Gathered array = ref CollectionsMarshal.AsSpan(arrays)[^1];
        foreach (ref readonly Cell cell in cells)
        {
            ref var chain = ref ChainOf(array, cell.Column);
            if (chain.First == None)
                chain.First = pieces.Count;
            else
                PieceAt(chain.Last).Next = pieces.Count;
            chain.Last = pieces.Count;
            pieces.Add(new Piece(cell, array.Length, None));
        }

        array.Length++;
    }

    /// <summary>The length of a gathered cell's array, and the first of its column's pieces.</summary>
    public (int Length, int FirstPiece) Find(in Cell cell)
    {
        Gathered array = arrays[CollectionsMarshal.AsSpan(arrays).BinarySearch(new Start(cell.Start))];
        return (array.Length, ChainOf(array, cell.Column).First);
    }

    public ref Piece PieceAt(int index) => ref CollectionsMarshal.AsSpan(pieces)[index];

    private ref (int First, int Last) ChainOf(in Gathered array, int column)
    {
        // An object's columns lie side by side, unless the options reorder them.
        int[] columns = array.Columns;
        int place = column - columns[0];
        if (place >= columns.Length || columns[place] != column)
            place = Array.BinarySearch(columns, column);
        return ref CollectionsMarshal.AsSpan(chains)[array.FirstChain + place];
    }

    /// <param name="Cell">One element's value.</param>
    /// <param name="Element">That element's index.</param>
    /// <param name="Next">The column's next piece.</param>
    internal record struct Piece(Cell Cell, int Element, int Next);

    private record struct Gathered(int At, int[] Columns, int FirstChain, int Length);

    private readonly struct Start(int at) : IComparable<Gathered>
    {
        public int CompareTo(Gathered other) => at.CompareTo(other.At);
    }
}
