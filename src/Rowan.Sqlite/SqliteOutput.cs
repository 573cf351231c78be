namespace Rowan.Sqlite;

/// <summary>Where in a database a conversion goes.</summary>
/// <param name="Path">The file, which is made if it is missing. Its other tables are kept.</param>
public sealed record SqliteOutput(string Path)
{
    /// <summary>
    /// The name of the table, or among linked tables that of the records. The default is <c>main</c>.
    /// </summary>
    public string Table { get; init; } = "main";

    /// <summary>What becomes of a table of that name. By default it is an error.</summary>
    public IfTableExists IfExists { get; init; }
}

/// <summary>What to do with a table that the database already has.</summary>
public enum IfTableExists
{
    /// <summary>Throw a <see cref="RowanException"/>.</summary>
    Fail,

    /// <summary>Add the rows to it, and any new columns: <c>--append</c>.</summary>
    Append,

    /// <summary>Drop it first: <c>--replace</c>.</summary>
    Replace,
}
