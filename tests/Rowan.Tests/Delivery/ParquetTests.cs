using System.Text;
using System.Text.Json;
using CsCheck;
using DuckDB.NET.Data;
using Rowan.Parquet;

namespace Rowan.Tests.Delivery;

/// <summary>Parquet, as DuckDB reads it.</summary>
public sealed class ParquetTests : IDisposable
{
    private static readonly Gen<string> Text = Gen.OneOf("a", "é", "\uFF21", "😀", "\"", "\n", "\0", "=", "007", " ")
        .Array[0, 4]
        .Select(string.Concat);

    private static readonly Gen<Row> Rows = Gen.Select(
        Gen.Long.Nullable(),
        Gen.Double.Where(double.IsFinite).Nullable(),
        Gen.Bool.Nullable(),
        Text.Null(),
        Gen.DateOnly.Nullable(),
        Gen.Long[0, DateTime.MaxValue.Ticks / 10].Select(microseconds => new DateTime(microseconds * 10)).Nullable(),
        (integer, number, flag, text, day, time) => new Row(integer, number, flag, text, day, time)
    );

    private readonly Sandbox sandbox = new();
    private readonly DuckDBConnection duck = new("Data Source=:memory:");

    public ParquetTests() => duck.Open();

    private string Table => $"'{sandbox.PathOf("o.parquet")}'";

    public void Dispose()
    {
        duck.Dispose();
        sandbox.Dispose();
    }

    [Fact]
    public void Every_value_comes_back_and_filters_find_it() =>
        Gen.Select(Rows.Array[1, 12], Gen.Int[1, 400])
            .Check(
                example =>
                {
                    var (some, chunk) = example;
                    Row[] rows = [.. some, new Row(1, 0.5, true, "", DateOnly.MinValue, DateTime.UnixEpoch)];
                    using (FileStream file = File.Create(sandbox.PathOf("o.parquet")))
                    {
                        JsonCsv.Write(
                            [Source.FromText(JsonSerializer.Serialize(rows))],
                            new ParquetTables(file) { MostRowsInGroup = 3 },
                            new CsvOptions
                            {
                                Dates = true,
                                ChunkSize = chunk,
                                Threads = 3,
                            }
                        );
                    }

                    Assert.Equal(rows, Query($"FROM {Table}").Select(Row.Of));
                    foreach (var property in typeof(Row).GetProperties())
                    {
                        object? value = property.GetValue(rows[0]);
                        Assert.Equal(
                            rows.Where(row => Equals(property.GetValue(row), value)),
                            RowsWith(property.Name, value).Select(Row.Of)
                        );
                    }
                },
                count: 40
            );

    [Theory]
    [InlineData(
        """["2031-04-05T23:30:00.000001+09:00"]""",
        "TIMESTAMP WITH TIME ZONE",
        "epoch_us(value) = 1933165800000001"
    )]
    [InlineData("""["1969-12-31 23:59:59.123456789"]""", "TIMESTAMP_NS", "epoch_ns(value) = -876543211")]
    [InlineData("""["9999-12-31T23:59:59.9999999"]""", "VARCHAR", "value = '9999-12-31T23:59:59.9999999'")]
    [InlineData("[1, 9223372036854775808]", "DOUBLE", "value > 1")]
    [InlineData("[0.5, 9007199254740993]", "VARCHAR", "value = '9007199254740993'")]
    [InlineData("[NaN, 2, 1]", "DOUBLE", "value = 1")]
    [InlineData("[2, NaN, 1]", "DOUBLE", "value = 1")]
    [InlineData("[2, NaN, 1]", "DOUBLE", "isnan(value)")]
    [InlineData("""[1, "=a", null]""", "VARCHAR", "value = '=a'")]
    public void A_column_has_the_type_that_holds_all_of_it(string json, string type, string filter)
    {
        Write(json);
        Assert.Equal(type, Assert.Single(Query($"SELECT typeof(value) FROM {Table} WHERE {filter}"))[0]);
    }

    [Fact]
    public void Keys_stay_names_and_an_empty_input_is_an_empty_table()
    {
        Write("""{"x\"; --":1,"a":{"b":2},"":3}""");
        Assert.Equal(["x\"; --", "a.b", "_"], Query($"DESCRIBE FROM {Table}").Select(column => column[0]));
        Write("[]");
        Assert.Empty(Query($"FROM {Table}"));
    }

    [Fact]
    public async Task Row_groups_go_out_as_they_fill_to_a_stream_that_is_async_only()
    {
        await using (FileStream file = File.Create(sandbox.PathOf("o.parquet")))
        {
            string json = string.Concat(Enumerable.Range(0, 300).Select(number => $"{{\"k{number}\":{number}}}\n"));
            var writer = new ParquetTables(new AsyncOnlyStream(file)) { MostBytesHeld = 100 };
            await JsonCsv.WriteAsync([Source.FromText(json)], writer, new CsvOptions { ChunkSize = 100 });
        }

        Assert.InRange(Query($"SELECT DISTINCT row_group_id FROM parquet_metadata({Table})").Count, 15, 34);
        Assert.Equal(300L, Query($"SELECT num_rows FROM parquet_file_metadata({Table})")[0][0]);
        Assert.Equal(
            [
                [299L, 299L],
            ],
            Query($"SELECT file_row_number, k299 FROM {Table} WHERE k299 IS NOT NULL")
        );
    }

    [Fact]
    public void Linked_tables_are_a_folder_of_files()
    {
        sandbox.Pipe(
            """[{"id":7,"o":[]},{"id":8,"o":[{"n":1},{"n":2}]}]""",
            "--tables",
            "--format",
            "parquet",
            "-o",
            "t"
        );
        Assert.Equal(["t/main.parquet", "t/o.parquet"], sandbox.Files);
        string join = $"'{sandbox.PathOf("t/main.parquet")}' m JOIN '{sandbox.PathOf("t/o.parquet")}' o";
        Assert.Equal(
            [
                [8L, 1L],
                [8L, 2L],
            ],
            Query($"SELECT id, n FROM {join} ON o._parent_row = m._row ORDER BY n")
        );
    }

    // DuckDB's client would cut a parameter of text at a NUL.
    private List<object?[]> RowsWith(string column, object? value) =>
        value switch
        {
            null => Query($"FROM {Table} WHERE \"{column}\" IS NULL"),
            string text => Query(
                $"FROM {Table} WHERE \"{column}\" = decode(unhex(?))",
                Convert.ToHexString(Encoding.UTF8.GetBytes(text))
            ),
            _ => Query($"FROM {Table} WHERE \"{column}\" = ?", value),
        };

    private void Write(string json)
    {
        using FileStream file = File.Create(sandbox.PathOf("o.parquet"));
        JsonParquet.ToParquet([Source.FromText(json)], file, new CsvOptions { Dates = true });
    }

    private List<object?[]> Query(string sql, params object[] parameters)
    {
        using DuckDBCommand command = duck.CreateCommand();

        // The same name is written again within the second.
        command.CommandText = "SET enable_external_file_cache = false";
        command.ExecuteNonQuery();
        command.CommandText = sql;
        foreach (object parameter in parameters)
            command.Parameters.Add(new DuckDBParameter(parameter));
        using DuckDBDataReader reader = command.ExecuteReader();
        var rows = new List<object?[]>();
        while (reader.Read())
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(at => reader.IsDBNull(at) ? null : reader[at])]);
        return rows;
    }

    private sealed record Row(long? Integer, double? Number, bool? Flag, string? Text, DateOnly? Day, DateTime? Time)
    {
        public static Row Of(object?[] cells) =>
            new(
                (long?)cells[0],
                (double?)cells[1],
                (bool?)cells[2],
                (string?)cells[3],
                (DateOnly?)cells[4],
                (DateTime?)cells[5]
            );
    }
}
