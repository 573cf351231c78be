using Rowan.Columns;
using Rowan.Formats;
using Rowan.Records;
using Rowan.Running;

namespace Rowan.Tables;

/// <summary>
/// JSON to a table, whatever the output. The header needs every record and memory must not grow, so the input is read
/// twice. Where the output can start over, the first reading is only a sample, and nearly always that is enough.
/// </summary>
internal sealed class TableConversion : IDisposable
{
    public const string MainTable = "main";

    private readonly Run run;
    private readonly CsvOptions options;
    private readonly PathRules rules;
    private readonly JsonTexts texts;
    private bool hasReadAll;

    /// <param name="run">The conversion, whose options are <see cref="CsvOptions"/>.</param>
    /// <param name="sources">Its inputs.</param>
    /// <param name="needsTypes">The input will be read for its types too, so even a schema makes no single pass.</param>
    public TableConversion(Run run, IEnumerable<Source> sources, bool needsTypes = false)
    {
        this.run = run;
        options = (CsvOptions)run.Options;
        options.Schema?.CheckOptions(options);
        rules = new PathRules(options);
        texts = new JsonTexts(run, sources, readOnce: options.Schema is not null && !needsTypes);
        Inputs = new JsonInputs(run, options, texts) { FindFault = UnfinishedRecordCheck.For(options) };
        if (options.Records is not null)
            Inputs.KeepHead();
    }

    public JsonInputs Inputs { get; }

    /// <summary>The paths found so far.</summary>
    public ColumnTree Tree { get; private set; } = new();

    /// <summary>Converts all of the input.</summary>
    public static async ValueTask<Report> RunAsync(Run run, IEnumerable<Source> sources, TableWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.CheckOptions((CsvOptions)run.Options);
        using var conversion = new TableConversion(run, sources, writer.NeedsTypes);
        return await conversion.ConvertAsync(writer).ConfigureAwait(false);
    }

    public async ValueTask<Report> ConvertAsync(TableWriter writer)
    {
        string name = writer.NameTable(MainTable);
        TablePass pass = writer.NeedsTypes
            ? await WriteWithTypesAsync(writer, name).ConfigureAwait(false)
            : await RestartingAsync(() => WriteAllAsync(writer, name)).ConfigureAwait(false);
        await writer.EndAsync().ConfigureAwait(false);

        IReadOnlyList<OutputColumn> columns = pass.Destination!.Plan.Columns;
        long rows = columns.Count > 0 || options.Lossless ? pass.Rows : 0;
        return new Report(pass.Records, rows, [.. columns.Select(column => column.Header)], ClosingNotes.Of(pass));
    }

    /// <summary>Reads all of the input for its paths alone, and plans the columns.</summary>
    public ValueTask<ColumnPlan> DiscoverAsync() =>
        RestartingAsync(async () => Plan(await ReadAsync(PassKind.Discover).ConfigureAwait(false)));

    /// <summary>Reads the input once.</summary>
    public async ValueTask<TablePass> ReadAsync(PassKind kind, Destination? destination = null)
    {
        var pass = new TablePass(run, options, Inputs, Tree, rules, kind, destination)
        {
            FollowsWholePass = hasReadAll,
        };
        await pass.RunAsync().ConfigureAwait(false);
        hasReadAll |= !pass.WasCutShort;

        // A sample, or one part of a file, may well hold none of the records.
        bool sawAll = !pass.WasCutShort && options.Part is null;
        if (options.Records is not null && sawAll && !pass.Matched && pass.Records == 0)
            throw RecordFaults.NoMatch(Inputs.Head!, Inputs.FirstName, options);
        return pass;
    }

    public void Dispose()
    {
        Inputs.Dispose();
        texts.Dispose();
    }

    private async ValueTask<TablePass> WriteWithTypesAsync(TableWriter writer, string name)
    {
        var survey = new TypeSurvey();
        TablePass surveyed = await RestartingAsync(() => WriteAllAsync(survey, name)).ConfigureAwait(false);
        ColumnPlan plan = surveyed.Destination!.Plan;
        survey.Apply(plan.Notes);
        PassKind kind = options.Schema is null ? PassKind.Write : PassKind.WriteUnderSchema;
        return await RestartingAsync(() => WriteAsync(plan, survey.Tables[0], writer, kind)).ConfigureAwait(false);
    }

    /// <summary>Makes as few passes as the writer and the input allow, and returns the last.</summary>
    private async ValueTask<TablePass> WriteAllAsync(TableWriter writer, string name)
    {
        ValueTask<TablePass> WriteUnder(ColumnPlan plan, PassKind kind) =>
            WriteAsync(plan, plan.ToTable(name), writer, kind);

        if (options.Schema is { } schema)
        {
            Tree = schema.ToTree(out List<PathNode> listed);
            return await WriteUnder(Plan(null, listed), PassKind.WriteUnderSchema).ConfigureAwait(false);
        }

        TablePass pass = await ReadAsync(writer.CanRestart ? PassKind.Sample : PassKind.Discover).ConfigureAwait(false);
        if (pass.WasCutShort)
        {
            ColumnPlan guess = Plan(pass);
            pass = guess.Refusal is null
                ? await WriteUnder(guess, PassKind.WriteOnGuess).ConfigureAwait(false)
                : await ReadAsync(PassKind.Discover).ConfigureAwait(false);
            if (pass.Kind == PassKind.WriteOnGuess && !pass.IsOutdated)
                return pass;
        }

        return await WriteUnder(Plan(pass), PassKind.Write).ConfigureAwait(false);
    }

    private ColumnPlan Plan(TablePass? seen, List<PathNode>? listed = null)
    {
        bool isLoneObject = seen is { Records: 1, WasCutShort: false } && !Inputs.HadTopLevelArray;
        return options.Conventions.CreatePlanner(options).Plan(Tree, Inputs.Path.NamesRecords, listed, isLoneObject);
    }

    private async ValueTask<TablePass> WriteAsync(ColumnPlan plan, Table table, TableWriter writer, PassKind kind)
    {
        if (plan.Refusal is not null)
            throw plan.Refusal;
        var destination = new Destination(
            plan,
            notes => new RowSink(options, plan, table, writer, notes),
            new NoteLog()
        );
        await writer.BeginAsync([table], new TableContext(run, destination.Notes)).ConfigureAwait(false);
        return await ReadAsync(kind, destination).ConfigureAwait(false);
    }

    private async ValueTask<T> RestartingAsync<T>(Func<ValueTask<T>> work)
    {
        while (true)
        {
            try
            {
                return await work().ConfigureAwait(false);
            }
            catch (StartOverSignal)
            {
                Tree = new ColumnTree();
            }
            catch (RowanException error) when (options.Part is not null)
            {
                Inputs.CloseInput();
                if (await texts.RelocateAsync(error).ConfigureAwait(false) is { } relocated)
                    throw relocated;
                throw;
            }
        }
    }
}
