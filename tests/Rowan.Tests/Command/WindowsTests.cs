using Rowan.Cli.Files;

namespace Rowan.Tests.Command;

/// <summary>What the command does on Windows alone. The code for wildcards runs anywhere.</summary>
public sealed class WindowsTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public WindowsTests()
    {
        Directory.CreateDirectory(sandbox.PathOf("day-1"));
        Directory.CreateDirectory(sandbox.PathOf("day-2"));
        foreach (string name in new[] { "p-2.json", "p-1.json", "p-1.jsonl", ".p.json", "day-2/a.json" })
            sandbox.Write(name, "[1]");
    }

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("*.json", "p-1.json p-2.json")]
    [InlineData("P-?.JSON", "p-1.json p-2.json")]
    [InlineData(".*.json", ".p.json")]
    [InlineData("*/a.json", "day-2/a.json")]
    [InlineData("day-*/*.json", "day-2/a.json")]
    [InlineData("none-*.json", "none-*.json")]
    [InlineData("none/*.json", "none/*.json")]
    public void A_pattern_gives_its_files_in_order(string pattern, string expected) =>
        Assert.Equal(
            expected.Split(' ').Select(name => Path.GetFullPath(sandbox.PathOf(name))),
            Wildcards.Expand([sandbox.PathOf(pattern)], areAllInputs: true).Select(path => Path.GetFullPath(path))
        );

    [Fact]
    public void A_match_never_becomes_the_output()
    {
        string many = sandbox.PathOf("p-*.json");
        Assert.Contains(
            "matches 2 files",
            Assert.Throws<ArgumentException>(() => Wildcards.Expand([many], areAllInputs: false)).Message
        );
        Assert.Equal(
            [sandbox.PathOf("p-2.json"), many],
            Wildcards.Expand([sandbox.PathOf("*2.json"), many], areAllInputs: false)
        );
    }

    [Theory]
    [InlineData("p-1.json NUL", 0, "")]
    [InlineData("to-csv p-*.json", 0, "value\n1\n1\n")]
    [InlineData("p-1.json what?.csv", 1, "a name on Windows cannot hold")]
    [InlineData("p-1.json 12:30.csv", 1, "a name on Windows cannot hold")]
    [InlineData("to-csv p-1.json -o new.csv --skip-bad NEW.CSV", 2, "two outputs")]
    public void Names_are_read_as_Windows_does(string line, int exitCode, string text)
    {
        Assert.SkipUnless(OperatingSystem.IsWindows(), "needs Windows");
        Outcome outcome = sandbox.Run(line.Split(' '));
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(text, outcome.Output + outcome.Error);
    }
}
