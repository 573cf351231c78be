namespace Rowan.Text;

/// <summary>Guesses what a mistyped name was meant to be.</summary>
internal static class Spelling
{
    private const int ShortestStart = 3;

    /// <summary>The name that is a few slips away from <paramref name="typed"/>, or that starts with it, or null.</summary>
    public static string? Nearest(string typed, IEnumerable<string> names)
    {
        int allowed = Math.Clamp((typed.Length + 1) / 3, 1, 3);
        var ranked = names
            .Select(name => (Name: name, Distance: Distance(typed.ToLowerInvariant(), name.ToLowerInvariant())))
            .OrderBy(name => name.Distance)
            .ToList();
        return ranked
            .Find(name =>
                name.Distance <= allowed
                || (typed.Length >= ShortestStart && name.Name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            )
            .Name;
    }

    /// <summary>How many letters must be added, dropped, changed or swapped with their neighbour.</summary>
    private static int Distance(string one, string other)
    {
        int[,] cost = new int[one.Length + 1, other.Length + 1];
        for (int i = 0; i <= one.Length; i++)
        {
            for (int j = 0; j <= other.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[one.Length, other.Length];
    }
}
