using System.Text.Json;

namespace Rowan.Tests.ToCsv;

public sealed class InspectionTests
{
    private const string Json =
        """[{"id":1,"t":["a","b"],"o":[{"n":"x"},{"n":null}]},{"id":"two","t":[[1]],"o":[]},{"id":3}]""";

    [Theory]
    [InlineData(8)]
    [InlineData(1000)]
    public void Describes_columns_arrays_and_rows(int chunkSize)
    {
        Inspection inspection = JsonCsv.Inspect(
            Json,
            new CsvOptions { ChunkSize = chunkSize, Threads = 3 },
            previewRows: 3
        );
        Assert.Equal((3, 4), (inspection.Records, inspection.Rows));
        Assert.Equal(
            ["id number/string True 4 1", "t array False 3 a;b", "o.n string/null False 1 x"],
            inspection.Columns.Select(column =>
                $"{column.Name} {string.Join('/', column.Types)} {column.IsMixed} {column.Filled} {column.Example}"
            )
        );
        Assert.Equal(
            ["t Join/Json 2", "o Rows 2"],
            inspection.Arrays.Select(array => $"{array.Path} {string.Join('/', array.Modes)} {array.Longest}")
        );
        Assert.Equal(
            ["1: 1|a;b|x", "1: 1|a;b|", "2: two|[[1]]|"],
            inspection.Preview.Select(row => $"{row.Record}: {string.Join('|', row.Cells)}")
        );
    }

    [Theory]
    [InlineData("""{"errors":[{"a":1}],"data":{"items":[{"a":1},{"a":2}],"ids":[1,2,3]}}""", "data.items errors")]
    [InlineData("""{"users":{"u1":{"n":1},"u2":{"n":2},"u3":{"n":3}}}""", "users.*")]
    [InlineData("""[{"a":1}]""", "")]
    public void Suggests_records_paths(string json, string expected) =>
        Assert.Equal(expected, string.Join(' ', JsonCsv.Inspect(json).RecordsPaths));

    [Fact]
    public void Gives_the_same_as_JSON()
    {
        JsonElement data = JsonElement.Parse(JsonCsv.Inspect(Json).ToJson());
        Assert.Equal(4, data.GetProperty("rows").GetInt32());
        Assert.True(data.GetProperty("columns")[0].GetProperty("mixed").GetBoolean());
        Assert.Equal("rows", data.GetProperty("arrays")[1].GetProperty("modes")[0].GetString());
    }
}
