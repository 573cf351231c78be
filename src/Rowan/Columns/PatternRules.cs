using Rowan.Running;

namespace Rowan.Columns;

/// <summary>An option's values by column name. It remembers which names were of use, since the others are usually typing mistakes.</summary>
internal sealed class PatternRules<T>(string option, IReadOnlyDictionary<string, T> values)
{
    private readonly (NamePattern Path, T Value)[] rules = NamePattern.ByPrecedence(values);
    private readonly HashSet<NamePattern> used = [];

    public bool IsEmpty => rules.Length == 0;

    /// <summary>Finds the value for exactly this name.</summary>
    public bool TryMatch(DottedName name, out T value) => TryFind(path => path.Matches(name), out value);

    /// <summary>Finds the value for this name or for one above it.</summary>
    public bool TryCover(DottedName name, out T value) => TryFind(path => path.Covers(name), out value);

    /// <summary>Whether any rule names this path or one above it, which does not count as using it.</summary>
    public bool Reaches(DottedName name) => Array.Exists(rules, rule => rule.Path.Covers(name));

    public void NoteUnused(NoteLog notes) =>
        ColumnSelection.NoteUnmatched(
            option,
            [.. rules.Where(rule => !used.Contains(rule.Path)).Select(rule => rule.Path.Text)],
            "",
            notes
        );

    private bool TryFind(Func<NamePattern, bool> fits, out T value)
    {
        (NamePattern? path, value) = Array.Find(rules, rule => fits(rule.Path));
        if (path is not null)
            used.Add(path);
        return path is not null;
    }
}
