using System.Runtime.CompilerServices;
using System.Text;
using Rowan.Columns;
using Rowan.Text;

namespace Rowan.Flattening;

/// <summary>Something that a record has and the shared tree lacked: a new path, or the first value at a path.</summary>
/// <param name="Node">The path.</param>
/// <param name="IsValue">It is a first value.</param>
/// <param name="RecordAt">Where the record starts in its chunk.</param>
/// <param name="Row">The <see cref="KeyCache.Row"/> that a value was met in.</param>
internal readonly record struct Discovery(KeyNode Node, bool IsValue, int RecordAt, int Row = 0)
{
    /// <summary>A first value in a column that nulls had already made changes no header.</summary>
    public bool MayChangeColumns => !IsValue || Node.Column < 0;
}

/// <summary>
/// The paths that one thread has met, found by their bytes with no lock or allocation. What is new to the shared tree is
/// logged and handed over chunk by chunk in input order, so first-seen order does not depend on the threads.
/// </summary>
internal sealed class KeyCache(ColumnTree tree, PathRules rules, CsvOptions options)
{
    // Past this many, skipped keys are taken to be ids, and are no longer remembered one by one.
    private const int MostSkippedKeys = 10_000;

    private readonly List<KeyNode> nodes = [];
    private readonly List<Discovery> discoveries = [];
    private KeyNode?[] buckets = new KeyNode?[32];
    private int leaves;
    private int skipped;

    public KeyNode Root { get; } = new(null, []) { Shared = tree.Root };

    /// <summary>Every path met, oldest first.</summary>
    public IReadOnlyList<KeyNode> Nodes => nodes;

    /// <summary>Not yet handed over, oldest first.</summary>
    public IReadOnlyList<Discovery> Discoveries => discoveries;

    public int DiscoveryCount => discoveries.Count;

    public bool HasManySkippedKeys => skipped >= MostSkippedKeys;

    /// <summary>Where the current record starts in its chunk.</summary>
    public int RecordAt { get; set; }

    /// <summary>How many elements come before those that the walk is in, which ranks the rows of a record.</summary>
    public int Row { get; set; }

    public KeyNode Child(KeyNode parent, ReadOnlySpan<byte> key, bool isIndex = false)
    {
        var hasher = default(HashCode);
        hasher.Add(parent.Hash);
        hasher.AddBytes(key);
        int hash = hasher.ToHashCode();
        for (KeyNode? node = buckets[hash & (buckets.Length - 1)]; node is not null; node = node.NextInBucket)
        {
            if (node.Hash == hash && node.Parent == parent && key.SequenceEqual(node.Key))
                return node;
        }

        return Add(parent, key, hash, isIndex);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void MarkValue(KeyNode node)
    {
        node.HasValue = true;
        lock (tree)
        {
            if (node.Shared?.HasValue != true)
                discoveries.Add(new Discovery(node, IsValue: true, RecordAt, Row));
        }
    }

    /// <summary>Takes back the discoveries from the <paramref name="count"/>th on, for a record that is read again or partly ignored.</summary>
    public void RollBack(int count)
    {
        for (int index = discoveries.Count - 1; index >= count; index--)
        {
            if (discoveries[index].IsValue)
                discoveries[index].Node.HasValue = false;
            else
                Remove(discoveries[index].Node);
        }

        discoveries.RemoveRange(count, discoveries.Count - count);
    }

    /// <summary>
    /// Forgets the paths, among the discoveries from the <paramref name="first"/>th on, beneath which all is skipped.
    /// They may be ids without end. The log keeps them for the shared tree, which takes only so many.
    /// </summary>
    public void ForgetHollowPaths(int first)
    {
        // Children are logged after their parents, so going backward settles them first.
        for (int index = discoveries.Count - 1; index >= first; index--)
        {
            KeyNode node = discoveries[index].Node;
            if (node.IsSkipped || discoveries[index].IsValue)
                continue;
            node.IsHollow = node.ChildCount > 0 && !node.HasValue && !node.HasKeptChild;
            node.Parent!.HasKeptChild |= !node.IsHollow;
        }

        for (int index = discoveries.Count - 1; index >= first; index--)
        {
            KeyNode node = discoveries[index].Node;
            if (node.IsHollow || node.Parent!.IsHollow)
                Remove(node);
        }
    }

    public int[] ColumnsBeneath(KeyNode node)
    {
        lock (tree)
        {
            return node.HasOutput
                ? [.. node.Shared!.Descendants().Select(path => path.Column).Where(column => column >= 0)]
                : [];
        }
    }

    /// <summary>Drops the log, where the shared tree is fixed.</summary>
    public void DropDiscoveries() => discoveries.Clear();

    /// <summary>Adds the discoveries to the shared tree. Returns whether that changed its columns.</summary>
    public bool HandOver()
    {
        lock (tree)
        {
            (int, int) before = (tree.Size, tree.ColumnCount);
            int lastRecordAt = -1;
            bool takesHollowPaths = false;
            foreach (var (node, isValue, recordAt, _) in discoveries)
            {
                // Settled for a whole record, since half of a hollow path would look like a column.
                if (recordAt != lastRecordAt)
                    takesHollowPaths = tree.HollowPaths < MostSkippedKeys;
                lastRecordAt = recordAt;
                if (node.Parent!.Shared is null || (node.IsHollow && !TryShareHollow(node, takesHollowPaths)))
                    continue;
                node.Shared ??= tree.GetOrAdd(node.Parent!.Shared!, Encoding.UTF8.GetString(node.Key), node.IsSkipped);
                node.Shared.IsIndex |= node.IsIndex;
                if (isValue)
                    tree.MarkValue(node.Shared);
                if (tree.ColumnCount > options.MaxColumns)
                    throw tree.TooManyColumns(recordAt, options);
            }

            if (options.ColumnsFollowValues && discoveries.Count > 0)
                RankValues();
            discoveries.Clear();
            return before != (tree.Size, tree.ColumnCount);
        }
    }

    /// <summary>Tells the shared tree what the arrays were like, at the end of a pass.</summary>
    public void HandOverArrayFacts()
    {
        lock (tree)
        {
            foreach (KeyNode node in nodes)
                node.Shared?.Arrays = node.Shared.Arrays.With(node.Arrays);
        }
    }

    private bool TryShareHollow(KeyNode node, bool mayAdd)
    {
        string key = Encoding.UTF8.GetString(node.Key);
        node.Shared = node.Parent!.Shared!.Find(key);
        if (node.Shared is null && mayAdd)
        {
            node.Shared = tree.GetOrAdd(node.Parent.Shared, key);
            tree.HollowPaths++;
        }

        node.Shared?.Arrays = node.Shared.Arrays.With(node.Arrays);
        return node.Shared is not null;
    }

    // Under cross, a record's first row has the values after an array before any of its later elements'.
    private void RankValues()
    {
        foreach (
            Discovery value in discoveries
                .Where(found => found.IsValue)
                .OrderBy(found => (found.RecordAt, options.Siblings == Siblings.Cross ? found.Row : 0))
        )
        {
            tree.Rank(value.Node.Shared!);
        }
    }

    private KeyNode Add(KeyNode parent, ReadOnlySpan<byte> key, int hash, bool isIndex)
    {
        string text = Encoding.UTF8.GetString(key);
        DottedName? name = rules.NeedsNames ? rules.NameOf([.. parent.Keys(), text]) : null;
        bool isSkipped = name is not null && rules.Selection.DropsAllOf(name.Value);
        if (isSkipped && skipped >= MostSkippedKeys && parent.ChildCount > 0)
            return parent.AnySkipped ??= new KeyNode(parent, []) { IsSkipped = true, HasValue = true };

        PathNode? shared;
        lock (tree)
            shared = parent.Shared?.Find(text);
        var node = new KeyNode(parent, key.ToArray())
        {
            Shared = shared,
            Hash = hash,
            Column = shared?.Column ?? -1,
            HasOutput = shared?.HasOutput ?? false,
            HasValue = isSkipped,
            NullIsValue = options.Lossless || options.ColumnsFollowValues,
            IsSkipped = isSkipped,
            IsIndex = isIndex,
            IsDeepest = parent.Level + 1 >= options.Depth,
            Mode = rules.ModeAt(name),
        };
        if (shared is null)
            discoveries.Add(new Discovery(node, IsValue: false, RecordAt));

        nodes.Add(node);
        if (nodes.Count <= buckets.Length)
            Link(node);
        else
            Rehash();
        Count(node, 1);
        parent.ChildCount++;

        // Stops one huge record early. Handing over then gives the fuller error, since the shared tree has at least as many.
        if (leaves > options.MaxColumns)
        {
            throw new InputFault(
                RecordAt,
                $"this record has more than {Wording.Count(options.MaxColumns, "column")}. Raise --max-columns."
            );
        }

        return node;
    }

    private void Remove(KeyNode node)
    {
        ref KeyNode? bucket = ref buckets[node.Hash & (buckets.Length - 1)];
        if (bucket == node)
            bucket = node.NextInBucket;
        for (KeyNode? other = bucket; other is not null; other = other.NextInBucket)
        {
            if (other.NextInBucket == node)
                other.NextInBucket = node.NextInBucket;
        }

        nodes.RemoveAt(nodes.LastIndexOf(node));
        node.Parent!.ChildCount--;
        Count(node, -1);
        node.LastObject = KeyNode.Forgotten;
    }

    private void Count(KeyNode node, int change)
    {
        if (node.IsSkipped)
            skipped += change;
        else
            leaves += change;
        if (node.Parent!.ChildCount == 0 && node.Parent != Root)
            leaves -= change;
    }

    private void Rehash()
    {
        buckets = new KeyNode?[buckets.Length * 4];
        nodes.ForEach(Link);
    }

    private void Link(KeyNode node)
    {
        ref KeyNode? bucket = ref buckets[node.Hash & (buckets.Length - 1)];
        (node.NextInBucket, bucket) = (bucket, node);
    }
}
