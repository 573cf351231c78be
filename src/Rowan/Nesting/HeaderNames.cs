using Rowan.Columns;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>Reads a header's cells as paths of keys.</summary>
internal static class HeaderNames
{
    /// <summary>The header with its blank and repeated names made good.</summary>
    public static string[] Distinct(string[] header, ToJsonOptions options, NoteLog notes)
    {
        string[] names = [.. header.Select(name => options.TrimsHeader ? name.Trim() : name)];
        if (!options.Lossless)
        {
            int[] blanks =
            [
                .. Enumerable.Range(0, names.Length).Where(index => string.IsNullOrWhiteSpace(names[index])),
            ];
            foreach (int index in blanks)
                names[index] = $"column_{index + 1}";
            if (blanks.Length > 0)
            {
                notes.Add(
                    "--rename",
                    $"blank headers were {(options.DropsUnnamed ? "left out with their cells" : "named by their place")}: {Wording.List([.. blanks.Select(index => names[index])])}. --rename gives other names."
                );
            }

            if (options.Guesses && names.Where(name => name != name.Trim()).ToList() is [_, ..] padded)
                notes.Add("--trim", $"the spaces around {Wording.List(padded)} were kept. --trim removes them.");
        }

        if (DistinctNames.Apply(names) is [_, ..] repeated)
        {
            notes.Add(
                "--rename",
                $"the header repeats {Wording.List(repeated)}, so the later ones end in _2, _3 and so on. --rename gives other names."
            );
        }

        return names;
    }

    /// <summary>A name nests only if no part is empty or has a space at an end, so that <c>Account No.</c> stays whole.</summary>
    public static List<string> Keys(string name, ToJsonOptions options)
    {
        if (options.Flat)
            return [name];
        List<string> keys = options.Brackets
            ? SplitBrackets(name)
            : DottedPath.Split(name, options.PathSeparator, escapesAny: options.Lossless);
        if (
            options.Lossless
            || (
                keys.Count > 1
                && keys.TrueForAll(key => key.Trim().Length > 0 && (options.TrimsHeader || key == key.Trim()))
            )
        )
        {
            return options.TrimsHeader ? keys.ConvertAll(key => key.Trim()) : keys;
        }

        // Where nothing nests, a backslash is only an escape in front of what would have nested.
        return
        [
            options.Brackets
                ? name.Replace(@"\[", "[").Replace(@"\]", "]")
                : name.Replace(@"\" + options.PathSeparator, options.PathSeparator),
        ];
    }

    private static List<string> SplitBrackets(string name)
    {
        List<string> parts = [];
        var key = new System.Text.StringBuilder();
        bool isOpen = false;
        for (int at = 0; at < name.Length; at++)
        {
            bool isEscape = name[at] == '\\' && at + 1 < name.Length && name[at + 1] is '\\' or '[' or ']';
            if (isEscape || name[at] is not ('[' or ']'))
            {
                if (!isOpen && parts.Count > 0)
                    return [name];
                key.Append(name[isEscape ? ++at : at]);
                continue;
            }

            if (isOpen == (name[at] == '['))
                return [name];
            if (isOpen || parts.Count == 0)
                parts.Add(key.ToString());
            key.Clear();
            isOpen = !isOpen;
        }

        return isOpen || parts.Count == 0 ? [name] : parts;
    }
}
