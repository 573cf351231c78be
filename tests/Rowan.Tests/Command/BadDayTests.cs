using System.Diagnostics;
using System.Runtime.Versioning;

namespace Rowan.Tests.Command;

/// <summary>A failure gives one line and the right exit code, and leaves the old output and no other file.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class BadDayTests : IDisposable
{
    private const string Old = "the old output\n";
    private const string Record = "{\"a\":\"0123456789012345678901234567890123456789\"}\n";

    private readonly Sandbox sandbox = new();

    public BadDayTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux");
        sandbox.Write("in.json", string.Concat(Enumerable.Repeat(Record, 120_000)));
        sandbox.Write("out.csv", Old);
    }

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("(cat in.json; echo '{oops') | rowan - out.csv", "line 120001, column 2")]
    [InlineData("gzip -c in.json | head -c 9000 | rowan to-csv -o out.csv", "gzip data is cut short")]
    [InlineData("rowan in.json no/folder/out.csv", "folder does not exist")]
    [InlineData("rowan in.json /proc/out.csv", "cannot write /proc/out.csv")]
    [InlineData("rowan to-csv in.json -o .", "is a folder")]
    [InlineData("rowan to-csv in.json nothing.json -o out.csv", "nothing.json: no such file")]
    [InlineData("rowan in.json /dev/full", "No space left")]
    [InlineData("rowan in.json > /dev/full", "No space left")]
    [InlineData(
        "ulimit -f 1000; DOTNET_EnableWriteXorExecute=0 rowan in.json out.csv",
        "larger than the system allows"
    )]
    [InlineData("cat in.json 2> /dev/null | TMPDIR=/no/folder rowan - out.csv", "TMPDIR")]
    public void Fails_cleanly(string script, string text) => AssertFailedCleanly(sandbox.Shell(script), 1, text);

    [Fact]
    public void A_disk_that_fills_midway_keeps_the_old_output()
    {
        const string Mount = "mkdir disk; unshare -rm bash -c 'mount -t tmpfs -o size=1m none disk";
        Assert.SkipUnless(
            sandbox.Shell(Mount + "'; status=$?; rmdir disk; exit $status").ExitCode == 0,
            "needs a mount namespace of its own"
        );
        Outcome outcome = sandbox.Shell(
            Mount
                + "; cp out.csv disk; rowan in.json disk/out.csv; status=$?; "
                + "ls -A disk; cat disk/out.csv; exit $status'"
        );
        AssertFailedCleanly(outcome, 1, "cannot write disk/out.csv: No space left");
        Assert.Equal("out.csv\n" + Old, outcome.Output);
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    public void A_signal_leaves_no_file_and_the_spool_is_private(string signal, int exitCode)
    {
        // A shell that starts the tests in the background leaves SIGINT ignored, which children inherit.
        using Process process = sandbox.Launch([
            "env",
            "--default-signal",
            .. Sandbox.Command,
            "to-csv",
            "-o",
            "out.csv",
        ]);
        process.StandardInput.BaseStream.Write(File.ReadAllBytes(sandbox.PathOf("in.json")));
        process.StandardInput.BaseStream.Flush();
        Assert.Contains(sandbox.Files, name => name.StartsWith(".rowan-", StringComparison.Ordinal));
        Assert.Equal("600\n", sandbox.Shell($"stat -Lc %a $(find /proc/{process.Id}/fd -lname '*.spool*')").Output);

        sandbox.Shell($"kill -{signal} {process.Id}");
        Assert.True(process.WaitForExit(TimeSpan.FromSeconds(60)));
        AssertFailedCleanly(new Outcome(process.ExitCode, "", process.StandardError.ReadToEnd()), exitCode, "rowan: ");
    }

    [Theory]
    [InlineData("rowan in.json | head -1; echo ${PIPESTATUS[0]}")]
    [InlineData("mkfifo fifo; head -1 fifo & rowan in.json fifo; status=$?; wait; echo $status")]
    [InlineData(
        "rowan schema in.json -o s; yes '{\"a\":1}' 2> /dev/null | rowan to-csv --schema s | head -1; "
            + "echo ${PIPESTATUS[1]}"
    )]
    public void A_closed_pipe_ends_the_run_quietly(string script) =>
        Assert.Equal(new Outcome(0, "a\n0\n", ""), sandbox.Shell(script));

    [Theory]
    [InlineData("mkfifo fifo; cat fifo & echo '{\"a\":1}' | rowan - fifo; wait; test -p fifo")]
    [InlineData("echo '{\"a\":1}' | rowan - /dev/stdout")]
    [InlineData("rowan to-csv <(echo '{\"a\":1}') -o >(cat); wait $!")]
    [InlineData(
        "mkdir real; ln -s real/new.csv link.csv; echo '{\"a\":1}' | rowan - link.csv; "
            + "test -L link.csv && cat real/new.csv"
    )]
    [InlineData("(printf a; echo; echo '[1]' | rowan - /dev/stdout --no-header) > both; cat both")]
    public void Output_goes_where_it_is_sent(string script) =>
        Assert.Equal(new Outcome(0, "a\n1\n", ""), sandbox.Shell(script));

    [Theory]
    [InlineData("600")]
    [InlineData("666")]
    public void A_replaced_file_keeps_its_permissions(string mode) =>
        Assert.Equal(
            $"{mode}\na\n",
            sandbox.Shell($"chmod {mode} out.csv; rowan in.json out.csv; stat -c %a out.csv; head -1 out.csv").Output
        );

    private void AssertFailedCleanly(Outcome outcome, int exitCode, string text)
    {
        Assert.Contains(text, Assert.Single(outcome.Error.TrimEnd().Split('\n')));
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Equal(["in.json", "out.csv"], sandbox.Files);
        Assert.Equal(Old, sandbox.Read("out.csv"));
    }
}
