using System.Runtime.CompilerServices;
using Rowan.Formats;
using Rowan.Json;

namespace Rowan.Flattening;

/// <summary>
/// The innermost loop of <see cref="RecordWalker"/>: members whose keys come as guessed and whose values are plain
/// scalars, which is most of most files. It stops before anything else and leaves that to the walker. With no call
/// in it, the compiler keeps all of its state in registers.
/// </summary>
internal static class GuessedRun
{
    /// <param name="bytes">The text.</param>
    /// <param name="at">The end of the value of <paramref name="last"/>.</param>
    /// <param name="last">The member before the run, and afterwards the last one in it.</param>
    /// <param name="objectNumber">The number of the object that they are in.</param>
    /// <param name="record">Takes the cells.</param>
    /// <returns>The end of the last value taken.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Walk(byte[] bytes, int at, ref KeyNode last, long objectNumber, FlatRecord record)
    {
        KeyNode previous = last;
        Cell[] cells = record.OpenCells;
        int count = record.OpenCount;
        while (previous.Next.IsShortAndAt(bytes, at))
        {
            KeyNode node = previous.Next.Node;
            int start = at + previous.Next.Length;
            byte first = bytes[start];
            CellKind kind;
            int end;
            if (first == '"')
            {
                kind = CellKind.Text;
                start++;
                end = JsonTokens.SkipPlainText(bytes, start);
                if (bytes[end] != '"')
                    break;
            }
            else if (first <= '9')
            {
                kind = CellKind.Number;
                end = JsonTokens.SkipPlainNumber(bytes, start);
                if (end < 0)
                    break;
            }
            else
            {
                kind = first == 'n' ? CellKind.Null : CellKind.Boolean;
                end = JsonTokens.SkipWord(bytes, start);
                if (end < 0)
                    break;
            }

            // A repeated key, a full list of cells and a path's first value each need a call.
            if (node.LastObject >= objectNumber || (uint)count >= (uint)cells.Length)
                break;
            if (!node.HasValue && (kind != CellKind.Null || node.NullIsValue))
                break;

            // The cell is always stored and only then counted or not, which spares a branch.
            node.LastObject = objectNumber;
            cells[count] = new Cell(node.Column, kind, start, kind == CellKind.Null ? 0 : end - start);
            count += node.Column >= 0 ? 1 : 0;
            previous = node;
            at = kind == CellKind.Text ? end + 1 : end;
        }

        last = previous;
        record.OpenCount = count;
        return at;
    }
}
