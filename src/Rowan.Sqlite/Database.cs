using SQLitePCL;

namespace Rowan.Sqlite;

/// <summary>
/// One connection with one transaction, which is rolled back unless it is committed. Any thread may dispose of it at
/// any time, as cancellation does, so all other use goes through <see cref="Use"/>.
/// </summary>
internal sealed class Database : IDisposable
{
    private const int PatienceMilliseconds = 5000;
    private const int SmallestPage = 512;

    private readonly object gate = new();
    private readonly string name;
    private readonly string path;
    private readonly List<sqlite3_stmt> statements = [];
    private sqlite3? connection;
    private bool isDisposed;
    private bool hasBegun;
    private bool wasMissing;

    static Database() => Batteries_V2.Init();

    public Database(string name)
    {
        this.name = name;

        // SQLite would take other names, such as ":memory:", for something else than a file.
        path = Path.GetFullPath(name);
    }

    public void Use(Action work)
    {
        lock (gate)
        {
            if (isDisposed)
                throw new OperationCanceledException();
            work();
        }
    }

    /// <summary>Opens the file if it is there, and tells whether it is.</summary>
    public bool TryOpen()
    {
        if (!File.Exists(path))
            return false;
        Open();
        return true;
    }

    public void Begin()
    {
        if (connection is null)
            Open();

        // Dropping a table must not cascade into others.
        Execute("PRAGMA foreign_keys = OFF");

        // A new file has nothing to protect from a power cut, and larger pages take fewer writes.
        if (wasMissing)
        {
            Execute("PRAGMA synchronous = OFF");
            Execute("PRAGMA page_size = 16384");
        }

        // With a lesser lock, a reader could keep pages from being written out, and they would fill the memory.
        Execute("BEGIN EXCLUSIVE");
        hasBegun = true;
    }

    public void Commit()
    {
        Execute("COMMIT");
        hasBegun = false;
    }

    public void Execute(string sql) => Query(sql);

    /// <summary>The rows of a query, as text.</summary>
    public List<string[]> Query(string sql, params string[] parameters)
    {
        using sqlite3_stmt statement = Compile(sql);
        for (int index = 0; index < parameters.Length; index++)
            Check(raw.sqlite3_bind_text(statement, index + 1, parameters[index]));
        var rows = new List<string[]>();
        while (Step(statement))
        {
            IEnumerable<int> columns = Enumerable.Range(0, raw.sqlite3_column_count(statement));
            rows.Add([.. columns.Select(column => raw.sqlite3_column_text(statement, column).utf8_to_string() ?? "")]);
        }

        return rows;
    }

    /// <summary>A statement that lasts as long as the connection.</summary>
    public sqlite3_stmt Prepare(string sql)
    {
        statements.Add(Compile(sql));
        return statements[^1];
    }

    /// <summary>Returns whether the statement has reached a row.</summary>
    public bool Step(sqlite3_stmt statement)
    {
        int result = raw.sqlite3_step(statement);
        if (result is not (raw.SQLITE_ROW or raw.SQLITE_DONE))
            throw Failure(result);
        return result == raw.SQLITE_ROW;
    }

    public void Check(int result)
    {
        if (result != raw.SQLITE_OK)
            throw Failure(result);
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (isDisposed)
                return;
            isDisposed = true;
            statements.ForEach(statement => statement.Dispose());
            if (hasBegun)
            {
                // After a failed write, the journal is played back only by the next reading.
                raw.sqlite3_exec(connection, "ROLLBACK");
                raw.sqlite3_exec(connection, "SELECT count(*) FROM sqlite_master");
            }

            connection?.Dispose();
            if (hasBegun && wasMissing && Target() is { Exists: true, Length: 0 } empty)
                empty.Delete();
        }
    }

    private FileInfo Target()
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file : (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;
    }

    private void Open()
    {
        FileInfo file = Target();
        wasMissing = !file.Exists;
        if (!file.Directory!.Exists)
            throw Failure("its folder does not exist");

        // SQLite takes a file of one byte for an empty one, and would write over it.
        if (file is { Exists: true, Length: > 0 and < SmallestPage })
            throw Failure(raw.SQLITE_NOTADB);
        const int Flags = raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_CREATE | raw.SQLITE_OPEN_NOMUTEX;
        Check(raw.sqlite3_open_v2(path, out connection, Flags, null));
        Check(raw.sqlite3_busy_timeout(connection, PatienceMilliseconds));
    }

    private sqlite3_stmt Compile(string sql)
    {
        Check(raw.sqlite3_prepare_v2(connection, sql, out sqlite3_stmt statement));
        return statement;
    }

    private IOException Failure(int result) =>
        Failure(
            result switch
            {
                raw.SQLITE_NOTADB => "it is not a SQLite database, or is encrypted. Remove it, or choose another name",
                raw.SQLITE_BUSY or raw.SQLITE_LOCKED => "another program has the database locked",
                raw.SQLITE_FULL => "the disk is full",
                raw.SQLITE_IOERR => "the system refused a read or a write. The disk may be full, or the file too large",
                raw.SQLITE_READONLY or raw.SQLITE_PERM => "permission denied, for the file or for its folder",
                raw.SQLITE_CANTOPEN => "it cannot be opened. Check its name, and the permissions of its folder",
                _ => raw.sqlite3_errmsg(connection).utf8_to_string(),
            }
        );

    private IOException Failure(string reason) => new($"cannot write {name}: {reason}.");
}
