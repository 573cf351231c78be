using Rowan.Formats;
using SQLitePCL;

namespace Rowan.Sqlite;

/// <summary>What SQLite turns a column's values into where it can, going by the column's declared type.</summary>
internal enum Affinity
{
    None,
    Text,
    Real,
    Numeric,
}

/// <summary>A column of the database, and how values go into it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="DeclaredType">Its type in the table's definition.</param>
internal sealed record DestinationColumn(string Name, string DeclaredType)
{
    public Affinity Affinity { get; } = AffinityOf(DeclaredType.ToUpperInvariant());

    /// <summary>What is added to linked rows' numbers, so that they go on from those already there.</summary>
    public long Offset { get; set; }

    public string Definition => $"{SqlNames.Quote(Name)} {DeclaredType}";

    public static string TypeFor(DataType type) =>
        type switch
        {
            DataType.Integer => "INTEGER",
            DataType.Number => "REAL",
            DataType.Boolean => "BOOLEAN",
            DataType.Date => "DATE",
            DataType.Timestamp => "TIMESTAMP",
            _ => "TEXT",
        };

    // SQLite's own rules, in their order: https://sqlite.org/datatype3.html
    private static Affinity AffinityOf(string type)
    {
        bool Has(params string[] parts) => parts.Any(type.Contains);
        if (Has("INT"))
            return Affinity.Numeric;
        if (Has("CHAR", "CLOB", "TEXT"))
            return Affinity.Text;
        if (Has("BLOB") || type.Length == 0)
            return Affinity.None;
        return Has("REAL", "FLOA", "DOUB") ? Affinity.Real : Affinity.Numeric;
    }
}

/// <summary>A table of the database that is ready for rows.</summary>
/// <param name="Insert">Adds a row, with a parameter for each column.</param>
/// <param name="Columns">Where each column of the conversion's table goes.</param>
internal sealed record Destination(sqlite3_stmt Insert, DestinationColumn[] Columns);
