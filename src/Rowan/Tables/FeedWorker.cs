using Rowan.Formats;
using Rowan.Formats.Reading;
using Rowan.Input;
using Rowan.Nesting;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Tables;

/// <summary>Takes chunks of rows through a pass of a <see cref="TableFeed"/>.</summary>
internal sealed class FeedWorker : IChunkWorker
{
    private readonly TableFeed feed;
    private readonly Chunk chunk = new();
    private readonly NoteLog notes = new();
    private readonly RowCursor row;
    private readonly RowFilter filter;
    private readonly ColumnTypes types;
    private readonly RowCells? cells;
    private readonly RowBatch? batch;
    private bool isMidChunk;
    private long rows;

    /// <summary>A worker that only finds the types.</summary>
    public FeedWorker(TableFeed feed)
    {
        this.feed = feed;
        row = feed.Chunks.CreateCursor();
        filter = new RowFilter(feed.Options, feed.Chunks.Header.Length, notes);
        types = new ColumnTypes(feed.Types.Columns, feed.Options, feed.Chunks.Window);
    }

    /// <summary>A worker that also writes.</summary>
    public FeedWorker(TableFeed feed, Table table, Fits[] writtenTypes, TableWriter writer)
        : this(feed)
    {
        cells = new RowCells(table, feed.Types.Columns, writtenTypes, feed.Options.Empty);
        batch = writer.CreateBatch(new TableNotes(notes));
    }

    public ValueTask<Taken> TakeAsync() => feed.Chunks.ReadAsync(chunk);

    public bool Work()
    {
        try
        {
            if (!isMidChunk)
            {
                row.Reset(chunk.Text, chunk.Text.Length);
                row.CheckEncoding();
            }

            isMidChunk = !ReadRows();
            return !isMidChunk;
        }
        catch (InputFault fault)
        {
            throw row.Locate(fault, chunk);
        }
    }

    public async ValueTask DeliverAsync()
    {
        feed.Count(types, rows);
        rows = 0;
        if (batch is not null)
            await batch.WriteAsync().ConfigureAwait(false);
        notes.MoveTo(feed.Notes);
    }

    public void Dispose()
    {
        chunk.Dispose();
        types.Dispose();
        batch?.Dispose();
    }

    /// <summary>Returns false if it stopped because the batch is full.</summary>
    private bool ReadRows()
    {
        while (row.MoveNext())
        {
            if (!filter.Accept(row))
                continue;
            rows++;
            types.Observe(row);
            if (batch is null)
                continue;
            batch.Add(cells!.Of(row));
            if (batch.IsFull)
                return false;
        }

        return true;
    }
}
