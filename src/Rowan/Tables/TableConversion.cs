using Rowan.Columns;
using Rowan.Records;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Tables;

/// <summary>
/// JSON to a table, whatever the output. The header needs every record and memory must not grow, so the input is read
/// twice. Where the output can start over, the first reading is only a sample, and nearly always that is enough.
/// </summary>
internal sealed class TableConversion : IDisposable
{
    private readonly Run run;
    private readonly CsvOptions options;
    private readonly PathRules rules;
    private TablePass? lastPass;

    /// <param name="run">The conversion, whose options are <see cref="CsvOptions"/>.</param>
    /// <param name="sources">Its inputs.</param>
    public TableConversion(Run run, IEnumerable<Source> sources)
    {
        this.run = run;
        options = (CsvOptions)run.Options;
        options.Schema?.CheckOptions(options);
        rules = new PathRules(options);
        Inputs = new JsonInputs(run, options, sources, readOnce: options.Schema is not null)
        {
            FindFault = UnfinishedRecordCheck.For(options),
        };
        if (options.Records is not null)
            Inputs.KeepHead();
    }

    public JsonInputs Inputs { get; }

    /// <summary>The output numbers its rows, so one sink must see them all.</summary>
    public bool WritesOnOneThread { get; init; }

    /// <summary>The paths found so far.</summary>
    public ColumnTree Tree { get; private set; } = new();

    private bool RepeatsParents =>
        options.Parents == Parents.Repeat && !WritesOnOneThread && options.ShapeColumns is null;

    /// <summary>Converts all of the input.</summary>
    public static async ValueTask<Report> RunAsync(Run run, IEnumerable<Source> sources, ITableOutput output)
    {
        using var conversion = new TableConversion(run, sources);
        return await conversion.ConvertAsync(output).ConfigureAwait(false);
    }

    public ValueTask<Report> ConvertAsync(ITableOutput output) =>
        RestartingAsync(async () =>
        {
            if (options.Schema is { } schema)
            {
                Tree = schema.ToTree(out List<PathNode> listed);
                return await FinishAsync(
                        await WriteAsync(Plan(listed), output, PassKind.WriteUnderSchema).ConfigureAwait(false)
                    )
                    .ConfigureAwait(false);
            }

            TablePass pass = await NewPass(output.CanRestart ? PassKind.Sample : PassKind.Discover)
                .RunAsync()
                .ConfigureAwait(false);
            if (pass.WasCutShort)
            {
                ColumnPlan guess = Plan();
                pass = guess.Refusal is null
                    ? await WriteAsync(guess, output, PassKind.WriteOnGuess).ConfigureAwait(false)
                    : await NewPass(PassKind.Discover).RunAsync().ConfigureAwait(false);
                if (pass.Output is not null && !pass.IsOutdated)
                    return await FinishAsync(pass).ConfigureAwait(false);
            }

            CheckMatched(pass);
            return await WriteAsync(Plan(), output).ConfigureAwait(false);
        });

    /// <summary>Reads all of the input for its paths alone, and plans the columns.</summary>
    public ValueTask<ColumnPlan> DiscoverAsync() =>
        RestartingAsync(async () =>
        {
            CheckMatched(await NewPass(PassKind.Discover).RunAsync().ConfigureAwait(false));
            return Plan();
        });

    /// <summary>Writes all of the input under the plan from <see cref="DiscoverAsync"/>. It can be called for several outputs.</summary>
    public async ValueTask<Report> WriteAsync(ColumnPlan plan, ITableOutput output) =>
        await FinishAsync(await WriteAsync(plan, output, PassKind.Write).ConfigureAwait(false)).ConfigureAwait(false);

    public void Dispose() => Inputs.Dispose();

    private ColumnPlan Plan(List<PathNode>? listed = null) =>
        new(
            Tree,
            options,
            Inputs.Path.NamesRecords,
            listed,
            isLoneObject: lastPass is { Records: 1, WasCutShort: false } && !Inputs.HadTopLevelArray
        );

    private TablePass NewPass(PassKind kind, ColumnPlan? plan = null, ITableOutput? output = null) =>
        lastPass = new(run, options, Inputs, Tree, rules, kind)
        {
            Plan = plan,
            Output = output,
            Repeats = output is not null && RepeatsParents ? new RepeatedParents() : null,
            Threads = options.SameKeys || (WritesOnOneThread && output is not null) ? 1 : run.Threads,
        };

    private async ValueTask<TablePass> WriteAsync(ColumnPlan plan, ITableOutput output, PassKind kind)
    {
        if (plan.Refusal is not null)
            throw plan.Refusal;
        await output.BeginAsync(plan).ConfigureAwait(false);
        return await NewPass(kind, plan, output).RunAsync().ConfigureAwait(false);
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
                if (await Inputs.RelocateAsync(error).ConfigureAwait(false) is { } relocated)
                    throw relocated;
                throw;
            }
        }
    }

    // One part of a file may well hold none of the records.
    private void CheckMatched(TablePass pass)
    {
        if (options.Records is not null && !pass.Matched && pass.Records == 0 && options.Part is null)
            throw RecordFaults.NoMatch(Inputs.Head!, Inputs.FirstName, options);
    }

    private async ValueTask<Report> FinishAsync(TablePass pass)
    {
        CheckMatched(pass);
        await pass.Output!.EndAsync().ConfigureAwait(false);
        ColumnPlan plan = pass.Plan!;
        plan.Notes.MoveTo(run.Notes);
        if (pass.RepeatsNote is { } repeats)
            run.Notes.Add(repeats.Option, repeats.Message);
        if (options.Part is null && options.Schema is null)
        {
            rules.NoteUnusedModes(Tree, run.Notes);
            if (options.Records is null && options.ShapeColumns is null && pass.Records == Inputs.Count)
                OfferRecordsPath();
            if (options.Records is null && pass.Records == 0 && !Inputs.HadTopLevelArray)
                run.Notes.Add(null, "the input holds no JSON value.");
            if (plan.Columns.Count == 0 && pass.Records > 0 && !options.Lossless)
            {
                run.Notes.Add(
                    null,
                    $"the {Wording.Count(pass.Records, "record")} gave no column, so there is no table."
                );
            }
        }

        return new Report(
            pass.Records,
            plan.Columns.Count > 0 || options.Lossless ? pass.Rows : 0,
            [.. plan.Columns.Select(column => column.Header)],
            run.Notes.ToList()
        );
    }

    /// <summary>An input that is one record with an array of objects is most likely an envelope.</summary>
    private void OfferRecordsPath()
    {
        static bool IsList(PathNode node) => node.Arrays.Has(ArrayMode.Rows) && node.Children.Count > 0;
        static bool IsInList(PathNode? node)
        {
            while (node is not null && !node.Arrays.Any)
                node = node.Parent;
            return node is not null;
        }

        if (
            Inputs.HadTopLevelArray
            || Tree.Paths().Where(node => IsList(node) && !IsInList(node.Parent)).MaxBy(node => node.Arrays.Longest)
                is not { } list
        )
        {
            return;
        }

        string path = list.Name.Escaped;
        run.Notes.Add(
            "--records",
            $"the input is one record, with a list at {Wording.Quote(path)}. To take only that list as the records, add --records {Wording.Argument(path)}."
        );
    }
}
