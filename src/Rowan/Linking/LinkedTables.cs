using Rowan.Columns;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Linking;

/// <summary>The table of the records, or of the elements of the arrays at one path.</summary>
internal sealed class LinkedTable(int index, string name, LinkedTable? parent)
{
    public int Index => index;

    public string Name => name;

    public LinkedTable? Parent => parent;

    /// <summary>Its columns but for the row numbers.</summary>
    public ColumnPlan Plan { get; set; } = null!;

    public string[] Header { get; set; } = [];

    /// <summary>How many rows it has been given in the latest pass.</summary>
    public long Rows { get; set; }

    /// <summary>The table directly below this one that is, or leads to, <paramref name="inner"/>.</summary>
    public LinkedTable ChildToward(LinkedTable inner) => inner.Parent == this ? inner : ChildToward(inner.Parent!);
}

/// <summary>Shares a plan's columns out among linked tables: one for each array that would become rows.</summary>
internal sealed class LinkedTables
{
    private readonly Dictionary<PathNode, LinkedTable> byPath = [];

    public LinkedTables(ColumnTree tree, ColumnPlan plan, CsvOptions options, SafeNames names)
    {
        All.Add(byPath[tree.Root] = new LinkedTable(0, names.Take("main"), null));
        var starts = new List<List<string>> { new() };
        var changed = new List<string>();
        foreach (PathNode path in tree.Paths().Where(path => path.HasOutput && path.Arrays.Has(ArrayMode.Rows)))
        {
            starts.Add(path.Keys());
            All.Add(byPath[path] = new LinkedTable(All.Count, names.Take(path.Name.Text), TableOf(path.Parent)));
            if (All[^1].Name != path.Name.Text)
                changed.Add($"{path.Name.Text} is {All[^1].Name}");
        }

        if (changed.Count > 0)
            Notes.Add("--tables", $"some tables' names were made safe or distinct: {Wording.List(changed)}.");
        Places = new (LinkedTable, int)[plan.Columns.Count];
        ILookup<LinkedTable, int> columns = Enumerable
            .Range(0, plan.Columns.Count)
            .ToLookup(column => TableOf(plan.Columns[column].Path));
        foreach (LinkedTable table in All)
        {
            int[] own = [.. columns[table]];
            for (int place = 0; place < own.Length; place++)
                Places[own[place]] = (table, place);
            table.Plan = new ColumnPlan([.. own.Select(column => plan.Columns[column])], options);
            string[] headers = table.Parent is null
                ? [.. table.Plan.Columns.Select(column => column.Header)]
                : HeaderStyle
                    .Of(options)
                    .SpellAll([
                        .. table.Plan.Columns.Select(column => FromElement(column.Keys, starts[table.Index], options)),
                    ]);
            if (table.Parent is not null && options.MapHeader is { } map)
                headers = [.. headers.Select(header => map(header) ?? header)];
            table.Header = table.Parent is null ? ["_row", .. headers] : ["_row", "_parent_row", .. headers];
            if (DistinctNames.Apply(table.Header) is [_, ..] repeated)
            {
                Notes.Add(
                    "--rename",
                    $"{table.Name} would have {Wording.List(repeated)} twice, so the later ones end in _2. --rename gives other names."
                );
            }
        }
    }

    public List<LinkedTable> All { get; } = [];

    /// <summary>For each column of the plan, its table and its place there.</summary>
    public (LinkedTable Table, int Column)[] Places { get; }

    public NoteLog Notes { get; } = new();

    public static void Check(CsvOptions options)
    {
        if (options.Schema is not null || options.Part is not null || options.Vertical || options.Lossless)
        {
            throw new ArgumentException(
                "--tables cannot be used with --schema, --part, --vertical or --lossless, which describe one table."
            );
        }
    }

    /// <summary>The table that a path's values go in.</summary>
    public LinkedTable TableOf(PathNode? path)
    {
        while (path is not null && !byPath.ContainsKey(path))
            path = path.Parent;
        return path is null ? All[0] : byPath[path];
    }

    public Report Summarize(long records, IEnumerable<Note> notes) =>
        new(
            records,
            All.Sum(table => table.Rows),
            [.. All.SelectMany(table => table.Header.Select(header => $"{table.Name}.{header}"))],
            [.. notes.Concat(Notes.ToList()).Distinct()]
        );

    private static IReadOnlyList<string> FromElement(IReadOnlyList<string> keys, List<string> start, CsvOptions options)
    {
        int prefix = string.IsNullOrEmpty(options.Prefix) ? 0 : 1,
            shared = keys.Skip(prefix).Zip(start).TakeWhile(pair => pair.First.Trim() == pair.Second.Trim()).Count();
        return [.. keys.Take(prefix), .. keys.Skip(prefix + shared).DefaultIfEmpty("value")];
    }
}
