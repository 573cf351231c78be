using System.Text;
using CsCheck;

namespace Rowan.Tests.ToCsv;

/// <summary>The fast path against the plain reference, and against itself when the input is cut differently.</summary>
public sealed class ReferenceProperties
{
    private static readonly Gen<CsvOptions> Layouts = Gen.Select(
        Gen.OneOf(Gen.Const(ArrayMode.Auto), Gen.Enum<ArrayMode>()),
        Gen.Enum<ArrayMode>(),
        Gen.Enum<Parents>(),
        Gen.Enum<Siblings>(),
        Gen.Enum<Formulas>(),
        Gen.Int[0, 15],
        (all, one, parents, siblings, formulas, other) =>
            new CsvOptions
            {
                Arrays = all,
                ArraysByPath = new Dictionary<string, ArrayMode> { ["b"] = one },
                Parents = parents,
                Siblings = siblings,
                Formulas = formulas,
                Depth = other is 1 or 2 ? other : null,
                Delimiter =
                    other == 3 ? ";"
                    : other == 4 ? "→"
                    : ",",
                QuoteAll = other == 5,
                Eol = other == 6 ? "\r\n" : "\n",
            }
    );

    private static readonly Gen<CsvOptions> Readings = Gen.Select(
        Layouts,
        Gen.OneOf("", "", "", "a", "a.b", "*", "a.*", "*.c"),
        Gen.Int[0, 9],
        (layout, records, other) =>
            layout with
            {
                Records = records == "" ? null : records,
                Strict = other == 0,
                Exclude = other == 1 ? ["a", "*.b"] : [],
                Columns = other == 2 ? ["c", "a.a", "d.*"] : [],
                MaxDepth = other == 3 ? 4 : 1000,
                Unwrap = other == 4 ? Unwrap.Mongo : Unwrap.None,
                Encoding = Encoding.UTF8,
            }
    );

    private static readonly Gen<Cut> Cuts = Gen.Select(
        Gen.OneOf(Gen.Int[1, 9], Gen.Int[10, 300]),
        Gen.Int[1, 4],
        Gen.OneOf(1, 7, 4096),
        Gen.Bool,
        (chunk, threads, read, canRewind) => new Cut(chunk, threads, read, canRewind)
    );

    [Fact]
    public void The_engine_agrees_with_the_plain_reference() =>
        Gen.Select(JsonGen.Document, Layouts)
            .Check(
                example =>
                    Assert.Equal(
                        PlainReference.ToCsv(example.Item1, example.Item2),
                        JsonCsv.ToCsv(example.Item1, example.Item2)
                    ),
                count: 2000
            );

    [Fact]
    public void Chunks_threads_and_reads_change_nothing() =>
        Gen.Select(JsonGen.Document.Select(text => Encoding.UTF8.GetBytes(text)), Readings, Cuts)
            .Check(AssertSameWhenCut, count: 500);

    [Fact]
    public void Chunks_threads_and_reads_change_no_error() =>
        Gen.Select(JsonGen.Damaged(JsonGen.Document), Readings, Cuts).Check(AssertSameWhenCut, count: 800);

    [Fact]
    public void Comments_and_trailing_commas_change_no_cell() =>
        Gen.Select(JsonGen.Record.Array[1, 6], Gen.OneOf("/* \" ] */", "// \" { \n", "/**/", "/* é\n*/"), Cuts)
            .Check(example =>
            {
                var (records, comment, cut) = example;
                string lenient =
                    $"{comment}[{comment}{string.Concat(records.Select(record => $"{record[..^1]}{comment}}}{comment},"))}{comment}]{comment}";
                var output = new MemoryStream();
                JsonCsv.ToCsv(
                    new TrickleStream(Encoding.UTF8.GetBytes(lenient), cut.ReadSize),
                    output,
                    new CsvOptions { ChunkSize = cut.ChunkSize, Threads = cut.Threads }
                );
                Assert.Equal(JsonCsv.ToCsv($"[{string.Join(',', records)}]"), JsonCsv.TextOf(output));
            });

    private static void AssertSameWhenCut((byte[] Json, CsvOptions Options, Cut Cut) example)
    {
        var (json, options, cut) = example;
        string whole = Calls.Observed(Calls.SourceOf(json), options with { Threads = 1 });
        string inPieces = Calls.Observed(
            new TrickleStream(json, cut.ReadSize),
            options with
            {
                ChunkSize = cut.ChunkSize,
                Threads = cut.Threads,
            },
            cut.CanRewind
        );
        Assert.True(
            whole == inPieces,
            $"{Encoding.UTF8.GetString(json)}\nwith records {options.Records} gave\n{whole}\nbut with {cut}\n{inPieces}"
        );
    }

    private sealed record Cut(int ChunkSize, int Threads, int ReadSize, bool CanRewind);
}
