using System.Data;
using System.Data.Common;
using Dapper;

namespace Rowan.Data.Tests;

/// <summary>JSON and CSV as a data reader, for the consumers that .NET has.</summary>
public sealed class DataReaderTests
{
    private const string Json = """
        [{"id":1,"price":19.90,"ok":true,"zip":"01","at":"2031-04-05T10:00:00.25Z","lines":[{"sku":"a"},{"sku":""}]},
         {"id":2,"price":3,"ok":null,"zip":7}]
        """;

    private static readonly string Many =
        "n,text\n" + string.Concat(Enumerable.Range(0, 100_000).Select(n => $"{n},some text\n"));

    [Fact]
    public void A_table_is_loaded_with_typed_columns()
    {
        Report? report = null;
        using DbDataReader reader = JsonCsv.OpenJsonReader(
            Source.FromText(Json),
            new CsvOptions { Dates = true },
            given => report = given
        );
        Assert.Equal(
            [
                "id Int64 False",
                "price Double False",
                "ok Boolean True",
                "zip String False",
                "at DateTime True",
                "lines.sku String True",
            ],
            reader
                .GetColumnSchema()
                .Select(column => $"{column.ColumnName} {column.DataType!.Name} {column.AllowDBNull}")
        );

        using var table = new DataTable();
        table.Load(reader);
        Assert.Equal([1L, 19.9, true, "01", new DateTime(2031, 4, 5, 10, 0, 0, 250), ""], table.Rows[1].ItemArray);
        Assert.Equal([2L, 3.0, DBNull.Value, "7", DBNull.Value, DBNull.Value], table.Rows[2].ItemArray);
        Assert.Equal(3, report!.Rows);
    }

    [Fact]
    public void Getters_keep_digits_and_refuse_what_does_not_fit()
    {
        using DbDataReader reader = JsonCsv.OpenJsonReader(Source.FromText(Json));
        Assert.Throws<InvalidOperationException>(() => reader.GetValue(0));
        Assert.True(reader.Read());
        Assert.Equal(
            "19.90",
            reader.GetDecimal(reader.GetOrdinal("PRICE")).ToString(System.Globalization.CultureInfo.InvariantCulture)
        );
        Assert.Equal(1, reader.GetFieldValue<int?>(0));
        Assert.Throws<InvalidCastException>(() => reader.GetInt32(1));
        Assert.Throws<InvalidCastException>(() => reader.GetDateTime(2));
        Assert.Throws<IndexOutOfRangeException>(() => reader["none"]);
    }

    [Fact]
    public async Task Dapper_reads_CSV_through_it_in_order()
    {
        await using DbDataReader reader = await JsonCsv.OpenCsvReaderAsync(Source.FromText(Many));
        Func<DbDataReader, Row> parse = reader.GetRowParser<Row>();
        long count = 0;
        while (await reader.ReadAsync())
        {
            Assert.Equal(new Row(count, "some text"), parse(reader));
            count++;
        }

        Assert.Equal(100_000, count);
    }

    [Fact]
    public void It_can_be_closed_early_or_have_no_rows_and_bad_input_is_refused_at_once()
    {
        DbDataReader reader = JsonCsv.OpenCsvReader(Source.FromText(Many));
        Assert.True(reader.Read());
        reader.Dispose();
        Assert.Throws<ObjectDisposedException>(() => reader.Read());

        using DbDataReader empty = JsonCsv.OpenCsvReader(Source.FromText("a,b\n"));
        Assert.Equal((2, false, false), (empty.FieldCount, empty.HasRows, empty.Read()));
        Assert.Equal(2, Assert.Throws<RowanException>(() => JsonCsv.OpenJsonReader(Source.FromText("[1,\n}"))).Line);
    }

    internal sealed record Row(long N, string Text);
}
