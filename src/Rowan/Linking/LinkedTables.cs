using Rowan.Columns;
using Rowan.Formats;
using Rowan.Running;
using Rowan.Tables;
using Rowan.Text;

namespace Rowan.Linking;

/// <summary>The table of the records, or of the elements of the arrays at one path.</summary>
internal sealed class LinkedTable(int index, string name, PathNode path, LinkedTable? parent)
{
    public int Index => index;

    public string Name => name;

    public PathNode Path => path;

    public LinkedTable? Parent => parent;

    /// <summary>The columns that number its rows and their parents, which come first.</summary>
    public string[] Links { get; } = parent is null ? ["_row"] : ["_row", "_parent_row"];

    public List<OutputColumn> Columns { get; } = [];

    public Table Table { get; set; } = null!;

    /// <summary>How many rows it has been given in the latest pass.</summary>
    public long Rows { get; set; }

    /// <summary>How many <see cref="Links"/> a described table has.</summary>
    public static int LinksOf(Table table) => table.Parent is null ? 1 : 2;

    /// <summary>The table directly below this one that is, or leads to, <paramref name="inner"/>.</summary>
    public LinkedTable ChildToward(LinkedTable inner) => inner.Parent == this ? inner : ChildToward(inner.Parent!);
}

/// <summary>Shares a plan's columns out among linked tables: one for each array that would become rows.</summary>
internal sealed class LinkedTables
{
    private readonly Dictionary<PathNode, LinkedTable> byPath = [];
    private readonly CsvOptions options;

    /// <param name="tree">The paths.</param>
    /// <param name="plan">The columns, whose notes it adds to.</param>
    /// <param name="options">The conversion's options.</param>
    /// <param name="nameTable">Makes a table's name safe and distinct.</param>
    public LinkedTables(ColumnTree tree, ColumnPlan plan, CsvOptions options, Func<string, string> nameTable)
    {
        this.options = options;
        Add(tree.Root, nameTable(TableConversion.MainTable));
        foreach (PathNode path in ListsIn(tree))
            Add(path, nameTable(path.Name.Text));
        NoteChangedNames(plan.Notes);

        Places = new (LinkedTable, int)[plan.Columns.Count];
        for (int column = 0; column < Places.Length; column++)
        {
            LinkedTable table = TableOf(plan.Columns[column].Path);
            Places[column] = (table, table.Columns.Count);
            table.Columns.Add(plan.Columns[column]);
        }

        foreach (LinkedTable table in All)
            table.Table = Describe(table, plan.Notes);
    }

    public List<LinkedTable> All { get; } = [];

    /// <summary>For each column of the plan, its table and its place there.</summary>
    public (LinkedTable Table, int Column)[] Places { get; }

    /// <summary>The table that a path's values go in.</summary>
    public LinkedTable TableOf(PathNode? path)
    {
        while (path is not null && !byPath.ContainsKey(path))
            path = path.Parent;
        return path is null ? All[0] : byPath[path];
    }

    public bool HasTableForEachList(ColumnTree tree) => ListsIn(tree).All(byPath.ContainsKey);

    private static IEnumerable<PathNode> ListsIn(ColumnTree tree) =>
        tree.Paths().Where(path => path.HasOutput && path.Arrays.Has(ArrayMode.Rows));

    private void Add(PathNode path, string name)
    {
        var table = new LinkedTable(All.Count, name, path, path.Parent is null ? null : TableOf(path.Parent));
        table.Columns.AddRange(table.Links.Select(OutputColumn.Empty));
        byPath[path] = table;
        All.Add(table);
    }

    private void NoteChangedNames(NoteLog notes)
    {
        IEnumerable<LinkedTable> changed = All.Skip(1).Where(table => table.Name != table.Path.Name.Text);
        string[] changes = [.. changed.Select(table => $"{table.Path.Name.Text} is {table.Name}")];
        if (changes.Length > 0)
            notes.Add("--tables", $"some tables' names were made safe or distinct: {Wording.List(changes)}.");
    }

    private Table Describe(LinkedTable table, NoteLog notes)
    {
        string[] headers = [.. table.Links, .. HeadersOf(table)];
        List<string> repeated = DistinctNames.Apply(headers);
        if (repeated.Count > 0)
        {
            notes.Add(
                "--rename",
                $"{table.Name} would have {Wording.List(repeated)} twice, so the later ones end in _2. "
                    + "--rename gives other names."
            );
        }

        IEnumerable<TableColumn> columns = table.Columns.Select(
            (column, index) => (column with { Header = headers[index] }).ToTableColumn(index)
        );
        return new Table(table.Name, columns)
        {
            Index = table.Index,
            IsLinked = true,
            Parent = table.Parent?.Table,
        };
    }

    private IEnumerable<string> HeadersOf(LinkedTable table)
    {
        IEnumerable<OutputColumn> own = table.Columns.Skip(table.Links.Length);
        if (table.Parent is null)
            return own.Select(column => column.Header);
        List<string> start = table.Path.Keys();
        string[] headers = HeaderStyle.Of(options).SpellAll([.. own.Select(column => FromElement(column.Keys, start))]);
        return headers.Select(header => options.MapHeader?.Invoke(header) ?? header);
    }

    /// <summary>A column's keys less those that lead to its table's array.</summary>
    private IReadOnlyList<string> FromElement(IReadOnlyList<string> keys, List<string> start)
    {
        int prefix = string.IsNullOrEmpty(options.Prefix) ? 0 : 1;
        int shared = keys.Skip(prefix).Zip(start).TakeWhile(pair => pair.First.Trim() == pair.Second.Trim()).Count();
        return [.. keys.Take(prefix), .. keys.Skip(prefix + shared).DefaultIfEmpty("value")];
    }
}
