using Rowan.Columns;
using Rowan.Formats;
using Rowan.Running;
using Rowan.Tables;

namespace Rowan.Linking;

/// <summary>JSON to linked tables, whatever the output. Which tables there are takes all of the input to tell.</summary>
internal static class LinkedConversion
{
    public static async ValueTask<Report> RunAsync(Run run, IEnumerable<Source> sources, TableWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        var options = (CsvOptions)run.Options;
        if (options.Schema is not null || options.Part is not null || options.Vertical || options.Lossless)
        {
            throw new ArgumentException(
                "--tables cannot be used with --schema, --part, --vertical or --lossless, which describe one table."
            );
        }

        writer.CheckOptions(options);
        using var conversion = new TableConversion(run, sources, writer) { IsLinked = true };
        ColumnPlan plan = await conversion.DiscoverAsync().ConfigureAwait(false);
        options = conversion.Options;
        var linked = new LinkedTables(conversion.Tree, plan, options, writer.NameTable);
        Table[] all = [.. linked.All.Select(table => table.Table)];

        async ValueTask<TablePass> WriteAsync(TableWriter target, Table[] tables, NoteLog notes)
        {
            await target.BeginAsync(tables, new TableContext(run, notes)).ConfigureAwait(false);
            linked.All.ForEach(table => table.Rows = 0);
            RecordSink CreateSink(NoteLog own) => new LinkedSink(linked, tables, options, target, own);
            var destination = new Destination(plan, CreateSink, notes)
            {
                IsLinked = true,
                NeedsOneSink = LinkedSink.NumbersRowsFor(target),
            };
            return await conversion.ReadAsync(PassKind.Write, destination).ConfigureAwait(false);
        }

        var notes = new NoteLog();
        if (writer.NeedsSurvey(run.Options))
        {
            var survey = new TypeSurvey(writer);
            await WriteAsync(survey, all, new NoteLog()).ConfigureAwait(false);
            survey.Apply(notes);
        }

        TablePass last = null!;
        foreach (Table[] tables in all.Chunk(writer.WritesTablesInTurn ? 1 : all.Length))
            last = await WriteAsync(writer, tables, notes).ConfigureAwait(false);
        await writer.EndAsync().ConfigureAwait(false);

        string[] columns =
        [
            .. all.SelectMany(table => table.Columns.Select(column => $"{table.Name}.{column.Header}")),
        ];
        return new Report(last.Records, linked.All.Sum(table => table.Rows), columns, conversion.NotesAfter(last));
    }
}
