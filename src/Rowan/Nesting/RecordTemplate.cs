using System.Runtime.CompilerServices;
using Rowan.Formats.Reading;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>
/// A record whose shape never varies, as the texts that stand between its values. Rows fill the gaps.
/// </summary>
internal sealed class RecordTemplate(ValueWriter values, ByteBuffer output) : IDisposable
{
    private readonly ByteBuffer texts = new();
    private readonly List<Gap> recorded = [];
    private Gap[] gaps = [];
    private int tailStart;

    /// <summary>Marks the end of the output so far as the place of a value.</summary>
    public void AddGap(SourceColumn column, int depth)
    {
        var before = new Field(tailStart, output.Length - tailStart);
        recorded.Add(new Gap(column, column.Cell, depth, before, values.CopyingOf(column)));
        tailStart = output.Length;
    }

    /// <summary>Takes the output so far as the template's text.</summary>
    public void Finish()
    {
        gaps = [.. recorded];
        texts.Swap(output);
    }

    public void Write(RowCursor row)
    {
        int next = row.IsPlain ? CopyPlain(row, 0) : 0;
        while (next < gaps.Length)
        {
            ref readonly Gap gap = ref gaps[next];
            output.Append(texts.Span.Slice(gap.Before.Start, gap.Before.Length));
            values.Write(gap.Column, row.TextAt(gap.Cell), row.TypeAt(gap.Cell), gap.Depth);
            next = row.IsPlain ? CopyPlain(row, next + 1) : next + 1;
        }

        output.Append(texts.Span[tailStart..]);
    }

    public void Dispose() => texts.Dispose();

    /// <summary>
    /// Fills gaps for as long as their cells can just be copied, and returns the first that cannot. It makes no call,
    /// so all stays in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int CopyPlain(RowCursor row, int next)
    {
        ReadOnlySpan<Field> cells = row.Cells;
        byte[] input = row.Bytes;
        byte[] between = texts.Bytes;
        byte[] bytes = output.Bytes;
        Gap[] all = gaps;
        int at = output.Length;
        for (; (uint)next < (uint)all.Length; next++)
        {
            ref readonly Gap gap = ref all[next];
            if ((uint)gap.Cell >= (uint)cells.Length || gap.Copying == Copying.None)
                break;
            Field cell = cells[gap.Cell];
            if (cell.Length == 0 || (long)at + gap.Before.Length + cell.Length + ByteBuffer.Padding > bytes.Length)
                break;

            // A quote is always written, and then kept or written over.
            int quoteLength = (int)gap.Copying;
            at = ByteVectors.Copy(between, gap.Before.Start, gap.Before.Length, bytes, at);
            bytes[at] = (byte)'"';
            at = ByteVectors.Copy(input, cell.Start, cell.Length, bytes, at + quoteLength);
            bytes[at] = (byte)'"';
            at += quoteLength;
        }

        output.Length = at;
        return next;
    }

    private readonly record struct Gap(SourceColumn Column, int Cell, int Depth, Field Before, Copying Copying);
}
