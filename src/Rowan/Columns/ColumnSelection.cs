using Rowan.Running;
using Rowan.Text;

namespace Rowan.Columns;

/// <summary>What <c>--columns</c> and <c>--exclude</c> keep, in both directions.</summary>
internal sealed class ColumnSelection(ConversionOptions options)
{
    private const string TheRest = "*";

    private readonly NamePattern[] wanted = [.. options.Columns.Distinct().Select(name => new NamePattern(name))];
    private readonly NamePattern[] excluded = [.. options.Exclude.Select(name => new NamePattern(name))];

    public bool KeepsAll => wanted.Length + excluded.Length == 0;

    public bool Keeps(DottedName name) =>
        !IsExcluded(name) && (wanted.Length == 0 || wanted.Any(pattern => pattern.Covers(name)));

    /// <summary>Whether nothing at or beneath a path is kept, so that it need not be looked into.</summary>
    public bool DropsAllOf(DottedName name) =>
        IsExcluded(new DottedName(name.Escaped))
        || (wanted.Length > 0 && !wanted.Any(pattern => pattern.Covers(name) || pattern.MayReachBeneath(name)));

    public bool ExcludesBeneath(DottedName name) => excluded.Any(pattern => pattern.MayReachBeneath(name));

    /// <summary>The kept columns in order: an index into <paramref name="names"/>, or -1 and a wanted name that none of them has.</summary>
    /// <param name="names">All columns.</param>
    /// <param name="notes">Told of names that match nothing.</param>
    /// <param name="isUnexplored">Whether a column stands for a path that was not looked into.</param>
    public List<(int Index, string? Absent)> Apply(
        IReadOnlyList<DottedName> names,
        NoteLog notes,
        Func<int, bool>? isUnexplored = null
    )
    {
        if (KeepsAll)
            return [.. Enumerable.Range(0, names.Count).Select(index => (index, (string?)null))];

        bool Reaches(NamePattern pattern, int index) =>
            pattern.Covers(names[index])
            || (
                isUnexplored?.Invoke(index) == true
                && pattern.Literal is not null
                && pattern.MayReachBeneath(names[index])
            );
        bool IsUnused(NamePattern pattern) => !Enumerable.Range(0, names.Count).Any(index => Reaches(pattern, index));
        NoteUnmatched("--exclude", [.. excluded.Where(IsUnused).Select(pattern => pattern.Text)], "", notes);

        int rest = wanted.Length == 0 ? 0 : Array.FindIndex(wanted, pattern => pattern.Text == TheRest);
        ILookup<int, int> byPattern = Enumerable
            .Range(0, names.Count)
            .Where(index => !IsExcluded(names[index]) && isUnexplored?.Invoke(index) != true)
            .ToLookup(index =>
                Array.FindIndex(wanted, pattern => pattern.Text != TheRest && pattern.Covers(names[index]))
                    is >= 0
                        and int first
                    ? first
                    : rest
            );

        var kept = new List<(int, string?)>();
        var unmatched = new List<string>();
        for (int place = 0; place < Math.Max(wanted.Length, 1); place++)
        {
            kept.AddRange(byPattern[place].Select(index => (index, (string?)null)));
            if (place == rest || byPattern.Contains(place) || !IsUnused(wanted[place]))
                continue;
            unmatched.Add(wanted[place].Text);
            if (wanted[place].Literal is { } name && !IsExcluded(new DottedName(name)))
                kept.Add((-1, name));
        }

        NoteUnmatched("--columns", unmatched, " A plain name gives an empty column.", notes);
        return kept;
    }

    /// <summary>Says that names in an option match nothing, which is usually a typing mistake.</summary>
    public static void NoteUnmatched(
        string option,
        IReadOnlyCollection<string> names,
        string consequence,
        NoteLog notes
    )
    {
        if (names.Count > 0)
            notes.Add(option, $"nothing in the input matches {Wording.List(names)} of {option}.{consequence}");
    }

    private bool IsExcluded(DottedName name) => excluded.Any(pattern => pattern.Covers(name));
}
