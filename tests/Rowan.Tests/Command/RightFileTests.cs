using System.Diagnostics;

namespace Rowan.Tests.Command;

/// <summary>The command reads and writes the file that a name means, in the format that the name promises.</summary>
public sealed class RightFileTests : IDisposable
{
    private const string Json = """[{"a":1}]""";

    // link/.. is the folder real, and not the current one.
    private const string Links = "set -e; mkdir -p real/sub; ln -s real/sub link; ";

    private readonly Sandbox sandbox = new();

    public RightFileTests() => sandbox.Write("in.json", Json);

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("cp in.json in; rowan to-csv in -o link/../in; cmp in in.json; cat real/in")]
    [InlineData("mv in.json real; echo '[2]' > in.json; rowan link/../in.json")]
    [InlineData("mv in.json real/in; echo x > in; rowan link/../in")]
    [InlineData("rowan to-csv in.json --skip-bad link/../in.json; test -f real/in.json; test -s in.json")]
    [InlineData("rowan schema in.json > real/s; echo x > s; rowan to-csv in.json --schema link/../s")]
    [InlineData("echo a > real/t; echo b > t; rowan to-csv in.json --append -o link/../t; cat real/t")]
    [InlineData("rowan to-csv in.json --tables -o link/../t; cut -d, -f2 real/t/main.csv")]
    [InlineData("ln -s ../t real/sub/up; rowan to-csv in.json -o link/up; cat real/t")]
    [InlineData("ln -s link/../t far; rowan to-csv in.json -o far; cat real/t")]
    [InlineData("ln -s link/../t far; rowan to-csv in.json --append -o far; cat real/t")]
    public void Two_dots_after_a_link_lead_where_the_system_says(string script) =>
        Assert.Equal(new Outcome(0, "a\n1\n", ""), sandbox.Shell(Links + script));

    [Theory]
    [InlineData("rowan to-csv in.json -o link/o --skip-bad real/sub/o", "two outputs")]
    [InlineData("rowan to-csv in.json -o link/../../in.json", "same file")]
    [InlineData("rowan to-csv in.json -o missing/../in.json", "same file")]
    [InlineData("ln -s loop loop; rowan to-csv in.json -o loop", "symbolic links")]
    [InlineData("mkfifo fifo; rowan to-csv in.json --append -o fifo", "is a pipe")]
    public void A_name_that_cannot_be_written_is_refused(string script, string text)
    {
        Assert.Contains(text, sandbox.Shell(Links + script).Error);
        Assert.Equal(Json, sandbox.Read("in.json"));
    }

    [Fact]
    public void The_library_follows_two_dots_too()
    {
        sandbox.Shell(Links + "echo '[2]' > real/in.json");
        Source input = Source.FromFile(sandbox.PathOf("link/../in.json"));
        Assert.StartsWith("value\n2\n", Calls.Observed(input, CsvOptions.Default));
    }

    [Theory]
    [InlineData("in.json o.avro", "Avro")]
    [InlineData("to-csv in.json -o O.DB.gz", "SQLite")]
    [InlineData("to-csv in.json -o o.csv.zst.gz", "zstd")]
    [InlineData("to-csv in.json --append -o o.xls", "Excel")]
    [InlineData("to-csv in.json --tables -o o.zip", "zip")]
    [InlineData("to-csv in.json --skip-bad bad.bz2", "bzip2")]
    [InlineData("to-json in.json -o o.xlsx", "workbook")]
    [InlineData("schema in.json -o o.xml", "XML")]
    [InlineData("json2csv in.json -o o.xlsx", "workbook")]
    [InlineData("jsonexport in.json o.ods", "OpenDocument")]
    [InlineData("csv2json in.json -o o.json.xz", "xz")]
    public void An_ending_that_promises_another_format_is_refused(string line, string format)
    {
        Outcome outcome = sandbox.Run(line.Split(' '));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(format, outcome.Error);
        Assert.Equal(["in.json"], sandbox.Files);
    }

    [Fact]
    public void A_table_named_as_JSON_gets_a_note()
    {
        Outcome outcome = sandbox.Shell(Links + "rowan to-csv in.json -o link/../in.json; cat real/in.json");
        Assert.Equal(new Outcome(0, "a\n1\n", "note: link/../in.json gets CSV, though its name says JSON.\n"), outcome);
        Assert.Equal(Json, sandbox.Read("in.json"));
    }

    [Fact]
    public void A_compressed_workbook_is_one() =>
        Assert.Equal("PK", sandbox.Shell("rowan in.json o.xlsx.gz && gzip -dc o.xlsx.gz | head -c 2").Output);

    [Theory]
    [InlineData(null, "]", "a\n0\n1\n")]
    [InlineData("a\n9\n", "]", "a\n9\n0\n1\n")]
    [InlineData(null, "oops", "a\n1\n")]
    public void Appending_runs_take_turns(string? before, string firstEnd, string expected)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux");
        if (before is not null)
            sandbox.Write("t.csv", before);

        // More than a pipe holds, so that the write ends only once the run has its lock and reads.
        Process first = sandbox.Start("to-csv", "--append", "-o", "t.csv");
        first.StandardInput.Write("""[{"a":0}""" + new string(' ', 2 << 20));
        first.StandardInput.Flush();
        Process second = sandbox.Start("to-csv", "in.json", "--append", "-o", "t.csv");
        Assert.False(second.WaitForExit(TimeSpan.FromSeconds(1)));

        Sandbox.Finish(first, System.Text.Encoding.UTF8.GetBytes(firstEnd));
        Assert.Equal(new Outcome(0, "", ""), Sandbox.Finish(second, []));
        Assert.Equal(expected, sandbox.Read("t.csv"));
    }

    [Fact]
    public void A_failed_append_leaves_no_new_file()
    {
        Assert.Equal(1, sandbox.Pipe("[oops", "to-csv", "--append", "-o", "t.csv").ExitCode);
        Assert.Equal(["in.json"], sandbox.Files);
    }

    [Theory]
    [InlineData("HUP", 129)]
    [InlineData("INT", 130)]
    [InlineData("QUIT", 131)]
    [InlineData("TERM", 143)]
    public void A_signal_ends_the_first_process_of_a_container(string signal, int exitCode)
    {
        string[] container = ["unshare", "-rpf", "--mount-proc", "--kill-child"];
        Assert.SkipUnless(
            sandbox.Shell(string.Join(' ', container) + " true").ExitCode == 0,
            "needs a process namespace of its own"
        );
        Process outer = sandbox.Launch([.. container, "env", "--default-signal", .. Sandbox.Command, "-", "out.csv"]);
        outer.StandardInput.Write(new string(' ', 2 << 20));
        outer.StandardInput.Flush();

        sandbox.Shell($"kill -{signal} $(cat /proc/{outer.Id}/task/{outer.Id}/children)");
        if (!outer.WaitForExit(TimeSpan.FromSeconds(60)))
            outer.Kill();
        Assert.Equal(exitCode, Sandbox.Finish(outer, []).ExitCode);
        Assert.Equal(["in.json"], sandbox.Files);
    }
}
