using Rowan.Formats;

namespace Rowan.Sqlite;

/// <summary>Creates, replaces or widens the tables that a conversion writes.</summary>
internal sealed class TableSetup(Database database, SqliteOutput output)
{
    private readonly Catalog catalog = new(database);

    /// <summary>
    /// Throws if the name is taken by something that may not be written to. Returns whether it is taken.
    /// </summary>
    public bool CheckName(string name)
    {
        if (catalog.KindOf(name) is not { } kind)
            return false;
        string taken = $"{output.Path} already has the {kind} {TableNotes.Quote(name)}.";
        if (kind != "table")
            throw TableContext.Error($"{taken} Only a table can be written to.");
        if (output.IfExists != IfTableExists.Fail)
            return true;
        throw TableContext.Error(
            $"{taken} Add the rows to it with --append, start it afresh with --replace, or name another with --table.",
            TableNotes.Remedy("append"),
            TableNotes.Remedy("replace")
        );
    }

    /// <summary>A destination for each table, or none if there is no column to write.</summary>
    public Destination[] Prepare(IReadOnlyList<Table> tables, TableNotes notes)
    {
        Table[] existing = [.. tables.Where(table => CheckName(table.Name))];
        if (output.IfExists == IfTableExists.Replace)
            Replace(tables, existing, notes);
        if (tables[0].Columns.Count == 0)
        {
            notes.Add(null, "a table in SQLite needs a column, so none was made.");
            return [];
        }

        var destinations = new List<Destination>();
        foreach (Table table in tables)
        {
            bool appends = output.IfExists == IfTableExists.Append && existing.Contains(table);
            DestinationColumn[] columns = appends ? Widen(table, notes) : Create(table);
            if (table.IsLinked)
                columns[0].Offset = catalog.LastRowOf(table.Name);
            if (table.Parent is { } parent)
                columns[1].Offset = destinations[parent.Index].Columns[0].Offset;
            NoteNewNames(table, columns, notes);
            destinations.Add(new Destination(database.Prepare(InsertInto(table, columns)), columns));
        }

        return [.. destinations];
    }

    private static string InsertInto(Table table, DestinationColumn[] columns)
    {
        string names = string.Join(", ", columns.Select(column => SqlNames.Quote(column.Name)));
        string parameters = string.Join(", ", columns.Select(_ => '?'));
        return $"INSERT INTO {SqlNames.Quote(table.Name)} ({names}) VALUES ({parameters})";
    }

    private static DestinationColumn[] Match(Table table, Dictionary<string, string> existing)
    {
        string[] names = SqlNames.ForColumns([.. table.Columns.Select(column => column.Header)], [.. existing.Keys]);
        string TypeOf(string name, TableColumn column) =>
            existing.GetValueOrDefault(name) ?? DestinationColumn.TypeFor(column.Type);
        return [.. names.Zip(table.Columns, (name, column) => new DestinationColumn(name, TypeOf(name, column)))];
    }

    private static void NoteNewNames(Table table, DestinationColumn[] columns, TableNotes notes)
    {
        string[] changes =
        [
            .. table
                .Columns.Where(column => column.Header != columns[column.Index].Name)
                .Select(column => $"{column.Header} is {columns[column.Index].Name}"),
        ];
        if (changes.Length > 0)
            notes.Add("--rename", $"names in SQLite ignore case and hold no NUL, so {TableNotes.List(changes)}.");
    }

    private DestinationColumn[] Create(Table table)
    {
        DestinationColumn[] columns = Match(table, []);
        string[] definitions = [.. columns.Select(column => column.Definition)];
        if (table.IsLinked)
            definitions[0] += " PRIMARY KEY";
        if (table.Parent is { } parent)
            definitions[1] += $" NOT NULL REFERENCES {SqlNames.Quote(parent.Name)} ({SqlNames.Quote(Catalog.RowKey)})";
        database.Execute($"CREATE TABLE {SqlNames.Quote(table.Name)} (\n  {string.Join(",\n  ", definitions)}\n)");
        return columns;
    }

    private DestinationColumn[] Widen(Table table, TableNotes notes)
    {
        Dictionary<string, string> existing = catalog.ColumnsOf(table.Name);
        if (table.IsLinked)
            CheckLinks(table, isNumbered: existing.ContainsKey(Catalog.RowKey));
        DestinationColumn[] columns = Match(table, existing);
        DestinationColumn[] added = Array.FindAll(columns, column => !existing.ContainsKey(column.Name));
        foreach (DestinationColumn column in added)
            database.Execute($"ALTER TABLE {SqlNames.Quote(table.Name)} ADD COLUMN {column.Definition}");
        if (added.Length > 0)
        {
            string names = TableNotes.List([.. added.Select(column => column.Name)]);
            notes.Add("--append", $"{TableNotes.Quote(table.Name)} gained {names}, null in its earlier rows.");
        }

        string[] asText =
        [
            .. table
                .Columns.Where(column => column.Type is DataType.Integer or DataType.Number or DataType.Boolean)
                .Where(column => columns[column.Index].Affinity == Affinity.Text)
                .Select(column => column.Name),
        ];
        if (asText.Length > 0)
            notes.Add("--append", $"{TableNotes.List(asText)} became text, as in {TableNotes.Quote(table.Name)}.");
        return columns;
    }

    /// <summary>Row numbers mean something only beside those of the same parent.</summary>
    private void CheckLinks(Table table, bool isNumbered)
    {
        if (isNumbered && SqlNames.Comparer.Equals(catalog.ParentOf(table.Name), table.Parent?.Name))
            return;
        string wanted = table.Parent is null ? "by --tables" : $"as a child of {TableNotes.Quote(table.Parent.Name)}";
        throw TableContext.Error(
            $"{output.Path} already has the table {TableNotes.Quote(table.Name)}, which was not made {wanted}. "
                + "Write to another file, or rename that table."
        );
    }

    private void Replace(IReadOnlyList<Table> tables, Table[] existing, TableNotes notes)
    {
        // With no column to define a new table by, the old one is emptied.
        bool keepsDefinition = tables[0].Columns.Count == 0;
        List<string> dropped = [.. existing.Select(table => table.Name)];
        for (int next = 0; next < dropped.Count; next++)
            dropped.AddRange([.. catalog.ChildrenOf(dropped[next]).Except(dropped, SqlNames.Comparer)]);
        foreach (Table child in existing.Where(table => table.Parent is not null))
        {
            if (catalog.ParentOf(child.Name) is { } parent && !dropped.Contains(parent, SqlNames.Comparer))
                CheckLinks(child, isNumbered: true);
        }

        foreach (string name in dropped)
            database.Execute((keepsDefinition ? "DELETE FROM " : "DROP TABLE ") + SqlNames.Quote(name));
        if (dropped.Count > existing.Length)
        {
            notes.Add(
                "--replace",
                $"--replace also removed the rows of {TableNotes.List(dropped[existing.Length..])}, "
                    + "which an earlier run had linked to the replaced ones."
            );
        }
    }
}
