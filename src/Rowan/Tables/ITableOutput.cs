using Rowan.Columns;
using Rowan.Flattening;
using Rowan.Running;

namespace Rowan.Tables;

/// <summary>Where flattened records go: CSV, a workbook, linked tables or a preview.</summary>
internal interface ITableOutput
{
    /// <summary>Whether <see cref="BeginAsync"/> may be called again, dropping all that was written.</summary>
    bool CanRestart { get; }

    ValueTask BeginAsync(ColumnPlan plan);

    /// <summary>Makes one thread's sink, with the log for its notes.</summary>
    IRecordSink CreateSink(NoteLog notes);

    /// <summary>Called once, after the last record.</summary>
    ValueTask EndAsync();
}

/// <summary>Takes one thread's records, and holds what it makes of them until their turn comes.</summary>
internal interface IRecordSink : IDisposable
{
    /// <summary>
    /// Returns false if it holds too much to finish the record. It is then asked to deliver, and given the same record
    /// again to go on with. The record's bytes are gone after a true result.
    /// </summary>
    bool Write(FlatRecord record);

    /// <summary>Hands over what it holds. Called by one thread at a time, in input order.</summary>
    ValueTask DeliverAsync();
}
