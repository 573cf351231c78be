using System.Data.Common;
using Dapper;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Rowan.Data.Tests;

/// <summary>What SQLite gives through ADO.NET, Dapper and EF Core is written as its data.</summary>
public sealed class DatabaseTests : IDisposable
{
    private const string Query = "select Id, Name, Rating from Authors order by Id";
    private const string Authors = "Id,Name,Rating\n1,\"Ada, Countess\",4.5\n2,Bo,\n";

    private readonly SqliteConnection connection = new("Data Source=:memory:");
    private readonly Shelf shelf;

    public DatabaseTests()
    {
        connection.Open();
        shelf = new Shelf(connection);
        shelf.Database.EnsureCreated();
        shelf.AddRange(
            new Author
            {
                Id = 1,
                Name = "Ada, Countess",
                Rating = 4.5,
                Books =
                {
                    new() { Id = 1, Title = "Notes" },
                    new() { Id = 2, Title = "Letters" },
                },
            },
            new Author { Id = 2, Name = "Bo" }
        );
        shelf.SaveChanges();
    }

    [Fact]
    public async Task A_reader_gives_its_rows()
    {
        using (DbDataReader reader = Open(Query))
        {
            Assert.Equal(Authors, JsonCsv.Serialize(reader));
            Assert.False(reader.IsClosed);
        }

        await using DbDataReader later = Open(Query);
        using var text = new StringWriter();
        Assert.Equal(2, (await JsonCsv.SerializeAsync(later, text)).Rows);
        Assert.Equal(Authors, text.ToString());
    }

    [Theory]
    [InlineData("select Id, Name from Authors where Id > 9", "Id,Name\n")]
    [InlineData(
        "select a.Id, b.Id from Authors a join Books b on a.Id = b.AuthorId order by b.Id",
        "Id,Id_2\n1,1\n1,2\n"
    )]
    [InlineData(
        "select x'01ff' as \"a.b\", 9007199254740993 as n, '=1' as \"\"",
        "a.b,n,column_3\nAf8=,9007199254740993,'=1\n"
    )]
    public void Every_column_of_a_query_is_kept(string query, string expected)
    {
        using DbDataReader reader = Open(query);
        Assert.Equal(expected, JsonCsv.Serialize(reader));
    }

    [Fact]
    public void A_reader_is_written_as_it_is_read()
    {
        const int Count = 400_000;
        long read = 0;
        connection.CreateFunction("seen", (long number) => read = number);
        using DbDataReader reader = Open(
            $"with recursive n(i) as (select 1 union all select i + 1 from n where i < {Count}) "
                + "select seen(i), 'some more text' from n"
        );
        long readAtFirstRow = 0;
        using var output = new Watched(() => readAtFirstRow = readAtFirstRow > 0 ? readAtFirstRow : read);
        Assert.Equal(Count, JsonCsv.Serialize(reader, output, new CsvOptions { Threads = 2 }).Rows);
        Assert.InRange(readAtFirstRow, 1, Count / 2);
    }

    [Fact]
    public async Task Dappers_rows_and_readers_give_the_same()
    {
        Assert.Equal(Authors, JsonCsv.Serialize(connection.Query(Query)));
        Assert.Equal(
            Authors,
            JsonCsv.Serialize(connection.Query<Author>(Query), new CsvOptions { Exclude = ["Books"] })
        );
        using (System.Data.IDataReader reader = connection.ExecuteReader(Query))
            Assert.Equal(Authors, JsonCsv.Serialize(reader));
        using var text = new StringWriter();
        await JsonCsv.SerializeAsync(connection.QueryUnbufferedAsync(Query), text);
        Assert.Equal(Authors, text.ToString());
    }

    [Fact]
    public async Task An_entitys_reference_back_is_no_cycle_once_it_is_left_out()
    {
        IQueryable<Author> query = shelf.Authors.Include(author => author.Books).OrderBy(author => author.Id);
        Assert.Contains("Exclude", Assert.Throws<RowanException>(() => JsonCsv.Serialize(query)).Message);

        var options = new CsvOptions { Exclude = ["Books.Author", "Rating"] };
        const string Expected =
            "Id,Name,Books.Id,Books.Title\n1,\"Ada, Countess\",1,Notes\n1,\"Ada, Countess\",2,Letters\n2,Bo,,\n";
        using var text = new StringWriter();
        await JsonCsv.SerializeAsync(query, text, options with { Schema = Schema.For<Author>(options) });
        Assert.Equal(Expected, text.ToString());
        Assert.Equal(Expected, JsonCsv.Serialize(query, options));
        Assert.Equal([2, 0], JsonCsv.Deserialize<Author>(Expected).Select(author => author.Books.Count));
        Assert.Equal(
            "Id,Name,Books.Id,Books.Title\n",
            JsonCsv.Serialize(query.Where(author => author.Id > 9), options)
        );
    }

    public void Dispose()
    {
        shelf.Dispose();
        connection.Dispose();
    }

    private SqliteDataReader Open(string query) => new SqliteCommand(query, connection).ExecuteReader();

    internal sealed class Author
    {
        public int Id { get; set; }
        public string Name { get; set; } = "";
        public double? Rating { get; set; }
        public List<Book> Books { get; } = [];
    }

    internal sealed class Book
    {
        public int Id { get; set; }
        public string Title { get; set; } = "";
        public Author Author { get; set; } = null!;
    }

    private sealed class Shelf(SqliteConnection connection) : DbContext
    {
        public DbSet<Author> Authors => Set<Author>();

        public DbSet<Book> Books => Set<Book>();

        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
            optionsBuilder.UseSqlite(connection);
    }

    private sealed class Watched(Action onWrite) : StringWriter(System.Globalization.CultureInfo.InvariantCulture)
    {
        public override void Write(ReadOnlySpan<char> buffer) => onWrite();
    }
}
