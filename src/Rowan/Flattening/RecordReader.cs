using Rowan.Columns;
using Rowan.Json;
using Rowan.Records;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Flattening;

/// <summary>Flattens the records of one thread's chunk one by one, with the rewriting and the checks that each may need.</summary>
internal sealed class RecordReader : IDisposable
{
    private static readonly NoteKind RepeatedKey = new(null, (count, key) =>
        $"a key was repeated within one object in {Wording.Count(count, "record")}, and its last value was kept. The first was {Wording.Quote(key)}."
    );

    private readonly CsvOptions options;
    private readonly NoteLog notes;
    private readonly RecordWalker walker;
    private readonly IJsonRewriter? rewriter;
    private readonly SameKeysCheck? sameKeys;
    private readonly JsonScanner rewrittenScanner;
    private readonly ByteBuffer rewritten = new(),
        spare = new();

    public RecordReader(CsvOptions options, RecordPath path, ColumnTree tree, PathRules rules, NoteLog notes)
    {
        this.options = options;
        this.notes = notes;
        Source = new ChunkRecords(options, path, notes);
        Cache = new KeyCache(tree, rules, options);
        Record = new FlatRecord(options, Source.Cursor.RecordName);
        walker = new RecordWalker(Cache, Record, options, notes);
        rewriter = options.RewriteRecords?.Invoke();
        rewrittenScanner = new JsonScanner(options.MaxDepth, options.Liberties);
        if (options.SameKeys)
            sameKeys = new SameKeysCheck(Cache);
    }

    public ChunkRecords Source { get; }

    public KeyCache Cache { get; }

    /// <summary>The record last read.</summary>
    public FlatRecord Record { get; }

    public bool MoveNext()
    {
        RecordCursor cursor = Source.Cursor;
        if (!cursor.MoveNext())
            return false;

        JsonScanner scanner = Source.Scanner;
        int start = Cache.RecordAt = cursor.At,
            known = Cache.DiscoveryCount;
        long objectsBefore = walker.Objects;
        int end = rewriter is null ? walker.Walk(scanner, start, cursor.Depth) : scanner.SkipValue(start, cursor.Depth);
        if (end - start > options.MaxRecordSize)
            throw RecordFaults.TooLarge(scanner, start, options);

        var value = new JsonSlice(scanner, start, end);
        if (rewriter is not null)
            value = WalkRewritten(rewriter, value);
        if (walker.RepeatedKey is { } repeated)
        {
            notes.Add(RepeatedKey, string.Join('.', repeated.Keys()));
            Cache.RollBack(known);
            objectsBefore = walker.Objects;
            WalkRewritten(new RepeatedKeyRemover(walker.Repeats), value);
        }

        sameKeys?.Check(objectsBefore, start);
        cursor.EndValue(end);
        return true;
    }

    public void Dispose()
    {
        Source.Dispose();
        walker.Dispose();
        rewritten.Dispose();
        spare.Dispose();
    }

    private JsonSlice WalkRewritten(IJsonRewriter step, JsonSlice value)
    {
        spare.Clear();
        step.Rewrite(value, spare);
        rewritten.Swap(spare);
        rewrittenScanner.Reset(rewritten);
        try
        {
            return new JsonSlice(rewrittenScanner, 0, walker.Walk(rewrittenScanner, 0, 0));
        }
        catch (InputFault fault)
        {
            throw new InputFault(Cache.RecordAt, fault.Message, fault.Path);
        }
    }
}
