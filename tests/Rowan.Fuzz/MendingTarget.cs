using System.Text;

namespace Rowan.Fuzz;

/// <summary>
/// Wrappers, <c>--repair</c> and <c>--line-prefix</c>: the outcome does not depend on the chunks, and what can be read
/// without repair is the same with it.
/// </summary>
internal static class MendingTarget
{
    public static Target Target { get; } =
        new(
            Check,
            """[{'a': 'it\'s "\xa0"', b: None, 3: [True, undefined, u'\U0001f600']}] // it's""",
            """{_id: ObjectId("0a"), n: NumberLong('1'), t: Timestamp({ t: 1, i: 2 }), b: BinData(0, 'AA==')}""",
            "/**/ typeof cb === 'function' && cb([{\"a\":\");\"}]);\n",
            "```js\nconst a: T = [{\"a\":1}] as const;\nexport default a;\n```\n",
            ")]}',\n{\"a\":1},\n[2],3,",
            "\u001E{\"a\":1}\n\u001E2\n",
            "web \"1\" | {\"_prefix\":1,\"o\":{}}\r\nup\n {}\n[db]\t{'\\u005fprefix_': 2}"
        );

    private static void Check(byte[] input)
    {
        int variety = input.Sum(value => value);
        var options = new CsvOptions
        {
            LinePrefix = variety % 3 == 0,
            SkipBad = variety % 5 == 0 ? Stream.Null : null,
            Encoding = Encoding.UTF8,
            Threads = 1,
        };
        string? plain = Convert(input, options);
        string? repaired = Convert(input, options with { Repair = true });
        int size = 1 + (variety % 31);
        Targets.Require(plain == Convert(input, options with { ChunkSize = size }), "The chunks matter.");
        Targets.Require(
            repaired == Convert(input, options with { Repair = true, ChunkSize = size }),
            "The chunks matter under --repair."
        );
        Targets.Require(plain is null || options.SkipBad is not null || plain == repaired, "--repair changed JSON.");
    }

    // Of two faults, such as a bad value and a call that is never closed, either may be met first.
    private static string? Convert(byte[] input, CsvOptions options)
    {
        try
        {
            string csv = JsonCsv.ToCsv(input, out Report report, options);
            return $"{csv}\n{string.Join('\n', report.Notes)}";
        }
        catch (RowanException)
        {
            return null;
        }
    }
}
