using System.Text.Json;

namespace Rowan.Fuzz;

/// <summary>Tables in every dialect: the output is JSON, and does not depend on the chunks.</summary>
internal static class CsvTarget
{
    public static Target Target { get; } =
        new(
            Check,
            "id,u.n,t.0,t.1,o.k,o.l.n\n1,\"a \"\"q\"\"\r\n\",true,2.5,x,1\n1,,,,x,2\n",
            "sep=;\r\nTitle\r\n\r\na; b[c]; a\r\n1,5; \"[1]\"; 3;4\r\n;;\r\n",
            "a\\.b,.,t\n\"\"\"1\"\"\",{},null\n",
            "# c,\"\nid,o.a,\n,x,y\n1,\"a\\\",b\",\\N\n2,\"$1,250.5\",NA\n3,(2),1.004\n\nSource: us\n",
            "d\te\n13/01/2031 3:07 PM\t5 Apr 2031\n01/02/31\t\"1\n2031-04-05T23:30:00.5+09:00\t2\"\n"
        );

    private static void Check(byte[] input)
    {
        int variety = input.Sum(value => value);
        ToJsonOptions options = (variety % 13) switch
        {
            0 => new() { Lossless = true },
            1 => new()
            {
                Group = ["o", "o.l"],
                Split = ["t"],
                Pretty = true,
            },
            2 => new()
            {
                Brackets = true,
                Trim = true,
                Empty = EmptyCells.Omit,
            },
            3 => new() { Delimiter = "||", Quote = '´' },
            4 => new()
            {
                Escape = '\\',
                Null = [@"\N", "NA"],
                Comment = "#",
            },
            5 => new()
            {
                Quote = ToJsonOptions.NoQuote,
                NoHeader = true,
                SkipFooter = 2,
            },
            6 => new()
            {
                HeaderRows = 2,
                RowNames = true,
                Thousands = '.',
            },
            7 => new() { Types = ColumnType.Date, SkipBad = Stream.Null },
            8 => new()
            {
                Types = ColumnType.Number,
                Thousands = ',',
                SkipBad = Stream.Null,
                Wrap = "a.b",
            },
            9 => new()
            {
                Group = ["o"],
                GroupBy = ["id"],
                Key = "id",
                SkipFooter = 1,
            },
            10 or 11 => new() { Auto = true },
            _ => new(),
        };
        string ToJson(int chunkSize) =>
            Targets.Outcome(() =>
            {
                string json = JsonCsv.ToJson(
                    input,
                    out Report report,
                    options with
                    {
                        Threads = 1,
                        ChunkSize = chunkSize,
                    }
                );
                JsonDocument.Parse(json, new JsonDocumentOptions { MaxDepth = int.MaxValue }).Dispose();
                return (json, report);
            });

        // Of two faults in one file, which is met first can depend on the chunks, so only the refusal itself must
        // agree.
        string whole = ToJson(1 << 16),
            cut = ToJson(1 + (variety % 97));
        Targets.Require(whole == cut || (whole[0] == 'r' && cut[0] == 'r'), $"In one chunk: {whole}\nIn many: {cut}");
    }
}
