using System.Collections.ObjectModel;

namespace Rowan;

/// <summary>How CSV becomes JSON.</summary>
public sealed record ToJsonOptions : ConversionOptions
{
    /// <summary>The defaults.</summary>
    public static ToJsonOptions Default { get; } = new();

    /// <summary>What stands between cells. By default comma, semicolon, tab and bar are told apart.</summary>
    public string? Delimiter { get; init; }

    /// <summary>How many lines stand above the header. By default title lines are found, with a note.</summary>
    public int? Skip { get; init; }

    /// <summary>The column names of a file that has no header.</summary>
    public IReadOnlyList<string> Header { get; init; } = [];

    /// <summary>Keeps each header as one key, with no nesting.</summary>
    public bool Flat { get; init; }

    /// <summary>The type of every column that <see cref="TypesByPath"/> does not name.</summary>
    public ColumnType Types { get; init; }

    /// <summary>The type of single columns, by dotted name. A cell that does not fit is an error.</summary>
    public IReadOnlyDictionary<string, ColumnType> TypesByPath { get; init; } = ReadOnlyDictionary<string, ColumnType>.Empty;

    /// <summary>What an empty cell becomes.</summary>
    public EmptyCells Empty { get; init; }

    /// <summary>The columns whose cells are arrays, split at <see cref="ConversionOptions.Join"/>.</summary>
    public IReadOnlyList<string> Split { get; init; } = [];

    /// <summary>The paths whose adjacent rows fold into an array.</summary>
    public IReadOnlyList<string> Group { get; init; } = [];

    /// <summary>Indents the JSON.</summary>
    public bool Pretty { get; init; }

    /// <summary>Writes one record on each line, with no array around them.</summary>
    public bool Ndjson { get; init; }
}

/// <summary>The JSON type of a column's cells.</summary>
public enum ColumnType
{
    /// <summary>Chosen from all of the column's filled cells.</summary>
    Auto,

    /// <summary>Strings.</summary>
    Text,

    /// <summary>Numbers, with their digits kept.</summary>
    Number,

    /// <summary><c>true</c> or <c>false</c>, in any case.</summary>
    Boolean,

    /// <summary>JSON text.</summary>
    Json,
}

/// <summary>What an empty cell becomes.</summary>
public enum EmptyCells
{
    /// <summary><c>null</c>.</summary>
    Null,

    /// <summary>No key.</summary>
    Omit,

    /// <summary>An empty string.</summary>
    Text,
}
