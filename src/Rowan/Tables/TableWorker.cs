using Rowan.Columns;
using Rowan.Flattening;
using Rowan.Input;
using Rowan.Json;
using Rowan.Records;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Tables;

/// <summary>One thread of a <see cref="TablePass"/>.</summary>
internal sealed class TableWorker : IChunkWorker
{
    private static readonly NoteKind IgnoredExtra = new("--ignore-extra", (count, name) =>
        $"--ignore-extra left out values that have no column, in {Wording.Count(count, "record")}. The first was {Wording.Quote(name)}."
    );

    private static readonly NoteKind EmptyRecords = new(null, (count, _) =>
        $"{Wording.Count(count, "record")} with no value got no row."
    );

    private readonly TablePass pass;
    private readonly NoteLog notes = new();
    private readonly RecordReader reader;
    private readonly IRecordSink? sink;
    private readonly int recordNameColumn;
    private readonly long maxRows;
    private readonly RepeatedParents? repeats;
    private InputFault? fault;
    private bool isMidChunk;
    private int unreportedBytes;
    private long records;
    private long rows;

    public TableWorker(TablePass pass)
    {
        this.pass = pass;
        reader = new RecordReader(pass.Options, pass.Inputs.Path, pass.Tree, pass.Rules, notes);
        sink = pass.Output?.CreateSink(notes);
        repeats = pass.Repeats is null ? null : new RepeatedParents();
        recordNameColumn = pass.Plan?.RecordNameColumn ?? -1;
        maxRows = pass.Options.Siblings == Siblings.Cross ? pass.Options.MaxRowsPerRecord : long.MaxValue;
    }

    private bool IsWriting => sink is not null && !pass.IsOutdated;

    public ValueTask<Taken> TakeAsync() => pass.TakeAsync(reader.Source.Chunk);

    public bool Work()
    {
        try
        {
            if (!isMidChunk)
            {
                unreportedBytes = reader.Source.Chunk.Text.Length;
                reader.Source.Start();
            }
            else if (IsWriting && !sink!.Write(reader.Record))
            {
                return false;
            }
            isMidChunk = !ReadRecords();
        }
        catch (InputFault found)
        {
            // It waits for the hand-over, where the records before it may turn out to break a limit first.
            (fault, isMidChunk) = (found, false);
        }

        return !isMidChunk;
    }

    public async ValueTask DeliverAsync()
    {
        JsonChunk chunk = reader.Source.Chunk;
        if (fault is not null && chunk.IsGuessed && pass.Kind != PassKind.Write)
        {
            pass.Inputs.GuessesCuts = false;
            throw new StartOverSignal();
        }

        try
        {
            if (pass.Kind == PassKind.WriteUnderSchema)
                reader.Cache.DropDiscoveries();
            pass.Count(isMidChunk ? 0 : chunk.Text.Length, treeGrew: reader.Cache.HandOver());
            if (fault is not null)
                throw fault;
        }
        catch (InputFault found)
        {
            throw chunk.Locate(found);
        }

        (pass.Records, pass.Rows, records, rows) = (pass.Records + records, pass.Rows + rows, 0, 0);
        pass.InputBytes += unreportedBytes;
        unreportedBytes = 0;
        if (repeats is not null)
            pass.CountRepeats(repeats);
        pass.Matched |= reader.Source.Cursor.Matched;
        LibertyNotes.Add(reader.Source.Scanner.Taken, notes);
        if (IsWriting)
            await sink!.DeliverAsync().ConfigureAwait(false);
        notes.MoveTo(pass.Run.Notes);
    }

    public void Dispose()
    {
        reader.Cache.HandOverArrayFacts();
        reader.Dispose();
        sink?.Dispose();
    }

    /// <summary>Returns false if it stopped because the sink is full.</summary>
    private bool ReadRecords()
    {
        FlatRecord record = reader.Record;
        for (int known = reader.Cache.DiscoveryCount; reader.MoveNext(); known = reader.Cache.DiscoveryCount)
        {
            records++;
            if (reader.Cache.DiscoveryCount > known)
                MeetNewPaths(known);
            if (!IsWriting)
                continue;

            if (record.Height > maxRows)
            {
                throw new InputFault(
                    reader.Cache.RecordAt,
                    $"--siblings cross would make more than {Wording.Count(maxRows, "row")} of this record. Use --siblings stack, or raise --max-rows-per-record."
                );
            }

            if (pass.Options.SkipsEmptyBlocks && record.IsEmpty)
            {
                notes.Add(EmptyRecords);
                continue;
            }

            rows += record.Height;
            if (RepeatedParents.IsTall(record))
                repeats?.Add(record);
            if (recordNameColumn >= 0)
                record.Add(recordNameColumn, CellKind.RecordName, 0, 0);
            if (!sink!.Write(record))
                return false;
        }

        return true;
    }

    private void MeetNewPaths(int known)
    {
        KeyCache cache = reader.Cache;
        if (IsWriting)
            JudgeNewPaths(known);

        // A schema's tree takes no new path, so there the first ones are kept to be found quickly.
        // Under --same-keys ids are an error, and each key must be remembered.
        bool mayBeIds = pass.Kind != PassKind.WriteUnderSchema || cache.HasManySkippedKeys;
        if (mayBeIds && !pass.Rules.Selection.KeepsAll && !pass.Options.SameKeys)
            cache.ForgetHollowPaths(known);
    }

    private void JudgeNewPaths(int known)
    {
        KeyCache cache = reader.Cache;
        for (int index = known; index < cache.DiscoveryCount; index++)
        {
            Discovery discovery = cache.Discoveries[index];
            if (!discovery.MayChangeColumns)
                continue;
            if (pass.Kind == PassKind.WriteOnGuess)
            {
                pass.IsOutdated = true;
            }
            else if (pass.Kind == PassKind.Write)
            {
                // A path that leads to something is judged by what it leads to.
                if (!discovery.Node.IsSkipped && (discovery.IsValue || discovery.Node.ChildCount == 0))
                    throw Faults.InputChanged(reader.Source.Chunk.InputName);
            }
            else if (NameIfExtra(discovery) is { } name)
            {
                if (!pass.Options.IgnoreExtra)
                {
                    throw new InputFault(
                        cache.RecordAt,
                        $"the schema has no column for {Wording.Quote(name)}. Add it there, or leave such values out with --ignore-extra.",
                        name
                    );
                }

                notes.Add(IgnoredExtra, name);
                cache.RollBack(known);
            }
        }
    }

    private string? NameIfExtra(Discovery discovery)
    {
        KeyNode node = discovery.Node;

        // A new path that leads to something is judged by what it leads to.
        if (node.IsSkipped || (!discovery.IsValue && (node.HasValue || node.ChildCount > 0)))
            return null;
        DottedName name = pass.Rules.NameOf(node.Keys());
        ColumnSelection selection = pass.Rules.Selection;
        return selection.Keeps(name) && (discovery.IsValue || !selection.ExcludesBeneath(name)) ? name.Escaped : null;
    }
}
