using Rowan.Columns;
using Rowan.Formats;
using Rowan.Input;
using Rowan.Running;
using Rowan.Tables;

namespace Rowan.Linking;

/// <summary>JSON to linked tables, whatever the output.</summary>
internal sealed class LinkedConversion(Run run, TableConversion conversion, TableWriter writer)
{
    private LinkedTables linked = null!;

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
        return await new LinkedConversion(run, conversion, writer).ConvertAsync().ConfigureAwait(false);
    }

    private async ValueTask<Report> ConvertAsync()
    {
        TablePass last = await conversion.ConvertAsync(writer, WriteAllAsync).ConfigureAwait(false);
        await writer.EndAsync().ConfigureAwait(false);
        IEnumerable<string> columns =
            from table in linked.All
            from column in table.Table.Columns
            select $"{table.Name}.{column.Header}";
        return new Report(last.Records, linked.All.Sum(table => table.Rows), [.. columns], conversion.NotesAfter(last));
    }

    private async ValueTask<TablePass> WriteAllAsync(ColumnPlan plan, PassKind kind)
    {
        writer.ForgetNames();
        linked = new LinkedTables(conversion.Tree, plan, conversion.Options, writer.NameTable);
        Table[] all = [.. linked.All.Select(table => table.Table)];
        var notes = new NoteLog();
        if (writer.NeedsSurvey(run.Options))
        {
            var survey = new TypeSurvey(writer);
            await WriteAsync(plan, kind, survey, all, new NoteLog()).ConfigureAwait(false);
            survey.Apply(notes);
        }

        TablePass last = null!;
        foreach (Table[] tables in all.Chunk(writer.WritesTablesInTurn ? 1 : all.Length))
            last = await WriteAsync(plan, kind, writer, tables, notes).ConfigureAwait(false);
        return last;
    }

    private async ValueTask<TablePass> WriteAsync(
        ColumnPlan plan,
        PassKind kind,
        TableWriter target,
        Table[] tables,
        NoteLog notes
    )
    {
        await target.BeginAsync(tables, new TableContext(run, notes)).ConfigureAwait(false);
        linked.All.ForEach(table => table.Rows = 0);
        RecordSink CreateSink(NoteLog own) => new LinkedSink(linked, tables, conversion.Options, target, own);
        var destination = new Destination(plan, CreateSink, notes)
        {
            IsLinked = true,
            NeedsOneSink = LinkedSink.NumbersRowsFor(target),
        };
        TablePass pass = await conversion.ReadAsync(kind, destination).ConfigureAwait(false);

        // A list where there were only plain values brings no new path, but needs a new table.
        pass.IsOutdated |= !linked.HasTableForEachList(conversion.Tree);
        if (pass is { IsOutdated: true, Kind: not PassKind.WriteOnGuess })
            throw Faults.InputChanged(conversion.Inputs.FirstName);
        return pass;
    }
}
