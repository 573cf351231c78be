using System.Text;
using Rowan.Columns;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Flattening;

/// <summary>Collects what the elements of an array have at one column's path. See <see cref="Gathering"/>.</summary>
internal sealed class Gatherer(Gathering mode, ColumnPlan plan) : IDisposable
{
    private readonly byte[][]?[] keysByColumn = new byte[plan.Columns.Count][][];
    private readonly ByteBuffer json = new();
    private readonly JsonScanner scanner = new(int.MaxValue, Liberties.NonFiniteNumbers);

    /// <summary>The gathered value, valid until the next call. With nothing to gather it is an empty string.</summary>
    public JsonSlice Gather(FlatRecord record, in Cell cell)
    {
        byte[][] keys = keysByColumn[cell.Column] ??= [
            .. plan.Columns[cell.Column].Path!.Keys().Select(Encoding.UTF8.GetBytes),
        ];
        json.Clear();
        int count = AppendArray(
            new JsonSlice(record.Scanner, cell.Start, cell.Start + cell.Length),
            keys.AsSpan(cell.Level),
            reduces: mode == Gathering.Reduced
        );
        if (mode == Gathering.Reduced && count == 0)
            json.Set("\"\""u8);
        scanner.Reset(json);
        return mode == Gathering.Reduced && count == 1
            ? new JsonSlice(scanner, 1, json.Length - 1)
            : new JsonSlice(scanner, 0, json.Length);
    }

    public void Dispose() => json.Dispose();

    private int AppendArray(JsonSlice array, ReadOnlySpan<byte[]> keys, bool reduces)
    {
        Run.EnsureStack();
        int count = 0;
        json.Append((byte)'[');
        foreach (var (_, element) in array)
        {
            JsonSlice? value = element;
            ReadOnlySpan<byte[]> rest = keys;
            for (; !rest.IsEmpty && value is { IsArray: false } parent; rest = rest[1..])
                value = parent.IsObject ? parent.Member(rest[0]) : null;
            if (reduces && (value is not { IsNull: false } filled || filled.Span.SequenceEqual("\"\""u8)))
                continue;

            if (count++ > 0)
                json.Append((byte)',');
            if (value is not { } found)
                json.Append("null"u8);
            else if (rest.IsEmpty)
                JsonText.AppendCompact(found.Scanner.Bytes, found.Start, found.End, json);
            else
                AppendArray(found, rest, reduces: false);
        }

        json.Append((byte)']');
        return count;
    }
}
