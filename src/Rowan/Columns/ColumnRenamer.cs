using Rowan.Running;

namespace Rowan.Columns;

/// <summary>Applies <c>--rename</c>, in both directions. Renaming a path renames the start of every column beneath it.</summary>
internal sealed class ColumnRenamer(ConversionOptions options)
{
    private readonly (NamePattern Old, string New)[] rules = NamePattern.ByPrecedence(options.Rename);
    private readonly HashSet<NamePattern> used = [];

    /// <summary>The new name and how many of <paramref name="keys"/> it replaces, by the rule that reaches deepest, or null.</summary>
    public (string Name, int Replaces)? Find(IReadOnlyList<string> keys, DottedName name)
    {
        if (!rules.Any(rule => rule.Old.Covers(name))) return null;
        for (int count = keys.Count; count > 0; count--)
        {
            DottedName start = count == keys.Count ? name : PathNode.NameOf([.. keys.Take(count)]);
            foreach (var (old, replacement) in rules)
            {
                if (!old.Matches(start)) continue;
                used.Add(old);
                return (replacement, count);
            }
        }

        return null;
    }

    public void NoteUnused(NoteLog notes) =>
        ColumnSelection.NoteUnmatched("--rename", [.. rules.Where(rule => !used.Contains(rule.Old)).Select(rule => rule.Old.Text)], "", notes);
}
