namespace Rowan.Excel.Reading;

/// <summary>A cell that shows an error, by its row and column from zero.</summary>
internal readonly record struct ErrorCell(int Row, int Column, string Text);

/// <summary>
/// A sheet's error cells, read beside its rows. The library gives them as empty, which would lose them.
/// </summary>
/// <param name="cells">In the order of their rows.</param>
internal sealed class ErrorCells(IEnumerable<ErrorCell> cells) : IDisposable
{
    private readonly IEnumerator<ErrorCell> next = cells.GetEnumerator();
    private readonly Dictionary<int, string> ofRow = [];
    private bool? hasNext;

    public void MoveTo(long row)
    {
        ofRow.Clear();
        hasNext ??= next.MoveNext();
        while (hasNext == true && next.Current.Row <= row)
        {
            if (next.Current.Row == row)
                ofRow[next.Current.Column] = next.Current.Text;
            hasNext = next.MoveNext();
        }
    }

    public string? At(int column) => ofRow.GetValueOrDefault(column);

    public void Dispose() => next.Dispose();
}
