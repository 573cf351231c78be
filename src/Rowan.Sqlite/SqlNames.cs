using System.Globalization;

namespace Rowan.Sqlite;

/// <summary>Makes names that SQLite tells apart, which it does without regard to case.</summary>
internal sealed class SqlNames
{
    public static readonly StringComparer Comparer = StringComparer.OrdinalIgnoreCase;

    private readonly HashSet<string> taken = new(Comparer);

    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    /// <summary>SQLite keeps these for its own tables.</summary>
    public static bool IsReserved(string table) => table.StartsWith("sqlite_", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// A column's name for each header: one of the <paramref name="existing"/> where that is meant, or else a new one.
    /// </summary>
    public static string[] ForColumns(string[] headers, string[] existing)
    {
        string[] wanted = [.. headers.Select(WithoutNul)];
        var chosen = new string?[wanted.Length];
        var free = new List<string>(existing);
        var names = new SqlNames();
        names.taken.UnionWith(existing);

        void Choose(Func<string, string?> find)
        {
            for (int column = 0; column < chosen.Length; column++)
            {
                if (chosen[column] is null && find(wanted[column]) is { } found)
                {
                    chosen[column] = found;
                    free.Remove(found);
                }
            }
        }

        // An earlier run may have made "ID" into "ID_2" beside "id", and the two must not change places.
        bool HasTwin(string name) => existing.Contains(name, Comparer);
        Choose(name => free.Contains(name) ? name : null);
        Choose(name => HasTwin(name) ? free.Find(other => IsNumbered(other, name)) : null);
        Choose(name => free.Find(other => Comparer.Equals(other, name)));
        Choose(name => names.taken.Add(name) ? name : null);
        Choose(names.Take);
        return chosen!;
    }

    /// <summary>The nearest name to <paramref name="wanted"/> that is not yet taken.</summary>
    public string Take(string wanted)
    {
        string stem = WithoutNul(wanted);
        string name = stem;
        for (int number = 2; !taken.Add(name); number++)
            name = string.Create(CultureInfo.InvariantCulture, $"{stem}_{number}");
        return name;
    }

    // It would end the statement.
    private static string WithoutNul(string name) => name.Replace('\0', '_');

    private static bool IsNumbered(string name, string stem) =>
        name.StartsWith(stem + "_", StringComparison.Ordinal)
        && int.TryParse(name.AsSpan(stem.Length + 1), NumberStyles.None, CultureInfo.InvariantCulture, out _);
}
