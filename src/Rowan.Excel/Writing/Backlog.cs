using System.Collections.Concurrent;

namespace Rowan.Excel.Writing;

/// <summary>
/// Blocks on their way to being compressed. A cell names its row, whose number is known only once the rows are in
/// order. So the conversion's threads come back for this work, each before it fills its next batch.
/// </summary>
internal sealed class Backlog
{
    private readonly ConcurrentQueue<Lazy<DeflatedPiece>> untaken = new();
    private readonly Queue<(RowBlock Block, Lazy<DeflatedPiece> Piece)> inOrder = new();

    public int Count => inOrder.Count;

    public bool IsFirstDone => inOrder.TryPeek(out var first) && first.Piece.IsValueCreated;

    public void Add(RowBlock block)
    {
        var piece = new Lazy<DeflatedPiece>(block.Compress);
        inOrder.Enqueue((block, piece));
        untaken.Enqueue(piece);
    }

    /// <summary>Compresses the blocks that no thread has taken. This alone may be called by several at once.</summary>
    public void Help()
    {
        while (untaken.TryDequeue(out Lazy<DeflatedPiece>? piece))
            _ = piece.Value;
    }

    /// <summary>The first block, for which it works or waits if need be.</summary>
    public (RowBlock Block, DeflatedPiece Piece) TakeFirst()
    {
        var (block, piece) = inOrder.Dequeue();
        if (!piece.IsValueCreated)
            Help();
        return (block, piece.Value);
    }
}
