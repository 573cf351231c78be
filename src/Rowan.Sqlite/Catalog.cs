using System.Globalization;

namespace Rowan.Sqlite;

/// <summary>What a database already holds.</summary>
internal sealed class Catalog(Database database)
{
    public const string RowKey = "_row";
    public const string ParentKey = "_parent_row";

    private const string Links = $"""
        FROM sqlite_master AS child, pragma_foreign_key_list(child.name) AS link
        WHERE child.type = 'table' AND link."from" = '{ParentKey}' AND link."to" = '{RowKey}'
        """;

    /// <summary>"table", "view" or "index", or null if the name is free.</summary>
    public string? KindOf(string name) =>
        First("SELECT type FROM sqlite_master WHERE type <> 'trigger' AND name = ?1 COLLATE NOCASE", name);

    /// <summary>The declared type of each column of a table, by its name.</summary>
    public Dictionary<string, string> ColumnsOf(string table) =>
        database
            .Query("SELECT name, type FROM pragma_table_info(?1)", table)
            .ToDictionary(row => row[0], row => row[1]);

    /// <summary>The table that an earlier conversion linked this one to, if any.</summary>
    public string? ParentOf(string table) =>
        First($"""SELECT link."table" {Links} AND child.name = ?1 COLLATE NOCASE""", table);

    /// <summary>The tables that an earlier conversion linked to this one.</summary>
    public IEnumerable<string> ChildrenOf(string table) =>
        database
            .Query($"""SELECT child.name {Links} AND link."table" = ?1 COLLATE NOCASE""", table)
            .Select(row => row[0]);

    /// <summary>The highest row number that a table has, or that a child of a deleted row still names.</summary>
    public long LastRowOf(string table) =>
        ChildrenOf(table).Select(child => Highest(child, ParentKey)).Append(Highest(table, RowKey)).Max();

    private long Highest(string table, string column)
    {
        string sql = $"SELECT coalesce(max(CAST({column} AS INTEGER)), 0) FROM {SqlNames.Quote(table)}";
        return long.Parse(database.Query(sql)[0][0], CultureInfo.InvariantCulture);
    }

    private string? First(string sql, string parameter) => database.Query(sql, parameter).FirstOrDefault()?[0];
}
