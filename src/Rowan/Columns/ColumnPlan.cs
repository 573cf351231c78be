using Rowan.Running;
using Rowan.Text;

namespace Rowan.Columns;

/// <summary>One column of the output.</summary>
/// <param name="Header">Its header, before quoting and the formula guard.</param>
/// <param name="Name">What options call it.</param>
/// <param name="Keys">The keys that the header spells, after renaming.</param>
/// <param name="Path">Where its values come from, or null if none do.</param>
internal sealed record OutputColumn(string Header, string Name, IReadOnlyList<string> Keys, PathNode? Path)
{
    /// <summary>A column that no value goes in.</summary>
    public static OutputColumn Empty(string header) => new(header, header, [header], null);
}

/// <summary>What <see cref="CsvOptions.ShapeColumns"/> is given: the columns with no headers yet.</summary>
internal sealed record ColumnDraft(List<OutputColumn> Columns, ColumnTree Tree, bool IsLoneObject);

/// <summary>The output's columns: the tree's, selected, named and ordered.</summary>
internal sealed class ColumnPlan
{
    public const string RecordNameKey = "_key";

    private readonly CsvOptions options;

    /// <summary>Also marks each path of <paramref name="tree"/> with its column.</summary>
    /// <param name="tree">The paths.</param>
    /// <param name="options">The conversion's options.</param>
    /// <param name="namesRecords">Adds a first column for each record's name.</param>
    /// <param name="listed">The columns as a schema lists them, in place of the tree's own.</param>
    /// <param name="isLoneObject">The input is one object.</param>
    public ColumnPlan(
        ColumnTree tree,
        CsvOptions options,
        bool namesRecords,
        IEnumerable<PathNode>? listed,
        bool isLoneObject
    )
    {
        (this.options, IsLoneObject) = (options, isLoneObject);
        if (options.ColumnsFollowValues)
            listed ??= tree.Paths().Where(node => node.HasValue).OrderBy(node => node.Rank);
        List<PathNode> paths = [.. listed ?? tree.Paths().Where(node => node.IsColumn)];

        // It stands outside the tree, so that a record's own key of that name is another column.
        PathNode? recordName = namesRecords ? new PathNode(tree.Root, RecordNameKey) : null;
        if (recordName is not null)
            paths.Insert(0, recordName);

        List<OutputColumn> columns = options.ShapeColumns?.Invoke(new ColumnDraft(Select(paths), tree, isLoneObject))
            ?? Order(NameHeaders(Select(paths)));
        if (options.ExistingHeader is { } header)
        {
            var existing = new ExistingHeader(header, options);
            columns = existing.Fit(columns, Notes);
            Refusal = existing.Refusal;
        }

        Columns = columns;

        foreach (PathNode node in tree.Paths())
            (node.Column, node.HasOutput) = (-1, false);
        for (int index = 0; index < columns.Count; index++)
        {
            columns[index].Path?.Column = index;
            for (PathNode? node = columns[index].Path; node is { HasOutput: false }; node = node.Parent)
                node.HasOutput = true;
        }

        if (options.ExpandsWithoutOutput is { } expands)
        {
            foreach (PathNode node in tree.Paths().Where(node => !node.HasOutput && expands(node)))
                node.HasOutput = true;
        }

        RecordNameColumn = recordName?.Column ?? -1;
    }

    /// <summary>Some of another plan's columns, as a table of their own.</summary>
    public ColumnPlan(IReadOnlyList<OutputColumn> columns, CsvOptions options) =>
        (Columns, this.options, RecordNameColumn) = (columns, options, -1);

    /// <summary>Why these columns cannot be written. A sample's may yet give way to others that can.</summary>
    public RowanException? Refusal { get; }

    public bool IsLoneObject { get; }

    public IReadOnlyList<OutputColumn> Columns { get; }

    public int RecordNameColumn { get; }

    /// <summary>What planning had to say.</summary>
    public NoteLog Notes { get; } = new();

    /// <summary>The selected columns, renamed but with no header yet.</summary>
    private List<OutputColumn> Select(List<PathNode> paths)
    {
        IReadOnlyList<string>[] keys =
        [
            .. paths.Select(node => options.TrimsHeader ? [.. node.Keys().Select(key => key.Trim())] : node.Keys()),
        ];
        DottedName[] names =
        [
            .. HeaderStyle
                .Dotted.SpellAll(keys)
                .Select((name, index) => new DottedName(name, PathNode.NameOf(keys[index]).Escaped)),
        ];
        var renamer = new ColumnRenamer(options);
        var columns = new List<OutputColumn>();
        foreach (
            var (index, absent) in new ColumnSelection(options).Apply(names, Notes, index => paths[index].IsSkipped)
        )
        {
            IReadOnlyList<string> steps = absent is null ? keys[index] : DottedPath.Split(absent);
            DottedName name = absent is null ? names[index] : new DottedName(absent);
            if (renamer.Find(steps, name) is var (replacement, replaces))
                steps = [replacement, .. steps.Skip(replaces)];
            if (options.Prefix is { Length: > 0 } prefix)
                steps = [prefix, .. steps];
            columns.Add(new OutputColumn("", name.Text, steps, absent is null ? paths[index] : null));
        }

        renamer.NoteUnused(Notes);
        return columns;
    }

    private List<OutputColumn> NameHeaders(List<OutputColumn> columns)
    {
        string[] headers = HeaderStyle.Of(options).SpellAll([.. columns.Select(column => column.Keys)]);
        if (options.MapHeader is { } map)
            headers = [.. headers.Select(header => map(header) ?? header)];
        if (DistinctNames.Apply(headers) is { Count: > 0 } repeated)
        {
            Notes.Add(
                "--rename",
                $"several columns would be called {Wording.List(repeated)}, so the later ones end in _2, _3 and so on. --rename gives other names."
            );
        }

        return [.. columns.Select((column, index) => column with { Header = headers[index] })];
    }

    private List<OutputColumn> Order(List<OutputColumn> columns) =>
        options.HeaderComparer is { } comparer ? [.. columns.OrderBy(column => column.Header, comparer)]
        : !options.SortColumns ? columns
        :
        [
            .. columns.OrderBy(
                column =>
                    options.MapHeader is null
                        ? HeaderOrder.SortKey(column.Keys, HeaderStyle.Of(options))
                        : column.Header,
                StringComparer.Ordinal
            ),
        ];
}
