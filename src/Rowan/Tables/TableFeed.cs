using Rowan.Columns;
using Rowan.Formats;
using Rowan.Formats.Reading;
using Rowan.Input;
using Rowan.Nesting;
using Rowan.Running;

namespace Rowan.Tables;

/// <summary>
/// A table input to any <see cref="TableWriter"/>. Cells get the types that they would have in JSON, which for CSV
/// takes a pass of its own. A writer that asks for its columns' types costs one more.
/// </summary>
internal sealed class TableFeed : IDisposable
{
    private readonly Run run;
    private readonly Source source;
    private readonly ITableSource input;

    // They hold for all passes, where the run's own start afresh with each.
    private readonly NoteLog lastingNotes = new();
    private string[]? header;
    private Table table = null!;
    private Fits[]? writtenTypes;
    private long rows;

    private TableFeed(Run run, Source source)
    {
        this.run = run;
        this.source = source;
        input = source.AsTable(run);
    }

    public ToJsonOptions Options => (ToJsonOptions)run.Options;

    public NoteLog Notes => run.Notes;

    public RowChunks Chunks { get; private set; } = null!;

    public ColumnTypes Types { get; private set; } = null!;

    /// <param name="run">A run under <see cref="ToJsonOptions"/>, of which those about reading a table apply.</param>
    /// <param name="source">The table.</param>
    /// <param name="writer">Its output.</param>
    public static async ValueTask<Report> RunAsync(Run run, Source source, TableWriter writer)
    {
        var options = (ToJsonOptions)run.Options;
        if (options.Split.Count + options.Group.Count > 0 || options.Lossless || options.ParseValue is not null)
        {
            throw new ArgumentException(
                "--split, --group, --lossless and ParseValue describe JSON, "
                    + $"and cannot be used for {writer.Description}."
            );
        }

        using var feed = new TableFeed(run, source);
        return await feed.ConvertAsync(writer).ConfigureAwait(false);
    }

    /// <summary>Told of what each worker has seen, in order.</summary>
    public void Count(ColumnTypes seen, long rowCount)
    {
        rows += rowCount;
        if (Types.Merge(seen) && writtenTypes is not null && !Types.Decide().AsSpan().SequenceEqual(writtenTypes))
            throw Faults.InputChanged(source.Name);
    }

    public void Dispose()
    {
        Chunks?.Dispose();
        Types?.Dispose();
        input.Dispose();
    }

    private async ValueTask<Report> ConvertAsync(TableWriter writer)
    {
        await StartPassAsync().ConfigureAwait(false);
        PlanColumns(writer.NameTable(TableConversion.MainTable));
        if (!Types.AreSettled)
        {
            await ChunkPipeline.RunAsync(run, run.Threads, () => new FeedWorker(this)).ConfigureAwait(false);
            await StartPassAsync().ConfigureAwait(false);
        }

        writtenTypes = Types.Decide();
        if (writer.NeedsSurvey(run.Options))
        {
            var survey = new TypeSurvey(writer);
            await WriteAsync(survey).ConfigureAwait(false);
            survey.Apply(lastingNotes);
            await StartPassAsync().ConfigureAwait(false);
        }

        await WriteAsync(writer).ConfigureAwait(false);
        lastingNotes.MoveTo(Notes);
        TypeNotes.Add(Types, Notes);
        RowFaults.NoteIfNoRows(header!, rows, Notes);
        return new Report(rows, rows, [.. table.Columns.Select(column => column.Header)], Notes.ToList());
    }

    private async ValueTask StartPassAsync()
    {
        Chunks?.Dispose();
        Chunks = null!;
        rows = 0;
        Chunks = await RowChunks.OpenAsync(input, Options, Notes).ConfigureAwait(false);
        header ??= Chunks.Header;
        if (!header.AsSpan().SequenceEqual(Chunks.Header))
            throw Faults.InputChanged(source.Name);
    }

    private void PlanColumns(string tableName)
    {
        string[] names = HeaderNames.Distinct(header!, Options, lastingNotes);
        List<KeptColumn> kept = KeptColumns.Of(header!, names, Options, lastingNotes);
        HeaderStyle style = HeaderStyle.Of(Options);
        string[] headings = HeaderNames.Distinct(
            [.. kept.Select(column => style.Spell(column.Keys, escape: false))],
            Options,
            lastingNotes
        );

        var columns = new TableColumn[kept.Count];
        for (int index = 0; index < kept.Count; index++)
        {
            kept[index].Column.Leaf = index;
            columns[index] = new TableColumn(index, headings[index], kept[index].Column.Name, kept[index].Keys);
        }

        table = new Table(tableName, columns);
        Types = new ColumnTypes(kept.Select(column => column.Column), Options, Chunks.Window);
    }

    private async ValueTask WriteAsync(TableWriter writer)
    {
        await writer.BeginAsync([table], new TableContext(run, Notes)).ConfigureAwait(false);
        await ChunkPipeline
            .RunAsync(run, run.Threads, () => new FeedWorker(this, table, writtenTypes!, writer))
            .ConfigureAwait(false);
        await writer.EndAsync().ConfigureAwait(false);
    }
}
