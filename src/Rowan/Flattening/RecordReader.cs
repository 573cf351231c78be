using System.Runtime.CompilerServices;
using Rowan.Columns;
using Rowan.Json;
using Rowan.Records;
using Rowan.Reshaping;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Flattening;

/// <summary>Flattens the records of one thread's chunk one by one, reshaped and checked as they need.</summary>
internal sealed class RecordReader : IDisposable
{
    private static readonly NoteKind RepeatedKey = new(null, (count, key) =>
        $"a key was repeated within one object in {Wording.Count(count, "record")}, and its last value was kept. "
        + $"The first was {Wording.Quote(key)}."
    );

    private readonly CsvOptions options;
    private readonly NoteLog notes;
    private readonly RecordWalker walker;
    private readonly List<ReshapingStep> steps;
    private readonly RecordReshaper? reshaper;
    private readonly SameKeysCheck? sameKeys;
    private readonly JsonScanner withoutRepeatsScanner;
    private readonly ByteBuffer withoutRepeats = new();

    public RecordReader(CsvOptions options, RecordPath path, ColumnTree tree, PathRules rules, NoteLog notes)
    {
        this.options = options;
        this.notes = notes;
        steps = ReshapingSteps.Create(options, notes);
        Source = new ChunkRecords(options, path, steps.OfType<Unwrapper>().SingleOrDefault());
        Cache = new KeyCache(tree, rules, options);
        Record = new FlatRecord(options, Source.Cursor.RecordName);
        walker = options.Conventions.CreateWalker(Cache, Record, options, notes);
        RecordStep[] recordSteps = [.. steps.OfType<RecordStep>()];
        if (recordSteps.Length > 0)
            reshaper = new RecordReshaper(recordSteps, options);
        withoutRepeatsScanner = new JsonScanner(options.MaxDepth, options.Liberties);
        if (options.SameKeys)
            sameKeys = new SameKeysCheck(Cache);
    }

    public ChunkRecords Source { get; }

    public KeyCache Cache { get; }

    /// <summary>The record last read.</summary>
    public FlatRecord Record { get; }

    public bool MoveNext()
    {
        if (reshaper is not null)
            return MoveNextReshaped(reshaper);
        RecordCursor cursor = Source.Cursor;
        if (!cursor.MoveNext())
            return false;

        Cache.RecordAt = cursor.At;
        cursor.EndValue(Flatten(Source.Scanner, cursor.At, cursor.Depth, options.MaxRecordSize));
        return true;
    }

    public void Dispose()
    {
        Source.Dispose();
        walker.Dispose();
        withoutRepeats.Dispose();
        reshaper?.Dispose();
        steps.ForEach(step => step.Dispose());
    }

    private bool MoveNextReshaped(RecordReshaper records)
    {
        while (!records.HasNext)
        {
            if (!Source.Cursor.MoveNext())
                return false;
            JsonSlice asRead = TakeRecord();
            try
            {
                records.Start(asRead);
            }
            catch (InputFault fault)
            {
                throw fault.At(Cache.RecordAt);
            }
        }

        try
        {
            JsonSlice record = records.Next();
            Flatten(record.Scanner, record.Start, 0, long.MaxValue);
            return true;
        }
        catch (InputFault fault)
        {
            throw fault.At(Cache.RecordAt);
        }
    }

    private JsonSlice TakeRecord()
    {
        RecordCursor cursor = Source.Cursor;
        var record = new JsonSlice(Source.Scanner, cursor.At, Source.Scanner.SkipValue(cursor.At, cursor.Depth));
        if (record.Span.Length > options.MaxRecordSize)
            throw RecordFaults.TooLarge(record.Scanner, record.Start, options);
        Cache.RecordAt = record.Start;
        cursor.EndValue(record.End);
        return record;
    }

    /// <summary>Fills <see cref="Record"/> from a value, and returns its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Flatten(JsonScanner scanner, int start, int depth, long largest)
    {
        int known = Cache.DiscoveryCount;
        long objectsBefore = walker.Objects;
        int end = walker.Walk(scanner, start, depth);
        if (end - start > largest)
            throw RecordFaults.TooLarge(scanner, start, options);
        if (walker.RepeatedKey is not null)
        {
            objectsBefore = walker.Objects;
            FlattenWithoutRepeats(new JsonSlice(scanner, start, end), known);
        }

        sameKeys?.Check(objectsBefore, Cache.RecordAt);
        return end;
    }

    private void FlattenWithoutRepeats(JsonSlice record, int known)
    {
        notes.Add(RepeatedKey, string.Join('.', walker.RepeatedKey!.Keys()));
        Cache.RollBack(known);
        withoutRepeats.Clear();
        new RepeatedKeyRemover(walker.Repeats).Rewrite(record, withoutRepeats);
        withoutRepeatsScanner.Reset(withoutRepeats);
        try
        {
            walker.Walk(withoutRepeatsScanner, 0, 0);
        }
        catch (InputFault fault)
        {
            throw fault.At(Cache.RecordAt);
        }
    }
}
