using System.Runtime.CompilerServices;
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
            int start = at + previous.Next.Length,
                end;
            CellKind kind;
            byte first = bytes[start];
            if (first == '"')
            {
                (kind, end) = (CellKind.Text, JsonTokens.SkipPlainText(bytes, ++start));
                if (bytes[end] != '"')
                    break;
            }
            else if (first <= '9')
            {
                (kind, end) = (CellKind.Number, JsonTokens.SkipPlainNumber(bytes, start));
                if (end < 0)
                    break;
            }
            else
            {
                (kind, end) = (first == 'n' ? CellKind.Null : CellKind.Boolean, JsonTokens.SkipWord(bytes, start));
                if (end < 0)
                    break;
            }

            if (
                node.LastObject >= objectNumber
                || (uint)count >= (uint)cells.Length
                || !(node.HasValue || (kind == CellKind.Null && !node.NullIsValue))
            )
            {
                break;
            }

            node.LastObject = objectNumber;
            cells[count] = new Cell(node.Column, kind, start, kind == CellKind.Null ? 0 : end - start);
            count += node.Column >= 0 ? 1 : 0;
            (previous, at) = (node, kind == CellKind.Text ? end + 1 : end);
        }

        (last, record.OpenCount) = (previous, count);
        return at;
    }
}
