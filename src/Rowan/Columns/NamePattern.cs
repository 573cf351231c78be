namespace Rowan.Columns;

/// <summary>How options name a column: by its dotted name, or with every dot inside a key escaped.</summary>
internal readonly record struct DottedName(string Text, string Escaped)
{
    public DottedName(string text)
        : this(text, text) { }

    public bool HasEscapes => Text != Escaped;
}

/// <summary>A column name in an option, where <c>*</c> matches any text and <c>\*</c> a star.</summary>
internal sealed class NamePattern
{
    private readonly string[] literals;

    public NamePattern(string text)
    {
        Text = text;
        var pieces = new List<string> { "" };
        for (int at = 0, from = 0; at <= text.Length; at++)
        {
            if (at < text.Length && text[at] != '*')
                continue;
            bool isEscaped = at < text.Length && at > from && text[at - 1] == '\\';
            pieces[^1] += isEscaped ? text[from..(at - 1)] + "*" : text[from..at];
            if (!isEscaped && at < text.Length)
                pieces.Add("");
            from = at + 1;
        }

        literals = [.. pieces];
    }

    public string Text { get; }

    /// <summary>The one name that it matches, or null if it has a wildcard.</summary>
    public string? Literal => literals.Length == 1 ? literals[0] : null;

    /// <summary>Rules in the order to try them: a plain name beats a pattern, and a longer one a shorter.</summary>
    public static (NamePattern Path, T Value)[] ByPrecedence<T>(IReadOnlyDictionary<string, T> rules) =>
        rules.Count == 0
            ? []
            :
            [
                .. rules
                    .Select(rule => (Path: new NamePattern(rule.Key), rule.Value))
                    .OrderBy(rule => rule.Path.Literal is null)
                    .ThenByDescending(rule => rule.Path.Text.Length),
            ];

    /// <summary>Whether it names exactly this path.</summary>
    public bool Matches(DottedName name) => Matches(name.Text) || (name.HasEscapes && Matches(name.Escaped));

    /// <summary>Whether it names this path or one above it.</summary>
    public bool Covers(DottedName name) => Covers(name.Text) || (name.HasEscapes && Covers(name.Escaped));

    /// <summary>Whether it could name something beneath this path.</summary>
    public bool MayReachBeneath(DottedName name) =>
        MayReachBeneath(name.Text) || (name.HasEscapes && MayReachBeneath(name.Escaped));

    private bool MayReachBeneath(string name)
    {
        string start = literals[0];
        return start.Length > name.Length
            ? start.StartsWith(name, StringComparison.Ordinal) && start[name.Length] == '.'
            : Literal is null && name.StartsWith(start, StringComparison.Ordinal);
    }

    private bool Covers(ReadOnlySpan<char> name)
    {
        if (!name.StartsWith(literals[0]))
            return false;
        while (!Matches(name))
        {
            int dot = name.LastIndexOf('.');
            if (dot < 0)
                return false;
            name = name[..dot];
        }

        return true;
    }

    private bool Matches(ReadOnlySpan<char> name)
    {
        if (literals.Length == 1)
            return name.SequenceEqual(literals[0]);
        if (
            name.Length < literals[0].Length + literals[^1].Length
            || !name.StartsWith(literals[0])
            || !name.EndsWith(literals[^1])
        )
        {
            return false;
        }

        // Taking each piece at its first place leaves the most room for the rest, so nothing is ever tried twice.
        name = name[literals[0].Length..^literals[^1].Length];
        foreach (string piece in literals.AsSpan(1, literals.Length - 2))
        {
            int at = name.IndexOf(piece);
            if (at < 0)
                return false;
            name = name[(at + piece.Length)..];
        }

        return true;
    }
}
