using System.Text;
using System.Text.Json;
using CsCheck;
using static Rowan.Tests.Support.Calls;

namespace Rowan.Tests.Reading;

public sealed class RepairTests
{
    [Theory]
    [InlineData("""['it\'s "so"', "it\'s", u'\xa0\U0001f600\\x']""", """["it's \"so\"","it's","\u00a0😀\\x"]""")]
    [InlineData("[True, False, None, undefined, nan, -inf, 'None']", """[true,false,null,null,NaN,-Infinity,"None"]""")]
    [InlineData("{$a_1: 1, größe\n: 2, 3: 4, None: 5}", """{"$a_1":1,"größe":2,"3":4,"None":5}""")]
    [InlineData("{/* it's */ a: 1, // b's\n b: '//'}", """{"a":1,"b":"//"}""")]
    [InlineData("""[ObjectId( "0a" ), new Date('2031'), BinData(0, "AA==")]""", """["0a","2031","AA=="]""")]
    [InlineData("[Binary.createFromBase64('AA==', 0), new Date(5)]", """["AA==",5]""")]
    [InlineData("""[NumberLong("90071992547409930"), NumberInt(-1), Decimal('1.50')]""", "[90071992547409930,-1,1.50]")]
    [InlineData("""[Binary(Buffer.from("0aff", "hex"), 0), Code('f()')]""", """["0aff","f()"]""")]
    [InlineData("[Timestamp(1, 2), Timestamp({ t: 3, i: 4 })]", """[{"t":1,"i":2},{"t":3,"i":4}]""")]
    public void Loose_syntax_reads_as_its_JSON(string loose, string json)
    {
        string Cell(string value, params string[] flags) => CsvOf($"{{\"v\":{value}}}", flags);
        Assert.Equal(Cell(json), Cell(loose, "--repair"));
        Advice advice = Assert.Single(ErrorOf(loose).Advice);
        Assert.True(advice.IsSure);
        Assert.Equal(["--repair"], advice.Arguments);
        Assert.Equal(
            Observed(SourceOf(loose), Flagged("--repair")),
            Observed(new TrickleStream(Encoding.UTF8.GetBytes(loose)), Flagged("--repair") with { ChunkSize = 1 })
        );
    }

    [Theory]
    [InlineData("[new Date(2031, 1, 2)]")]
    [InlineData("[1, ObjectId()]")]
    [InlineData("[ISODate('a', 'b')]")]
    [InlineData("[NumberLong('1,2')]")]
    [InlineData("[Truely]")]
    [InlineData("{“a”: 1}")]
    [InlineData("{'a': 'b\n'}")]
    [InlineData("{'a': exit(1)}")]
    public void Anything_else_stays_an_error(string text) => Assert.Empty(ErrorOf(text, "--repair").Advice);

    [Fact]
    public void The_note_counts_and_errors_keep_their_place()
    {
        Assert.Contains("3 repairs", NotesOf("{'a': None, b: 1}", "--repair"));
        RowanException error = ErrorOf("[\n'a', undefined, ObjectId('b'), NumberLong(1), x]", "--repair");
        Assert.Equal((2, 47), (error.Line, error.Column));
    }

    [Fact]
    public void JSON_needs_no_repair() =>
        JsonGen.Document.Check(json =>
            Assert.Equal(Observed(SourceOf(json), CsvOptions.Default), Observed(SourceOf(json), Flagged("--repair")))
        );

    [Fact]
    public void Any_record_spelled_loosely_gives_the_same_rows() =>
        Gen.Select(JsonGen.Record.Array[1, 5], Gen.Int[1, 70])
            .Check(sample =>
            {
                var (records, size) = sample;
                string loose = string.Join('\n', records.Select(Loosen));
                var options = new CsvOptions
                {
                    Repair = true,
                    ChunkSize = size,
                    Threads = 2,
                    Lossless = true,
                };
                Assert.Equal(CsvOf(string.Join('\n', records), "--lossless"), JsonCsv.ToCsv(loose, options));
            });

    [Fact]
    public void Broken_lines_are_set_aside_as_they_were_written()
    {
        var rejects = new MemoryStream();
        var options = new CsvOptions { Repair = true, SkipBad = rejects };
        Assert.Equal("a\n1\n2\n", JsonCsv.ToCsv("{'a': 1}\n{'a': None, 'b\n{a: 2}\n", out Report report, options));
        Assert.Equal("{'a': None, 'b\n", JsonCsv.TextOf(rejects));
        Assert.Contains(report.Notes, note => note.Message.Contains("2 repairs"));
    }

    /// <summary>Respells JSON token by token, with the platform's reader to find them.</summary>
    private static string Loosen(string json)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(json);
        var reader = new Utf8JsonReader(bytes);
        var loose = new StringBuilder();
        int copied = 0;
        while (reader.Read())
        {
            string text = Encoding.UTF8.GetString(reader.ValueSpan);
            bool isQuoted = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName;
            int start = (int)reader.TokenStartIndex;
            loose.Append(Encoding.UTF8.GetString(bytes, copied, start - copied));
            copied = start + reader.ValueSpan.Length + (isQuoted ? 2 : 0);
            string single = $"'{text.Replace("'", "\\'")}'";
            loose.Append(
                reader.TokenType switch
                {
                    JsonTokenType.PropertyName when text != "" && text.All(char.IsLetterOrDigit) => text,
                    JsonTokenType.String when start % 3 == 0 => $"ObjectId({single})",
                    JsonTokenType.String or JsonTokenType.PropertyName => single,
                    JsonTokenType.Number when start % 2 == 0 => $"NumberDecimal(\"{text}\")",
                    JsonTokenType.True => "True",
                    JsonTokenType.False => "False",
                    JsonTokenType.Null => start % 2 == 0 ? "None" : "undefined",
                    _ => text,
                }
            );
        }

        return loose.ToString();
    }
}
