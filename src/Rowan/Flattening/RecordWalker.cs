using System.Buffers.Binary;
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
    private const uint TrueWord = 't' | ('r' << 8) | ('u' << 16) | ('e' << 24);
    private const uint FalseEnd = 'a' | ('l' << 8) | ('s' << 16) | ('e' << 24);
    private const uint NullWord = 'n' | ('u' << 8) | ('l' << 16) | ('l' << 24);

    private static readonly NoteKind NotAnObject = new("--lossless", (_, _) =>
        "some records are not objects. --lossless writes them under \"value\" or their indexes, and they come back as objects.");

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
        if (scanner != text) scanner = text;
        if (RepeatedKey is not null) Repeats.Clear();
        RepeatedKey = null;
        record.Begin(text);
        if (text.Bytes[at] == '{') return WalkMembers(cache.Root, at, depth + 1);

        if (lossless) notes.Add(NotAnObject);
        if (text.Bytes[at] == '[') return WalkIndexes(cache.Root, at, depth + 1);
        KeyNode value = cache.Child(cache.Root, "value"u8);
        value.LastObject = ++Objects;
        return WalkValue(value, text.Bytes, at, depth);
    }

    public void Dispose() => scratch.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Word(byte[] bytes, int at) => BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(at, sizeof(uint)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Open(int at, int level)
    {
        if ((level & 15) == 0) Run.EnsureStack();
        return scanner.Open(at, level);
    }

    private int WalkMembers(KeyNode parent, int at, int level)
    {
        JsonScanner text = scanner;
        byte[] bytes = text.Bytes;
        long number = ++Objects;
        KeyNode previous = parent, node = parent.First;
        for (at = Open(at, level); bytes[at] != '}'; (previous, node) = (node, node.Next))
        {
            if (node.IsAt(bytes, at))
            {
                at += node.SpellingLength;
            }
            else
            {
                int end = text.SkipKey(at);
                node = FindKey(parent, previous, at, end);
                at = end;
            }

            at = text.SkipColon(at);
            if (node.LastObject == number) NoteRepeat(node, at);
            node.LastObject = number;
            at = text.NextItem(WalkValue(node, bytes, at, level), '}');
        }

        return at + 1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void NoteRepeat(KeyNode node, int valueAt)
    {
        if (node.IsSkipped) return;
        RepeatedKey ??= node;
        Repeats.Add(valueAt);
    }

    /// <summary>Looks up a key that was not the one guessed, and makes it the next guess.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private KeyNode FindKey(KeyNode parent, KeyNode previous, int at, int end)
    {
        ReadOnlySpan<byte> key = scanner.Bytes.AsSpan(at + 1, end - at - 2);
        if (key.Contains((byte)'\\'))
        {
            scratch.Clear();
            if (!JsonStrings.AppendUnescaped(key, scratch)) notes.Add(CellText.HalfSurrogate);
            key = scratch.Span;
        }

        KeyNode node = cache.Child(parent, key);
        if (node.SpellingLength == 0 && node != parent.AnySkipped) node.Remember(scanner.Bytes, at, end - at);
        Link(parent, previous, node);
        return node;
    }

    private static void Link(KeyNode parent, KeyNode previous, KeyNode node)
    {
        if (previous == parent) parent.First = node;
        else previous.Next = node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WalkValue(KeyNode node, byte[] bytes, int at, int depth)
    {
        int first = bytes[at], end;
        if (first == '"')
        {
            end = JsonScanner.SkipPlainText(bytes, at + 1);
            CellKind kind = CellKind.Text;
            if (bytes[end] != '"') (kind, end) = (CellKind.EscapedText, scanner.SkipString(at) - 1);
            AddValue(node, kind, at + 1, end);
            return end + 1;
        }

        if (first <= '9')
        {
            AddValue(node, CellKind.Number, at, end = scanner.SkipNumber(at));
            return end;
        }

        if (Word(bytes, at) == NullWord)
        {
            if (lossless) AddValue(node, CellKind.Null, at, at);
            else if (node.Column >= 0) record.Add(node.Column, CellKind.Null, at, 0);
            return at + 4;
        }

        if ((first | 0x20) == '{') return WalkContainer(node, at, depth);
        end = Word(bytes, at) == TrueWord ? at + 4 : first == 'f' && Word(bytes, at + 1) == FalseEnd ? at + 5 : 0;
        if (end > 0) AddValue(node, CellKind.Boolean, at, end);
        else AddValue(node, CellKind.Number, at, end = scanner.SkipValue(at, depth));
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddValue(KeyNode node, CellKind kind, int start, int end)
    {
        if (!node.HasValue) cache.MarkValue(node);
        if (node.Column >= 0) record.Add(node.Column, kind, start, end - start);
    }

    private int WalkContainer(KeyNode node, int at, int depth)
    {
        byte[] bytes = scanner.Bytes;
        if (node.IsSkipped) return scanner.SkipValue(at, depth);
        if (bytes[at] == '[') return WalkArray(node, at, depth);
        if (!node.IsDeepest && !(lossless && bytes[JsonScanner.SkipSpace(bytes, at + 1)] == '}')) return WalkMembers(node, at, depth + 1);

        int end = scanner.SkipValue(at, depth);
        AddValue(node, CellKind.Json, at, end);
        return end;
    }

    private int WalkArray(KeyNode node, int at, int depth)
    {
        ArrayMode mode = node.Mode;
        bool mayExpand = mode == ArrayMode.Auto && !node.IsDeepest;
        if (mode == ArrayMode.Rows || (mayExpand && StartsWithObject(at))) return WalkElements(node, at, depth + 1);
        if (mode == ArrayMode.Columns && !node.IsDeepest) return WalkIndexes(node, at, depth + 1);

        int end = scanner.SkipValue(at, depth), length = scanner.SkippedItems;
        if (mayExpand && scanner.SkippedInner == '{') return WalkElements(node, at, depth + 1);
        if (mode == ArrayMode.Columns) mode = ArrayMode.Json;
        if (mode == ArrayMode.Auto && length > 0) mode = scanner.SkippedInner == 0 ? ArrayMode.Join : ArrayMode.Json;

        node.Arrays = node.Arrays.With(mode, length);
        if (mode == ArrayMode.Json || length > 0) AddValue(node, mode == ArrayMode.Json ? CellKind.Json : CellKind.Joined, at, end);
        return end;
    }

    private bool StartsWithObject(int at)
    {
        byte[] bytes = scanner.Bytes;
        while (bytes[at] == '[') at = JsonScanner.SkipSpace(bytes, at + 1);
        return bytes[at] == '{';
    }

    /// <summary>Gives each element a block of rows.</summary>
    private int WalkElements(KeyNode node, int at, int level)
    {
        byte[] bytes = scanner.Bytes;
        at = Open(at, level);
        bool expands = node.HasOutput && bytes[at] != ']';
        int array = 0, length = 0;
        Block parent = expands ? record.OpenArray(node.Shared!, out array) : default;
        for (; bytes[at] != ']'; length++)
        {
            if (expands) record.OpenElement();
            at = scanner.NextItem(WalkValue(node, bytes, at, level), ']');
            if (expands) record.CloseElement(array);
        }

        if (expands) record.CloseArray(array, parent);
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
        KeyNode previous = parent, node = parent.First;
        for (at = Open(at, level); bytes[at] != ']'; (previous, node) = (node, node.Next))
        {
            Utf8Formatter.TryFormat(length++, digits, out int count);
            if (!digits[..count].SequenceEqual(node.Key)) Link(parent, previous, node = cache.Child(parent, digits[..count], isIndex: true));
            node.LastObject = number;
            at = scanner.NextItem(WalkValue(node, bytes, at, level), ']');
        }

        parent.Arrays = parent.Arrays.With(ArrayMode.Columns, length);
        return at + 1;
    }
}
