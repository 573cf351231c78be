using System.Globalization;
using System.Text;
using Rowan.Columns;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>The record that a header describes: which columns are kept, and where each one's values go.</summary>
internal sealed class RecordShape
{
    private readonly ToJsonOptions options;
    private readonly PatternRules<bool> groups;

    public RecordShape(string[] header, ToJsonOptions options)
    {
        this.options = options;
        groups = new PatternRules<bool>("--group", options.Group.Distinct().ToDictionary(path => path, _ => true));
        Header = HeaderNames.Distinct(header, options, Notes);
        Place(Select(header));
        Finish(Root, Root);
        groups.NoteUnused(Notes);
    }

    /// <summary>All columns' names, made distinct.</summary>
    public string[] Header { get; }

    public Member Root { get; private set; } = new("");

    /// <summary>The kept columns, in the order they are written.</summary>
    public List<SourceColumn> Leaves { get; } = [];

    /// <summary>Some part of the record comes or goes with its cells, so the text between values is not always the same.</summary>
    public bool Varies { get; private set; }

    public NoteLog Notes { get; } = new();

    /// <summary>The columns that are kept, each with the keys that its values go under.</summary>
    private List<(SourceColumn Column, List<string> Keys)> Select(string[] header)
    {
        List<string>[] paths = [.. Header.Select(name => HeaderNames.Keys(name, options))];
        if (Array.FindIndex(paths, keys => keys.Count > options.MaxDepth) is >= 0 and int deep)
        {
            throw new RowanException(
                $"the header {Wording.Quote(Header[deep])} nests more than {Wording.Count(options.MaxDepth, "level")} deep. Use --flat, or raise --max-depth.",
                path: Header[deep]
            );
        }

        var splits = new PatternRules<bool>("--split", options.Split.Distinct().ToDictionary(path => path, _ => true));
        var types = new PatternRules<ColumnType>("--type", options.TypesByPath);
        var renamer = new ColumnRenamer(options);
        var kept = new List<(SourceColumn, List<string>)>();
        foreach (var (cell, absent) in new ColumnSelection(options).Apply([.. paths.Select(PathNode.NameOf)], Notes))
        {
            if (options.DropsUnnamed && (absent is not null || string.IsNullOrWhiteSpace(header[cell])))
                continue;
            List<string> original = absent is null ? paths[cell] : HeaderNames.Keys(absent, options),
                keys = original;
            DottedName name = PathNode.NameOf(original);
            if (renamer.Find(original, name) is var (replacement, replaces))
                keys = [.. HeaderNames.Keys(replacement, options), .. original.Skip(replaces)];

            if (!types.TryCover(name, out ColumnType forced))
                forced = options.Types;
            if (forced == ColumnType.Auto && options.WantsText?.Invoke(keys) == true)
                forced = ColumnType.Text;
            kept.Add((new SourceColumn(cell, name.Text, forced, splits.TryMatch(name, out _)), keys));
            MarkGroups(original, keys);
        }

        renamer.NoteUnused(Notes);
        types.NoteUnused(Notes);
        splits.NoteUnused(Notes);
        return kept;
    }

    /// <summary>Adds a column's path to a first draft of the tree, with the groups on it.</summary>
    private void MarkGroups(List<string> original, List<string> keys)
    {
        Member member = Root;
        for (int depth = 1; depth <= keys.Count; depth++)
        {
            member = member.GetOrAdd(keys[depth - 1]);
            int originalDepth = depth + original.Count - keys.Count;
            if (
                !groups.IsEmpty
                && originalDepth > 0
                && groups.TryMatch(PathNode.NameOf(original[..originalDepth]), out _)
            )
            {
                member.Nest = Nest.Group;
            }
        }
    }

    /// <summary>Builds the tree. A key cannot hold both a value and an object, so a path through another column stays whole.</summary>
    private void Place(List<(SourceColumn Column, List<string> Keys)> kept)
    {
        Member draft = Root;
        foreach (var (column, keys) in kept)
            keys.Aggregate(draft, (member, key) => member.GetOrAdd(key)).Column ??= column;

        Root = new Member("");
        var whole = new List<string>();
        foreach (var (column, keys) in kept)
        {
            int settled = 0,
                depth = 0;
            for (Member drafted = draft; depth < keys.Count - 1; depth++)
            {
                drafted = drafted.Find(keys[depth])!;
                if (drafted.Nest == Nest.Group)
                    settled = depth + 1;
                else if (drafted.Column is not null && !options.Lossless)
                    break;
            }

            bool staysWhole = depth < keys.Count - 1;
            if (staysWhole)
                whole.Add(column.Name);
            Member parent = Root,
                model = draft;
            foreach (string key in keys[..(staysWhole ? settled : depth)])
                (parent = parent.GetOrAdd(key)).Nest = (model = model.Find(key)!).Nest;

            string wanted = staysWhole ? HeaderStyle.Of(options).Spell(keys[settled..], escape: false) : keys[^1],
                free = wanted;
            for (
                int suffix = 2;
                parent.Find(free)?.Column is not null || (staysWhole && model.Find(free) is not null);
                suffix++
            )
            {
                free = $"{wanted}_{suffix}";
            }

            if (free != wanted)
            {
                Notes.Add(
                    "--rename",
                    $"two columns would have the key {Wording.Quote(wanted)}, so the later ones end in _2, _3 and so on. --rename gives other names."
                );
            }

            Member leaf = parent.GetOrAdd(free);
            (leaf.Column, leaf.Nest) = (column, model.Find(free)?.Nest ?? Nest.Object);
        }

        if (whole.Count > 0)
        {
            Notes.Add(
                "--flat",
                $"{Wording.List(whole)} did not nest, since another column has the name that it would nest under. --rename changes either, and --flat nests nothing."
            );
        }
    }

    private void Finish(Member member, Member owner)
    {
        Run.EnsureStack();
        using (var label = new ByteBuffer())
        {
            JsonStrings.AppendQuoted(Encoding.UTF8.GetBytes(member.Key), label);
            label.Append(options.Pretty ? ": "u8 : ":"u8);
            member.Label = label.Span.ToArray();
        }

        if (member.Nest == Nest.Group)
            (owner.OwnCells, owner) = ([], member);
        else if (member != Root && !options.Lossless && member.Children.Count > 0)
            IndexIfNumbered(member);
        Varies |= member.Nest != Nest.Object;

        int first = Leaves.Count;
        if (member.Column is { } column)
        {
            column.Leaf = first;
            Leaves.Add(column);
        }

        foreach (Member child in member.Children)
            Finish(child, owner);
        member.Leaves = first..Leaves.Count;
        if (member.OwnCells is not null)
            member.OwnCells = [.. CellsOutsideGroups(member)];
    }

    private static List<int> CellsOutsideGroups(Member owner)
    {
        var cells = new List<int>();
        for (var pending = new Stack<Member>([owner]); pending.TryPop(out Member? member); )
        {
            if (member.Column is { Cell: >= 0 } column)
                cells.Add(column.Cell);
            foreach (Member child in member.Children.Where(child => child.Nest != Nest.Group))
                pending.Push(child);
        }

        return cells;
    }

    // Only a full run of indexes makes an array, so a header such as a.999999999 cannot make a huge one.
    private static void IndexIfNumbered(Member member)
    {
        List<Member> byIndex =
        [
            .. Enumerable
                .Range(0, member.Children.Count)
                .Select(index => member.Find(index.ToString(CultureInfo.InvariantCulture)))
                .OfType<Member>(),
        ];
        if (byIndex.Count < member.Children.Count)
            return;
        member.Nest = Nest.Indexed;
        member.Children.Clear();
        member.Children.AddRange(byIndex);
    }
}
