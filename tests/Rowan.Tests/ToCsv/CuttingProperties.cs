using System.Text;
using CsCheck;

namespace Rowan.Tests.ToCsv;

/// <summary>Under every reading option, how the input is cut changes no output, note, rejected line or error.</summary>
public sealed class CuttingProperties
{
    private const int FewColumns = 4;

    private static readonly Gen<string> Gap = Gen.Frequency(
        (12, Gen.Const("")),
        (1, Gen.OneOf(" ", "\r", "\t\t\t\t\t\t\t\t\t\t\t\t", "/* é\"{ */", "/*\n{\"a\":0}\n*/", "// ]\n"))
    );

    private static readonly Gen<CsvOptions> Readings = Gen.Select(
        Gen.OneOf("", "", "", "a", "a.b", "*", "a.*", "*.b"),
        Gen.Int[0, 7],
        (records, other) =>
            new CsvOptions
            {
                Records = records == "" ? null : records,
                Strict = other == 0,
                SkipBad = other is 1 or 2 or 3 ? Stream.Null : null,
                MaxColumns = other == 4 ? FewColumns : 1000,
                SameKeys = other == 5,
                Encoding = Encoding.UTF8,
            }
    );

    [Theory]
    [InlineData(Unwrap.None, "c")]
    [InlineData(Unwrap.Mongo, @"$oid $date $numberLong $binary $type \u0024numberInt $timestamp")]
    [InlineData(Unwrap.DynamoDb, @"Item M L S N NS \u004d")]
    [InlineData(Unwrap.GraphQL, @"edges nodes node node cursor pageInfo \u006eodes")]
    public void Chunks_threads_and_reads_change_nothing(Unwrap unwrap, string keys)
    {
        Gen<string> texts = Documents(Gen.OneOf($"{keys} a a b".Split(' ')));
        Gen<byte[]> inputs = Gen.OneOf(texts.Select(text => Encoding.UTF8.GetBytes(text)), JsonGen.Damaged(texts));
        Gen.Select(inputs, Readings, Gen.OneOf(Gen.Int[1, 9], Gen.Int[10, 120]), Gen.Int[1, 3], Gen.Bool)
            .Check(
                example =>
                {
                    var (json, reading, chunkSize, threads, canRewind) = example;
                    CsvOptions options = reading with { Unwrap = unwrap, Threads = 1 };
                    string whole = Observe(Calls.SourceOf(json), options, canRewind: true);
                    CsvOptions cut = options with { ChunkSize = chunkSize, Threads = threads };
                    string inPieces = Observe(new TrickleStream(json, 7), cut, canRewind);
                    Assert.True(
                        whole == inPieces,
                        $"{Encoding.UTF8.GetString(json)}\nwith records {options.Records} gave\n{whole}\n"
                            + $"but in chunks of {chunkSize}\n{inPieces}"
                    );
                },
                count: 400
            );
    }

    private static string Observe(Source input, CsvOptions options, bool canRewind)
    {
        // A huge record with too many columns is refused from its start, before a fault further on in it shows.
        if (options.MaxColumns == FewColumns)
            return Calls.Observed(input, options, canRewind).Contains(" records, ") ? "fits" : "fails";
        if (options.SkipBad is null)
            return Calls.Observed(input, options, canRewind);
        var rejects = new MemoryStream();
        string observed = Calls.Observed(input, options with { SkipBad = rejects }, canRewind);

        // A run that fails has read ahead by any amount.
        return observed.Contains(" records, ") ? observed + JsonCsv.TextOf(rejects) : observed;
    }

    private static Gen<string> Documents(Gen<string> key) =>
        Gen.Select(
            Value(key, 4).Array[0, 6],
            Gen.OneOf("\n", "\n", "\r\n", "\r", ",", ",\n"),
            Gap,
            (values, between, gap) =>
                between[0] == ',' ? $"{gap}[{string.Join(between, values)}]{gap}" : gap + string.Join(between, values)
        );

    private static Gen<string> Value(Gen<string> key, int depth)
    {
        Gen<string> scalar = Gen.OneOf("1", "\"2\"", "\"+.5\"", "\"x{\"", "null", "true");
        if (depth == 0)
            return scalar;
        Gen<string> inner = Gen.Select(Gap, Value(key, depth - 1), Gap, (before, value, after) =>
            before + value + after
        );
        Gen<string> member = Gen.Select(key, Gap, inner, (name, gap, value) => $"\"{name}\"{gap}:{value}");
        return Gen.Frequency(
            (2, scalar),
            (3, member.Select(only => $"{{{only}}}")),
            (2, member.Array[0, 3].Select(members => $"{{{string.Join(',', members)}}}")),
            (2, inner.Array[0, 3].Select(items => $"[{string.Join(',', items)}]"))
        );
    }
}
