using System.Text;
using Rowan.Formats;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Flattening;

/// <summary>The elements of an array as the text of one cell. It is valid until the next call.</summary>
internal sealed class JoinedText(CsvOptions options, ScalarText scalars, NoteLog notes) : IDisposable
{
    private static readonly NoteKind JoinInElement = new("--join", (_, column) =>
        $"an element of {Wording.Quote(column)} holds the text that joins the elements, "
        + "so the cell cannot be split exactly. Choose another with --join, or use --arrays json."
    )
    {
        Advise = _ => [Advice.Of("arrays", "json")],
    };

    private readonly byte[] join = Encoding.UTF8.GetBytes(options.Join);
    private readonly byte[] missing = Encoding.UTF8.GetBytes(options.Missing);
    private readonly ByteBuffer text = new();

    // Numbers stay as they are and none holds the join text, so a list of them needs only its commas replaced.
    private readonly bool swapsCommas = scalars.Keeps(CellKind.Number) && options.Join is ";" or "," or "|" or " ";

    /// <param name="array">A valid array.</param>
    /// <param name="column">The name that a note gives.</param>
    /// <param name="type">That of a lone element, or else text.</param>
    public ReadOnlySpan<byte> Of(JsonSlice array, string column, out CellType type)
    {
        JsonScanner scanner = array.Scanner;
        byte[] bytes = scanner.Bytes;
        type = CellType.Text;
        text.Clear();
        if (swapsCommas && JsonText.TryJoinNumbers(bytes, array.Start, array.End, join[0], text))
            return text.Span;

        int count = 0;
        bool holdsJoin = false;
        for (int at = JsonTokens.SkipSpace(bytes, array.Start + 1); bytes[at] != ']'; count++)
        {
            if (count > 0)
                text.Append(join);
            int start = text.Length;
            int end = scanner.SkipValue(at, 0);
            if (JsonTokens.IsOpener(bytes[at]))
                JsonText.AppendCompact(bytes, at, end, text);
            else
                text.Append(scalars.OfJson(bytes.AsSpan(at..end), out type));
            holdsJoin |= HoldsJoin(start);
            at = scanner.NextItem(end, ']');
        }

        if (holdsJoin)
            notes.Add(JoinInElement, column);
        if (count > 1)
            type = CellType.Text;
        return text.Span;
    }

    /// <summary>The same for a gathered cell, in which an element that has no value still has its place.</summary>
    public ReadOnlySpan<byte> OfGathered(FlatRecord record, in Cell cell, string column, out CellType type)
    {
        GatheredArrays gathered = record.Gathered!;
        byte[] bytes = record.Scanner.Bytes;
        var (length, next) = gathered.Find(cell);
        bool holdsJoin = false;
        type = CellType.Missing;
        text.Clear();
        for (int element = 0; element < length; element++)
        {
            if (element > 0)
                text.Append(join);
            if (next == GatheredArrays.None || gathered.PieceAt(next).Element != element)
            {
                text.Append(missing);
                continue;
            }

            (Cell piece, _, next) = gathered.PieceAt(next);
            int start = text.Length;
            type = CellType.Json;
            if (piece.Kind == CellKind.Json)
                JsonText.AppendCompact(bytes, piece.Start, piece.Start + piece.Length, text);
            else
                text.Append(scalars.Of(piece.Kind, bytes.AsSpan(piece.Start, piece.Length), out type));
            if (type != CellType.Number || !swapsCommas)
                holdsJoin |= HoldsJoin(start);
        }

        if (holdsJoin)
            notes.Add(JoinInElement, column);
        if (length > 1)
            type = CellType.Text;
        else if (type == CellType.Missing)
            type = CellType.Null;
        return text.Span;
    }

    public void Dispose() => text.Dispose();

    private bool HoldsJoin(int from) => join.Length > 0 && text.Span[from..].IndexOf(join) >= 0;
}
