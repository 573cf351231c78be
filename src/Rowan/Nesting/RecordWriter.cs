using System.Runtime.CompilerServices;
using Rowan.Csv;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>
/// Writes rows as a JSON record by walking its <see cref="RecordShape"/>. Where the shape never varies, one walk is
/// recorded as the texts that stand between the values, and each row only fills those gaps.
/// </summary>
internal sealed class RecordWriter : IDisposable
{
    private readonly RecordShape shape;
    private readonly ToJsonOptions options;
    private readonly JsonBuilder json;
    private readonly ValueWriter values;
    private readonly int recordDepth;
    private readonly ByteBuffer template = new();
    private readonly Gap[]? gaps;
    private readonly List<Gap>? recording;

    public RecordWriter(
        RecordShape shape,
        ToJsonOptions options,
        Fits[] types,
        bool takesDecimalCommas,
        RecordRows rows
    )
    {
        (this.shape, this.options, Rows, recordDepth) = (shape, options, rows, options.Ndjson ? 0 : 1);
        json = new JsonBuilder(Output, options.Pretty);
        values = new ValueWriter(options, types, takesDecimalCommas, json);
        if (shape.Varies || options.Lossless || options.Empty == EmptyCells.Omit || options.AbsentText is not null)
            return;

        recording = [];
        Write();
        (gaps, recording) = ([.. recording], null);
        template.Swap(Output);
    }

    /// <summary>Each record starts with the text that parts it from the one before.</summary>
    public ByteBuffer Output { get; } = new();

    public RecordRows Rows { get; }

    /// <summary>Writes <see cref="Rows"/> as one record.</summary>
    public void Write()
    {
        if (!options.Ndjson)
            Output.Append(options.Pretty ? ",\n  "u8 : ",\n"u8);
        WriteObject(shape.Root, 0, Rows.Count, recordDepth);
        if (options.Ndjson)
            Output.Append((byte)'\n');
    }

    /// <summary>Writes the reader's row as one record.</summary>
    public void Write(CsvReader row)
    {
        if (gaps is null)
        {
            Rows.Clear();
            Rows.Add(row);
            Write();
            return;
        }

        for (int next = 0; (next = row.IsPlain ? CopyPlain(row, next) : next) < gaps.Length; next++)
        {
            ref readonly Gap gap = ref gaps[next];
            Output.Append(template.Span.Slice(gap.TextStart, gap.TextLength));
            values.Write(
                gap.Column,
                (uint)gap.Cell < (uint)row.Cells.Length ? row.TextOf(row.Cells[gap.Cell]) : [],
                gap.Depth
            );
        }

        Output.Append(template.Span[(gaps.Length > 0 ? gaps[^1].TextStart + gaps[^1].TextLength : 0)..]);
    }

    public void Dispose()
    {
        Output.Dispose();
        template.Dispose();
        values.Dispose();
    }

    /// <summary>Fills gaps for as long as their cells can just be copied, and returns the first that cannot. It makes no call, so all stays in registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int CopyPlain(CsvReader row, int next)
    {
        ReadOnlySpan<Field> cells = row.Cells;
        byte[] input = row.Bytes,
            between = template.Bytes,
            output = Output.Bytes;
        Gap[] all = gaps!;
        int at = Output.Length;
        for (; (uint)next < (uint)all.Length; next++)
        {
            ref readonly Gap gap = ref all[next];
            if ((uint)gap.Cell >= (uint)cells.Length || gap.QuoteLength < 0)
                break;
            Field cell = cells[gap.Cell];
            if (cell.Length == 0 || (long)at + gap.TextLength + cell.Length + ByteBuffer.Padding > output.Length)
                break;

            // A quote is always written, and then kept or written over.
            at = ByteVectors.Copy(between, gap.TextStart, gap.TextLength, output, at);
            output[at] = (byte)'"';
            at = ByteVectors.Copy(input, cell.Start, cell.Length, output, at + gap.QuoteLength);
            output[at] = (byte)'"';
            at += gap.QuoteLength;
        }

        Output.Length = at;
        return next;
    }

    private bool IsFilled(Member member, int first, int end)
    {
        for (int row = first; row < end; row++)
        {
            for (int leaf = member.Leaves.Start.Value; leaf < member.Leaves.End.Value; leaf++)
            {
                if (
                    Rows.Text(row, shape.Leaves[leaf].Cell) is { IsEmpty: false } text
                    && !values.IsAbsent(shape.Leaves[leaf], text)
                )
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool IsLeftOut(Member member, int first, int end)
    {
        if (recording is not null || member.Nest == Nest.Group)
            return false;
        if (member.Children.Count == 0)
            return values.IsAbsent(member.Column!, Rows.Text(first, member.Column!.Cell));
        return (options.Lossless || options.Empty == EmptyCells.Omit) && !IsFilled(member, first, end);
    }

    private void WriteMember(Member member, int first, int end, int depth)
    {
        if ((depth & 15) == 0)
            Run.EnsureStack();
        if (member.Nest == Nest.Group)
            WriteGroup(member, first, end, depth);
        else if (member.Nest == Nest.Indexed)
            WriteIndexed(member, first, end, depth);
        else
            WriteValueOrObject(member, first, end, depth);
    }

    // Only a lossless header, or a group's elements, can give one key both a column and columns beneath it.
    private void WriteValueOrObject(Member member, int first, int end, int depth)
    {
        if (member.Column is not { } column || (member.Children.Count > 0 && Rows.Text(first, column.Cell).IsEmpty))
        {
            WriteObject(member, first, end, depth);
        }
        else if (recording is not null)
        {
            int start = recording.Count > 0 ? recording[^1].TextStart + recording[^1].TextLength : 0;
            recording.Add(
                new Gap(
                    column,
                    column.Cell,
                    depth,
                    start,
                    Output.Length - start,
                    values.CopiesQuoted(column) switch
                    {
                        true => 1,
                        false => 0,
                        null => -1,
                    }
                )
            );
        }
        else
        {
            foreach (Member child in member.Children)
            {
                if (IsFilled(child, first, end))
                {
                    throw new InputFault(
                        Rows.Start,
                        $"{Wording.Quote(column.Name)} has a value, and so has a column beneath it. One key cannot hold both.",
                        column.Name
                    );
                }
            }

            values.Write(column, Rows.Text(first, column.Cell), depth);
        }
    }

    private void WriteObject(Member parent, int first, int end, int depth)
    {
        json.Open('{');
        foreach (Member member in parent.Children)
        {
            if (IsLeftOut(member, first, end))
                continue;
            json.StartItem(depth + 1);
            Output.Append(member.Label);
            WriteMember(member, first, end, depth + 1);
        }

        json.Close('}', depth);
    }

    private void WriteIndexed(Member array, int first, int end, int depth)
    {
        int length = array.Children.Count;
        while (
            length > 0
            && (
                options.TypesEachCell
                    ? IsLeftOut(array.Children[length - 1], first, end)
                    : !IsFilled(array.Children[length - 1], first, end)
            )
        )
        {
            length--;
        }

        json.Open('[');
        for (int index = 0; index < length; index++)
        {
            json.StartItem(depth + 1);
            if (IsLeftOut(array.Children[index], first, end))
                Output.Append("null"u8);
            else
                WriteMember(array.Children[index], first, end, depth + 1);
        }

        json.Close(']', depth);
    }

    private void WriteGroup(Member group, int first, int end, int depth)
    {
        json.Open('[');
        for (int row = first, next; row < end; row = next)
        {
            next = row + 1;
            if (!IsFilled(group, row, next))
                continue;
            while (group.OwnCells is { } own && next < end && Rows.Continues(row, next, own))
                next++;
            json.StartItem(depth + 1);
            WriteValueOrObject(group, row, next, depth + 1);
        }

        json.Close(']', depth);
    }

    // QuoteLength is 1 for a cell that is copied as a string, 0 for one copied bare, and -1 for one that needs more.
    private readonly record struct Gap(
        SourceColumn Column,
        int Cell,
        int Depth,
        int TextStart,
        int TextLength,
        int QuoteLength
    );
}
