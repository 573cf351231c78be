using Rowan.Running;

namespace Rowan.Columns;

/// <summary>What the options say about each path, asked once when it is first met.</summary>
internal sealed class PathRules(CsvOptions options)
{
    private readonly (NamePattern Path, ArrayMode Mode)[] modes = NamePattern.ByPrecedence(options.ArraysByPath);

    public ColumnSelection Selection { get; } = new(options);

    /// <summary>Whether the answers depend on a path's name, which costs something to spell.</summary>
    public bool NeedsNames => modes.Length > 0 || !Selection.KeepsAll;

    public DottedName NameOf(List<string> keys) =>
        PathNode.NameOf(options.TrimsHeader ? [.. keys.Select(key => key.Trim())] : keys);

    public ArrayMode ModeAt(DottedName? name)
    {
        if (options.Lossless)
            return ArrayMode.Json;
        foreach (var (path, mode) in modes)
        {
            if (path.Matches(name!.Value))
                return mode;
        }

        return options.Arrays;
    }

    /// <summary>Says which paths of <c>--arrays</c> had no array.</summary>
    public void NoteUnusedModes(ColumnTree tree, NoteLog notes)
    {
        if (modes.Length == 0)
            return;
        (DottedName Name, bool IsSkipped)[] arrays =
        [
            .. tree.Paths()
                .Where(node => node.Arrays.Any || node.IsSkipped)
                .Select(node => (NameOf(node.Keys()), node.IsSkipped)),
        ];
        bool IsUsed(NamePattern path) =>
            arrays.Any(array => path.Matches(array.Name) || (array.IsSkipped && path.MayReachBeneath(array.Name)));
        ColumnSelection.NoteUnmatched(
            "--arrays",
            [.. modes.Where(rule => !IsUsed(rule.Path)).Select(rule => rule.Path.Text)],
            "",
            notes
        );
    }
}
