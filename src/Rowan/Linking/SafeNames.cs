using System.Globalization;
using System.Text;

namespace Rowan.Linking;

/// <summary>Turns users' keys into names that every file system, or Excel, accepts and tells apart.</summary>
internal sealed class SafeNames(int longest, Func<string, int> lengthOf)
{
    private static readonly string[] Reserved = ["CON", "PRN", "AUX", "NUL", "HISTORY"];

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    public static SafeNames ForFiles() => new(200, Encoding.UTF8.GetByteCount);

    public static SafeNames ForSheets() => new(31, name => name.Length);

    public string Take(string wanted)
    {
        // Combining marks go too, since some file systems take both spellings of an accented letter for one name.
        var name = new StringBuilder();
        foreach (Rune character in wanted.EnumerateRunes().Take(longest))
        {
            bool isSafe =
                Rune.IsLetterOrDigit(character)
                || character.Value is '_' or '-' or ' ' or '.' or '$' or '@' or '#' or '+' or '(' or ')';
            name.Append(
                isSafe && !(name.Length == 0 && character.Value is '.' or ' ' or '-') ? character.ToString() : "_"
            );
        }

        string safe = name.Length == 0 || name[^1] is '.' or ' ' ? $"{name}_" : name.ToString(),
            stem = safe.Split('.')[0].TrimEnd().ToUpperInvariant();
        if (Reserved.Contains(stem) || stem is ['C', 'O', 'M', _] or ['L', 'P', 'T', _] && char.IsDigit(stem[3]))
            safe = "_" + safe;

        for (int number = 1; ; number++)
        {
            string suffix = number == 1 ? "" : string.Create(CultureInfo.InvariantCulture, $"_{number}");
            while (lengthOf(safe + suffix) > longest)
                safe = safe[..^(char.IsLowSurrogate(safe[^1]) ? 2 : 1)];
            if (taken.Add(safe + suffix))
                return safe + suffix;
        }
    }
}
