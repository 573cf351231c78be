using System.Text.Json;
using CsCheck;
using Rowan.Sqlite;

namespace Rowan.Tests.Delivery;

public sealed class SqliteTests : IDisposable
{
    private const string Orders =
        """[{"id":7,"o":[{"n":"A","l":[{"s":1},{"s":2}]},{"n":"B"}]},{"id":8,"o":[{"n":"C"}]}]""";
    private const string Joined =
        "SELECT id, n, s FROM main LEFT JOIN o ON o._parent_row = main._row "
        + "LEFT JOIN \"o.l\" l ON l._parent_row = o._row ORDER BY main._row, o._row, l._row";

    private readonly Sandbox sandbox = new();

    private SqliteOutput Output => new(sandbox.PathOf("o.db"));

    private SqliteOutput Appended => Output with { IfExists = IfTableExists.Append };

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public async Task Values_keep_their_types_and_keys_stay_names()
    {
        const string Json = """
            {"x\"; --":"007","id":-9223372036854775808,"ID":2.5,"id_2":true,
             "at":"2031-04-05T23:30:00.5+09:00","\u0000":""}
            {"x\"; --":null,"ID":NaN,"at":"2031-04-06T00:00Z"}
            """;
        Report report = await JsonSqlite.ToSqliteAsync(
            [Source.FromText(Json)],
            Output,
            new CsvOptions { Dates = true }
        );
        Assert.Equal(
            "'007',-9223372036854775808,2.5,1,'2031-04-05T14:30:00.500Z',''|"
                + "NULL,NULL,'NaN',NULL,'2031-04-06T00:00:00.000Z',NULL",
            Query("""SELECT quote("x""; --"), quote(id), quote(ID_3), quote(id_2), quote(at), quote(_) FROM main""")
        );
        Assert.Contains(report.Notes, note => note.Message.Contains("ID is ID_3"));
        Assert.Contains(report.Notes, note => note.Message.Contains("no NaN"));
    }

    [Fact]
    public void Repeated_and_missing_values_stay_in_their_rows() =>
        Gen.Select(Gen.OneOf<string?>(null, "", "a", "é").Array[3].Array[1, 20], Gen.Int[1, 300])
            .Check(
                example =>
                {
                    var (rows, chunk) = example;
                    string json = JsonSerializer.Serialize(
                        rows.Select(row => new
                        {
                            a = row[0],
                            b = row[1],
                            c = row[2],
                        })
                    );
                    SqliteOutput output = Output with { IfExists = IfTableExists.Replace };
                    JsonSqlite.ToSqlite(
                        [Source.FromText(json)],
                        output,
                        new CsvOptions { ChunkSize = chunk, Threads = 3 }
                    );
                    Assert.Equal(
                        string.Join('|', rows.Select(row => string.Join(',', row.Select(text => text ?? "-")))),
                        Query("SELECT ifnull(a, '-'), ifnull(b, '-'), ifnull(c, '-') FROM main")
                    );
                },
                count: 30
            );

    [Fact]
    public void Linked_tables_join_back_to_the_default_layout_also_after_appending()
    {
        JsonSqlite.ToTables([Source.FromText(Orders)], Output);
        Assert.Equal("7,A,1|7,A,2|7,B,|8,C,", Query(Joined));
        JsonSqlite.ToTables([Source.FromText("""{"id":9,"o":[{"n":"D","l":[{"s":3}]}]}""")], Appended);
        Assert.Equal("7,A,1|7,A,2|7,B,|8,C,|9,D,3", Query(Joined));
        Assert.Equal("o,_row", Query("SELECT \"table\", \"to\" FROM pragma_foreign_key_list('o.l')"));
        Assert.Equal("", Query("PRAGMA foreign_key_check"));
    }

    [Fact]
    public void Children_never_come_to_lie_under_other_parents()
    {
        JsonSqlite.ToTables([Source.FromText(Orders)], Output);
        foreach (IfTableExists mode in Enum.GetValues<IfTableExists>())
        {
            SqliteOutput other = Output with { Table = "other", IfExists = mode };
            Assert.Throws<RowanException>(() => JsonSqlite.ToTables([Source.FromText(Orders)], other));
        }

        Write("[1]", Output with { Table = "kept" });
        Report report = Write("""{"id":1}""", Output with { IfExists = IfTableExists.Replace });
        Assert.Contains("\"o\", \"o.l\"", Assert.Single(report.Notes).Message);
        Assert.Equal("kept|main", Query("SELECT name FROM sqlite_master ORDER BY name"));
    }

    [Fact]
    public void Appending_finds_each_column_and_adds_new_ones()
    {
        Write("""{"id":1,"ID":2,"t":"a"}""", Output);
        Report report = Write("""{"new":true,"ID":3,"T":0.30000000000000004}""", Appended);
        Assert.Equal("1,2,a,|,3,0.30000000000000004,1", Query("SELECT id, ID_2, t, new FROM main"));
        Assert.Equal(3, report.Notes.Count);
    }

    [Theory]
    [InlineData("""{"i":"007"}""", "make a number")]
    [InlineData("""{"r":9007199254740993}""", "round")]
    [InlineData("""{"i":1}{"i":""", "end of the input")]
    public void What_would_change_a_value_leaves_the_database_as_it_was(string json, string reason)
    {
        Write("""{"i":1,"r":0.5}""", Output);
        byte[] before = File.ReadAllBytes(Output.Path);
        Assert.Contains(reason, Assert.Throws<RowanException>(() => Write(json, Appended)).Message);
        Assert.Equal(before, File.ReadAllBytes(Output.Path));
        Assert.Equal(["o.db"], sandbox.Files);
    }

    [Fact]
    public void Errors_have_remedies_that_work()
    {
        string keys = string.Join(',', Enumerable.Range(0, 2000).Select(key => $"\"k{key}\":1"));
        string wide = """{"id":1,"m":{""" + keys + "}}";
        Advice narrower = Assert.Throws<RowanException>(() => Write(wide, Output)).Advice[^1];
        Assert.Equal("--exclude m", narrower.ToString());
        Assert.Empty(sandbox.Files);
        JsonSqlite.ToSqlite([Source.FromText(wide)], Output, narrower.ApplyTo(CsvOptions.Default));
        RowanException exists = Assert.Throws<RowanException>(() => Write("[1]", Output with { Table = "MAIN" }));
        Assert.Equal(["--append", "--replace"], exists.Advice.Select(advice => advice.ToString()));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5000)]
    public void A_foreign_file_is_left_alone(int length)
    {
        sandbox.Write("o.db", new string('x', length));
        Assert.Contains("not a SQLite database", Assert.Throws<IOException>(() => Write("[1]", Output)).Message);
        Assert.Equal(new string('x', length), sandbox.Read("o.db"));
    }

    [Fact]
    public void A_locked_database_is_a_plain_error()
    {
        using var other = new Database(Output.Path);
        other.Begin();
        Assert.Contains("locked", Assert.Throws<IOException>(() => Write("[1]", Output)).Message);
    }

    [Theory]
    [InlineData("(ulimit -f 1000; rowan many.json o.db --replace)", "refused a read or a write")]
    [InlineData(
        "rowan many.json o.db --replace & until [ -e o.db-journal ]; do sleep 0.01; done; kill $!; wait",
        "signal"
    )]
    public void A_full_disk_or_a_signal_leaves_the_database_as_it_was(string script, string reason)
    {
        Write("[1]", Output);
        byte[] before = File.ReadAllBytes(Output.Path);
        sandbox.Write("many.json", JsonSerializer.Serialize(Enumerable.Range(0, 1_000_000)));

        // The runtime's own mapping of code would break the limit on file size.
        sandbox.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        Assert.Contains(reason, sandbox.Shell(script).Error);
        Assert.Equal(["many.json", "o.db"], sandbox.Files);
        Assert.Equal(before, File.ReadAllBytes(Output.Path));
    }

    private static Report Write(string json, SqliteOutput output) =>
        JsonSqlite.ToSqlite([Source.FromText(json)], output);

    private string Query(string sql)
    {
        using var database = new Database(Output.Path);
        Assert.True(database.TryOpen());
        return string.Join('|', database.Query(sql).Select(row => string.Join(',', row)));
    }
}
