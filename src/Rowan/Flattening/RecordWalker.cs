using System.Buffers.Text;
using System.Runtime.CompilerServices;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Flattening;

/// <summary>
/// Reads one record, doing three things in a single walk: it validates the JSON, finds or adds each path, and sorts
/// the values that have a column into a <see cref="FlatRecord"/>. Before any path has a column, that is discovery.
/// Each method takes the offset of a value and the number of containers around it, and returns the offset after it.
/// </summary>
internal sealed class RecordWalker(KeyCache cache, FlatRecord record, CsvOptions options, NoteLog notes) : IDisposable
{
    private static readonly NoteKind NotAnObject = new("--lossless", (_, _) =>
        "some records are not objects. --lossless writes them under \"value\" or their indexes, and they come back as objects."
    );

    private readonly ByteBuffer scratch = new();
    private readonly bool lossless = options.Lossless;
    private JsonScanner scanner = null!;

    /// <summary>How many objects have been opened, which numbers them.</summary>
    public long Objects { get; private set; }

    /// <summary>The first key that the last record had twice in one object. Its cells are then of no use.</summary>
    public KeyNode? RepeatedKey { get; private set; }

    /// <summary>The offsets of the values that came under a key which their object already had.</summary>
    public HashSet<int> Repeats { get; } = [];

    public int Walk(JsonScanner text, int at, int depth)
    {
        if (scanner != text)
            scanner = text;
        if (RepeatedKey is not null)
            Repeats.Clear();
        RepeatedKey = null;
        record.Begin(text);
        if (text.Bytes[at] == '{')
            return WalkMembers(cache.Root, at, depth + 1);

        if (lossless)
            notes.Add(NotAnObject);
        if (text.Bytes[at] == '[')
            return WalkIndexes(cache.Root, at, depth + 1);
        KeyNode value = cache.Child(cache.Root, "value"u8);
        value.LastObject = ++Objects;
        return WalkValue(value, text.Bytes, at, depth);
    }

    public void Dispose() => scratch.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Open(int at, int level)
    {
        if ((level & 15) == 0)
            Run.EnsureStack();
        return scanner.Open(at, level);
    }

    private int WalkMembers(KeyNode parent, int at, int level)
    {
        byte[] bytes = scanner.Bytes;
        long number = ++Objects;
        Open(at++, level);
        for (
            KeyNode node = parent.Opening;
            bytes[at = GuessedRun.Walk(bytes, at, ref node, number, record)] != '}';
            at = WalkValue(node, bytes, at, level)
        )
        {
            if (node.Next.IsAt(bytes, at) && node.Next.Node.LastObject < number)
            {
                at += node.Next.Length;
                node = node.Next.Node;
            }
            else
            {
                (KeyNode? found, at) = FindMember(parent, node, at, number);
                if (found is null)
                    break;
                node = found;
            }

            node.LastObject = number;
        }

        return at + 1;
    }

    /// <summary>Reads from one value to the next where the guess failed, and makes that the guess. Gives no node at the closing brace.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (KeyNode? Node, int At) FindMember(KeyNode parent, KeyNode previous, int from, long objectNumber)
    {
        byte[] bytes = scanner.Bytes;
        int at = previous == parent.Opening ? JsonTokens.SkipSpace(bytes, from) : scanner.NextItem(from, '}');
        if (bytes[at] == '}')
            return (null, at);

        int end = scanner.SkipKey(at);
        ReadOnlySpan<byte> key = bytes.AsSpan(at + 1, end - at - 2);
        if (key.Contains((byte)'\\'))
        {
            scratch.Clear();
            if (!JsonStrings.AppendUnescaped(key, scratch))
                notes.Add(CellText.HalfSurrogate);
            key = scratch.Span;
        }

        KeyNode node = cache.Child(parent, key);
        at = scanner.SkipColon(end);
        previous.Next.Remember(bytes, from, at, node);
        if (node.LastObject == objectNumber && !node.IsSkipped)
        {
            RepeatedKey ??= node;
            Repeats.Add(at);
        }

        return (node, at);
    }

    private int WalkValue(KeyNode node, byte[] bytes, int at, int depth)
    {
        // A guess can end in the middle of white space.
        at = JsonTokens.SkipSpace(bytes, at);
        byte first = bytes[at];
        if ((first | 0x20) == '{')
            return WalkContainer(node, at, depth);

        int end = scanner.SkipValue(at, depth);
        if (first == '"')
        {
            AddValue(
                node,
                JsonTokens.SkipPlainText(bytes, at + 1) == end - 1 ? CellKind.Text : CellKind.EscapedText,
                at + 1,
                end - 1
            );
        }
        else if (first != 'n')
        {
            AddValue(node, first is (byte)'t' or (byte)'f' ? CellKind.Boolean : CellKind.Number, at, end);
        }
        else if (node.NullIsValue)
        {
            AddValue(node, CellKind.Null, at, at);
        }
        else if (node.Column >= 0)
        {
            record.Add(node.Column, CellKind.Null, at, 0);
        }
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddValue(KeyNode node, CellKind kind, int start, int end)
    {
        if (!node.HasValue)
            cache.MarkValue(node);
        if (node.Column >= 0)
            record.Add(node.Column, kind, start, end - start);
    }

    private int WalkContainer(KeyNode node, int at, int depth)
    {
        byte[] bytes = scanner.Bytes;
        if (node.IsSkipped)
            return scanner.SkipValue(at, depth);
        if (bytes[at] == '[')
            return WalkArray(node, at, depth);

        bool isValue = node.IsDeepest || ((lossless || options.ContainersAreValues) && IsEmpty(at));
        int end = isValue ? scanner.SkipValue(at, depth) : WalkMembers(node, at, depth + 1);
        if (isValue)
            AddValue(node, CellKind.Json, at, end);
        else if (node.Column >= 0 && options.ContainersAreValues)
            record.Add(node.Column, CellKind.Json, at, end - at);
        return end;
    }

    private int WalkArray(KeyNode node, int at, int depth)
    {
        ArrayMode mode = node.Mode;
        bool mayExpand = mode == ArrayMode.Auto && !node.IsDeepest;
        if (mode == ArrayMode.Rows || (mayExpand && StartsWithObject(at)))
            return WalkElements(node, at, depth + 1);
        if (mode == ArrayMode.Json && options.Gathering != Gathering.None)
            return WalkGathered(node, at, depth + 1);
        if (mode == ArrayMode.Columns && !node.IsDeepest && !(options.ContainersAreValues && IsEmpty(at)))
            return WalkIndexes(node, at, depth + 1);

        int end = scanner.SkipValue(at, depth),
            length = scanner.SkippedItems;
        if (mayExpand && scanner.SkippedInner == '{')
            return WalkElements(node, at, depth + 1);
        if (mode == ArrayMode.Columns)
            mode = ArrayMode.Json;
        if (mode == ArrayMode.Auto && length > 0)
            mode = scanner.SkippedInner == 0 || options.JoinsNestedArrays ? ArrayMode.Join : ArrayMode.Json;

        node.Arrays = node.Arrays.With(mode, length);
        if (mode == ArrayMode.Json || length > 0)
            AddValue(node, mode == ArrayMode.Json ? CellKind.Json : CellKind.Joined, at, end);
        return end;
    }

    private bool IsEmpty(int opener) =>
        scanner.Bytes[JsonTokens.SkipSpace(scanner.Bytes, opener + 1)] == scanner.Bytes[opener] + 2;

    /// <summary>Finds the elements' paths, and gives the whole array to each of their columns, to pick its values from.</summary>
    private int WalkGathered(KeyNode node, int start, int level)
    {
        byte[] bytes = scanner.Bytes;
        int at = Open(start, level),
            cellsBefore = record.OpenCount,
            length = 0;
        bool isWhole = options.Gathering == Gathering.Whole;
        for (; bytes[at] != ']'; length++)
            at = scanner.NextItem(WalkValue(node, bytes, at, level), ']');
        (record.OpenCount, node.Arrays, length) = (cellsBefore, node.Arrays.With(ArrayMode.Json, length), ++at - start);

        if (isWhole)
            AddValue(node, CellKind.Json, start, at);
        else if (node.Column >= 0)
            record.Add(node.Column, CellKind.Gathered, start, length, (short)node.Level);
        foreach (int column in node.ColumnsBeneath ??= cache.ColumnsBeneath(node))
            record.Add(column, CellKind.Gathered, start, length, (short)node.Level);
        return at;
    }

    private bool StartsWithObject(int at)
    {
        byte[] bytes = scanner.Bytes;
        while (bytes[at] == '[')
            at = JsonTokens.SkipSpace(bytes, at + 1);
        return bytes[at] == '{';
    }

    /// <summary>Gives each element a block of rows.</summary>
    private int WalkElements(KeyNode node, int at, int level)
    {
        byte[] bytes = scanner.Bytes;
        int start = at,
            firstRow = cache.Row;
        at = Open(at, level);
        bool expands = node.HasOutput && bytes[at] != ']';
        int array = 0,
            length = 0;
        Block parent = expands ? record.OpenArray(node.Shared!, start, out array) : default;
        for (; bytes[at] != ']'; length++)
        {
            cache.Row = firstRow + length;
            if (expands)
                record.OpenElement();
            at = scanner.NextItem(WalkValue(node, bytes, at, level), ']');
            if (expands)
                record.CloseElement(array);
        }

        cache.Row = firstRow;
        if (expands)
            record.CloseArray(array, parent);
        if (length == 0 && options.ContainersAreValues)
            AddValue(node, CellKind.Joined, start, at + 1);
        node.Arrays = node.Arrays.With(ArrayMode.Rows, length);
        return at + 1;
    }

    /// <summary>Treats each element as a member named by its index.</summary>
    private int WalkIndexes(KeyNode parent, int at, int level)
    {
        byte[] bytes = scanner.Bytes;
        Span<byte> digits = stackalloc byte[10];
        long number = ++Objects;
        int length = 0;
        for (at = Open(at, level); bytes[at] != ']'; length++)
        {
            Utf8Formatter.TryFormat(length, digits, out int count);
            KeyNode node = cache.Child(parent, digits[..count], isIndex: true);
            node.LastObject = number;
            at = scanner.NextItem(WalkValue(node, bytes, at, level), ']');
        }

        parent.Arrays = parent.Arrays.With(ArrayMode.Columns, length);
        return at + 1;
    }
}
