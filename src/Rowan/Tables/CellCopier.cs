using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rowan.Csv;
using Rowan.Flattening;
using Rowan.Formats;
using Rowan.Text;

namespace Rowan.Tables;

/// <summary>
/// Copies the cells that no option changes straight from the input into CSV, in a dialect that has
/// <see cref="CsvWriter.Delimiters"/>. What it leaves, <see cref="CsvRowWriter"/> writes.
/// </summary>
internal sealed class CellCopier
{
    private const uint WidestFilledGap = 1 << 20;

    private readonly ByteBuffer output;
    private readonly Vector128<byte> delimiters;
    private readonly uint widestGap;
    private readonly bool mindsTextEnds;

    // One look in a table, where tests of the kind and then the byte would be branches that no processor can predict.
    private readonly ByteTable kindsByFirstByte;

    public CellCopier(CsvWriter csv, CellSource source)
    {
        Source = source;
        output = csv.Output;
        delimiters = csv.Delimiters!.Value;
        widestGap = source.MissingText is [] && csv.MissingIsEmpty ? WidestFilledGap : 0;
        mindsTextEnds = source.MindsTextEnds;
        int text = CellSource.BitOf(CellKind.Text);
        for (int first = 0; first <= byte.MaxValue; first++)
        {
            bool copiesText = source.KeepsTextFrom((byte)first) && !FormulaGuard.MayStartWith((byte)first);
            kindsByFirstByte[first] = (byte)((source.VerbatimKinds & ~text) | (copiesText ? text : 0));
        }
    }

    public CellSource Source { get; }

    /// <summary>
    /// Copies cells, and the empty ones before each, for as long as they need no change and come in order from
    /// <paramref name="column"/> on. Returns how many. It makes no call, so all stays in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Copy(ReadOnlySpan<Cell> cells, int column)
    {
        Vector128<byte> marks = delimiters;
        byte[] bytes = Source.Bytes;
        byte[] target = output.Bytes;
        int at = output.Length;
        int limit = target.Length - ByteBuffer.Padding;
        int count = 0;
        for (; count < cells.Length; count++)
        {
            ref readonly Cell cell = ref cells[count];
            int start = cell.Start;
            if ((uint)start >= (uint)bytes.Length || !IsCopied(cell.Kind, bytes[start]))
                break;
            if (mindsTextEnds && !ScalarText.IsVisibleAscii(bytes[start + Math.Max(cell.Length - 1, 0)]))
                break;

            int gap = cell.Column - column;
            if (cell.Length > limit - at - gap)
                break;
            if (gap != 0)
            {
                if ((uint)gap > widestGap)
                    break;
                at = ByteVectors.Fill(marks, gap, target, at);
            }

            at = CsvWriter.CopyCell(bytes, start, cell.Length, target, at, marks);
            column = cell.Column + 1;
        }

        output.Length = at;
        return count;
    }

    /// <summary>Appends a string with escapes, or returns false and appends nothing.</summary>
    public bool TryCopyEscaped(in Cell cell)
    {
        if (!Source.HasJsonEscapes || mindsTextEnds)
            return false;
        byte first = Source.Bytes[cell.Start];
        bool startsPlainly = first != '\\' || Source.Bytes[cell.Start + 1] == '"';
        return startsPlainly
            && IsCopied(CellKind.Text, first)
            && EscapedCell.TryAppend(Source.Bytes, cell.Start, cell.Length, output, delimiters.ToScalar());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCopied(CellKind kind, byte first) => ((kindsByFirstByte[first] >> (int)kind) & 1) != 0;

    [InlineArray(byte.MaxValue + 1)]
    private struct ByteTable
    {
        private byte first;
    }
}
