using System.IO.Compression;
using System.Text.Json;

namespace Rowan.Tests.Command;

public sealed class BasicCommandTests : IDisposable
{
    private const string Json = """[{"a":1},{"b":{"c":2}}]""";
    private const string Csv = "a,b.c\n1,\n,2\n";

    private readonly Sandbox sandbox = new();

    public BasicCommandTests() => sandbox.Write("in.json", Json);

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Converts_a_pipe_to_standard_output() => Assert.Equal(new Outcome(0, Csv, ""), sandbox.Pipe(Json));

    [Fact]
    public void The_ending_picks_tabs_and_compression()
    {
        Assert.Equal(new Outcome(0, "", ""), sandbox.Run("in.json", "out.tsv.gz"));
        using var reader = new StreamReader(
            new GZipStream(File.OpenRead(sandbox.PathOf("out.tsv.gz")), CompressionMode.Decompress)
        );
        Assert.Equal(Csv.Replace(',', '\t'), reader.ReadToEnd());
    }

    [Theory]
    [InlineData("to-csv in.json --colums a", "Did you mean --columns?")]
    [InlineData("inspcet in.json", "Did you mean rowan inspect?")]
    [InlineData("to-csv in.json --records", "--records")]
    [InlineData("in.json a.csv b.csv", "too many files")]
    [InlineData("to-csv in.json -o ./in.json", "same file")]
    [InlineData("to-csv in.json -o out.csv --skip-bad in.json", "same file")]
    [InlineData("to-csv in.json -o out.csv --skip-bad out.csv", "two outputs")]
    public void Bad_usage_exits_with_2_and_touches_nothing(string line, string text)
    {
        Outcome outcome = sandbox.Run(line.Split(' '));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(text, outcome.Error);
        Assert.Equal(["in.json"], sandbox.Files);
        Assert.Equal(Json, sandbox.Read("in.json"));
    }

    [Theory]
    [InlineData("ln in.json link; rowan to-csv in.json -o link")]
    [InlineData("ln -s in.json link; rowan to-csv -o link < in.json")]
    [InlineData("rowan to-csv in.json >> in.json")]
    public void The_input_is_known_under_any_name(string script)
    {
        Assert.Equal(2, sandbox.Shell(script).ExitCode);
        Assert.Equal(Json, sandbox.Read("in.json"));
    }

    [Fact]
    public void An_empty_table_is_still_valid_gzip() =>
        Assert.Equal(new Outcome(0, "", ""), sandbox.Shell("echo '[]' | rowan - out.csv.gz && gzip -dc out.csv.gz"));

    [Fact]
    public void Values_and_file_names_stay_text()
    {
        sandbox.Write("-odd.json", """{"a":null,"b":true,"c":[1,2]}""");
        sandbox.Write("true", Json);
        Assert.Equal(
            "a,b,c\n@in.json,-x,1--trim2\n",
            sandbox.Run("to-csv", "--null", "@in.json", "--true", "-x", "--join=--trim", "--", "-odd.json").Output
        );
        Assert.Equal("a,b.c\n1,\n,2\n", sandbox.Run("to-csv", "--null", "", "--missing=", "true").Output);
    }

    [Fact]
    public void Notes_go_to_standard_error_unless_quiet()
    {
        Assert.StartsWith("note: ", sandbox.Pipe("""["=1"]""").Error);
        Assert.Equal("", sandbox.Pipe("""["=1"]""", "--quiet").Error);
    }

    [Fact]
    public void Broken_lines_land_in_their_file()
    {
        Assert.Contains(
            "1 broken line to bad.txt",
            sandbox.Pipe("{\"a\":1}\n{oops\n", "to-csv", "--skip-bad", "bad.txt").Error
        );
        Assert.Equal("{oops\n", sandbox.Read("bad.txt"));
    }

    [Fact]
    public void Control_characters_from_the_data_are_spelled_out()
    {
        const string Hostile = """{"\u001b[2Jk":"=\u001b]0;x\u0007\u009b[red]","\u001b[2Jk":"=\u001b\u009b[red]"}""";
        foreach (
            Outcome outcome in new[]
            {
                sandbox.Pipe(Hostile, "inspect"),
                sandbox.Pipe(Hostile, "inspect", "--json"),
                sandbox.Pipe(Hostile, "--records", "\u001b"),
            }
        )
        {
            Assert.Contains(@"\u001b", outcome.Output + outcome.Error, StringComparison.OrdinalIgnoreCase);
            Assert.DoesNotContain(outcome.Output + outcome.Error, character =>
                char.IsControl(character) && character != '\n'
            );
        }
    }

    [Fact]
    public void Inspect_fits_the_width_and_gives_data()
    {
        string wide = JsonSerializer.Serialize(
            Enumerable
                .Range(0, 30)
                .ToDictionary(number => $"column {number}", _ => "抹茶 and a rather long text in every cell")
        );
        sandbox.Environment["COLUMNS"] = "60";
        string[] lines = sandbox.Pipe($"[{wide}]", "inspect").Output.Split('\n');
        Assert.Equal("1 record, 1 row, 30 columns", lines[0]);
        Assert.All(lines, line => Assert.InRange(line.Length + line.Count("抹茶".Contains), 0, 60));
        Assert.Equal(
            2,
            JsonElement.Parse(sandbox.Run("inspect", "in.json", "--json").Output).GetProperty("rows").GetInt32()
        );
    }

    [Fact]
    public void Help_is_grouped_and_has_examples()
    {
        string help = sandbox.Run("to-csv", "--help").Output;
        Assert.All(new[] { "Examples:", "Arrays:", "Limits:", "--siblings MODE" }, text => Assert.Contains(text, help));
    }

    [Fact]
    public void Schemas_are_made_merged_and_used() =>
        Assert.Equal(
            new Outcome(0, "a,b.c,z\n,,9\n", ""),
            sandbox.Shell(
                """
                rowan schema in.json -o 1; echo '{"z":1}' | rowan schema > 2
                rowan schema --merge 1 2 -o both.gz; echo '{"z":9}' | rowan to-csv --schema both.gz
                """
            )
        );

    [Fact]
    public void Only_a_culture_needs_ICU()
    {
        Assert.Equal("value\n\"1,5\"\n", sandbox.Pipe("[1.5]", "--culture", "de-DE").Output);
        sandbox.Environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";
        Assert.Contains("ICU", sandbox.Pipe("[1.5]", "--culture", "de-DE").Error);
        Assert.Equal(Csv, sandbox.Run("in.json").Output);
    }

    [Fact]
    public void At_a_terminal_an_early_note_is_said_once()
    {
        Assert.SkipUnless(File.Exists("/usr/bin/script"), "needs script(1) for a terminal");
        sandbox.Environment["TERM"] = "xterm";
        var swelling = new { parent = new string('x', 100_000), rows = Enumerable.Repeat(new { n = 1 }, 300) };
        sandbox.Write("in.json", JsonSerializer.Serialize(new[] { swelling }));
        string note = sandbox.Run("in.json", "/dev/null").Error.TrimEnd()["note: ".Length..];
        Assert.Contains("parent", note);
        string screen = sandbox.Shell("script -qec 'rowan in.json /dev/null' /dev/null").Output;
        Assert.Equal(2, screen.Split(note).Length);
    }

    [Fact]
    public void At_a_terminal_it_sums_up_and_never_waits()
    {
        Assert.SkipUnless(File.Exists("/usr/bin/script"), "needs script(1) for a terminal");
        sandbox.Environment["TERM"] = "xterm";
        Assert.Contains("Usage: rowan", sandbox.Shell("script -qec rowan /dev/null").Output);
        Assert.Matches(@"\x1b\[[0-9;]+mdone:", sandbox.Shell("script -qec 'rowan in.json out.csv' /dev/null").Output);
        Assert.Contains(
            "done: 2 records, 2 rows, 2 columns",
            sandbox.Shell("NO_COLOR=1 script -qec 'rowan in.json out.csv' /dev/null").Output
        );
    }
}
