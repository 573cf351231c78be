using Rowan.Running;
using Rowan.Text;

namespace Rowan.Columns;

/// <summary>Fits columns under the header of a table that rows are appended to.</summary>
internal static class ExistingHeader
{
    public static List<OutputColumn> Fit(
        List<OutputColumn> columns,
        IReadOnlyList<string> header,
        CsvOptions options,
        NoteLog notes
    )
    {
        List<OutputColumn> fitted = [.. header.Select(OutputColumn.Empty)];
        var places = new Dictionary<string, int>();
        for (int place = 0; place < header.Count; place++)
            places.TryAdd(header[place], place);

        HeaderStyle style = HeaderStyle.Of(options);
        var extra = new List<string>();
        foreach (OutputColumn column in columns.Where(column => column.Path is not null))
        {
            // The table's own records may have forced an escape that these do not, and its header may carry the formula guard.
            string escaped = style.Spell(column.Keys, escape: true);
            string[] spellings =
                escaped == style.Spell(column.Keys, escape: false) ? [column.Header] : [escaped, column.Header];
            string? match = spellings.SelectMany(name => new[] { name, "'" + name }).FirstOrDefault(places.ContainsKey);
            if (match is not null && places.Remove(match, out int place))
                fitted[place] = column with { Header = match };
            else if (column.Path!.HasValue || !HasColumnBeneath(column.Header, header, options))
                extra.Add(column.Header);
        }

        if (extra.Count == 0)
            return fitted;
        if (!options.IgnoreExtra)
        {
            throw new RowanException(
                $"the table appended to has no column for {Wording.List(extra)}. Leave such values out with --ignore-extra.",
                path: extra[0]
            );
        }

        notes.Add("--ignore-extra", $"--ignore-extra left out what has no column: {Wording.List(extra)}.");
        return fitted;
    }

    private static bool HasColumnBeneath(string name, IReadOnlyList<string> header, CsvOptions options)
    {
        string start = name + (options.Brackets ? "[" : options.PathSeparator);
        return header.Any(other => other.StartsWith(start, StringComparison.Ordinal));
    }
}
