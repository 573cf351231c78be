using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rowan.Columns;
using Rowan.Text;

namespace Rowan.Flattening;

/// <summary>
/// One thread's view of a <see cref="PathNode"/>. Records in a file are nearly always alike, so each key remembers the
/// one that followed it last time, and one vector comparison of the input with that key's spelling confirms the guess.
/// </summary>
internal sealed class KeyNode
{
    private const int InlineLength = 2 * ByteVectors.Width;

    private Vector128<byte> head = Vector128<byte>.AllBitsSet;
    private Vector128<byte> tail;
    private uint inlineBits = 1;
    private byte[]? overflow;

    /// <summary>A guess that is always wrong, which spares the hot loop a test for null.</summary>
    public static KeyNode None { get; } = new(null, []);

    public KeyNode(KeyNode? parent, byte[] key)
    {
        Parent = parent;
        Key = key;
        Level = parent is null ? 0 : parent.Level + 1;
        First = Next = None ?? this;
    }

    public KeyNode? Parent { get; }

    /// <summary>The key's text, unescaped.</summary>
    public byte[] Key { get; private set; }

    /// <summary>How many keys lead here.</summary>
    public int Level { get; }

    /// <summary>The same path in the shared tree, once it is there.</summary>
    public PathNode? Shared { get; set; }

    /// <summary>The key that its object started with last time.</summary>
    public KeyNode First { get; set; }

    /// <summary>The key that came after it last time.</summary>
    public KeyNode Next { get; set; }

    /// <summary>The next node in its bucket of the <see cref="KeyCache"/>.</summary>
    public KeyNode? NextInBucket { get; set; }

    /// <summary>Stands for all children that are skipped and not worth remembering.</summary>
    public KeyNode? AnySkipped { get; set; }

    public int Hash { get; init; }

    public int ChildCount { get; set; }

    /// <summary>The length of the spelling that <see cref="IsAt"/> looks for, quotes included, or zero.</summary>
    public int SpellingLength { get; private set; }

    /// <summary>The number of the object in which it was last met, which shows a repeated key.</summary>
    public long LastObject { get; set; }

    public int Column { get; init; } = -1;

    public bool HasOutput { get; init; }

    public bool HasValue { get; set; }

    public bool IsSkipped { get; init; }

    public bool IsIndex { get; init; }

    /// <summary>No keys are kept beneath it.</summary>
    public bool IsDeepest { get; init; }

    public ArrayMode Mode { get; init; }

    public ArrayFacts Arrays { get; set; }

    /// <summary>Whether the text at <paramref name="at"/> of a padded buffer is this key, spelled as it was the first time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAt(byte[] bytes, int at)
    {
        uint same = Vector128.Equals(ByteVectors.Load(bytes, at), head).Bits() | (Vector128.Equals(ByteVectors.Load(bytes, at + ByteVectors.Width), tail).Bits() << ByteVectors.Width);
        return (~same & inlineBits) == 0 && (overflow is null || bytes.AsSpan(at + InlineLength).StartsWith(overflow));
    }

    public void Remember(byte[] bytes, int at, int length)
    {
        (head, tail) = (ByteVectors.Load(bytes, at), ByteVectors.Load(bytes, at + ByteVectors.Width));
        inlineBits = length >= InlineLength ? uint.MaxValue : (1u << length) - 1;
        overflow = length > InlineLength ? bytes[(at + InlineLength)..(at + length)] : null;
        SpellingLength = length;
    }

    /// <summary>Makes every guess at this node fail, by looking for a byte that UTF-8 never has.</summary>
    public void Forget() => (head, inlineBits, Next, Key) = (Vector128<byte>.AllBitsSet, 1, None, []);

    public List<string> Keys()
    {
        var keys = new List<string>(Level);
        for (KeyNode node = this; node.Parent is not null; node = node.Parent) keys.Add(System.Text.Encoding.UTF8.GetString(node.Key));
        keys.Reverse();
        return keys;
    }
}
