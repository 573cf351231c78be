using System.Text.RegularExpressions;
using Rowan.Options;

namespace Rowan.Tests.Manual;

/// <summary>
/// Runs the samples in the README and docs/. A console block has commands after a dollar sign, each followed by its
/// output. A csharp block is a program, and a text block right after it is its output. An sh block cannot run in a
/// test.
/// </summary>
public sealed partial class ManualTests
{
    private const string RunFromSource = "dotnet run --project src/Rowan.Cli --";

    public static TheoryData<string> Pages =>
        [
            "README.md",
            "src/README.md",
            .. Directory
                .GetFiles(Path.Combine(Sandbox.Repository, "docs"), "*.md")
                .Select(path => $"docs/{Path.GetFileName(path)}")
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Samples_give_the_output_shown(string page)
    {
        using var sandbox = new Sandbox();
        Directory.CreateDirectory(sandbox.PathOf("samples"));
        foreach (string sample in Directory.GetFiles(Path.Combine(Sandbox.Repository, "samples")))
            File.Copy(sample, sandbox.PathOf($"samples/{Path.GetFileName(sample)}"));

        (string Language, string Text)[] blocks =
        [
            .. Blocks().Matches(Read(page)).Select(block => (block.Groups[1].Value, block.Groups[2].Value)),
            ("", ""),
        ];
        foreach (var (block, next) in blocks.Zip(blocks.Skip(1)))
        {
            if (block.Language == "csharp")
            {
                Outcome outcome = SampleProgram.Run(block.Text, sandbox);
                Assert.True(outcome.ExitCode == 0, $"{block.Text}\n{outcome.Error}");
                if (next.Language == "text")
                    AssertShown(block.Text, next.Text, outcome.Output);
            }

            foreach (Match step in Steps().Matches(block.Language == "console" ? block.Text : ""))
            {
                Outcome outcome = sandbox.Shell(step.Groups[1].Value.Replace(RunFromSource, "rowan"));
                AssertShown(
                    step.Groups[1].Value,
                    step.Groups[2].Value,
                    outcome.Output + (outcome.Output is [.., not '\n'] ? "\n" : "") + outcome.Error
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_somewhere(string page) =>
        Assert.All(Links().Matches(Blocks().Replace(Read(page), "")), link =>
        {
            string target =
                link.Groups[1].Value == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value);
            Assert.True(Path.Exists(Path.Combine(Sandbox.Repository, target)), link.Value);
            if (link.Groups[2].Success)
            {
                Assert.Contains(
                    link.Groups[2].Value,
                    Headings()
                        .Matches(Read(target))
                        .Select(heading =>
                            NotInAnchors().Replace(heading.Groups[1].Value.ToLowerInvariant(), "").Replace(' ', '-')
                        )
                );
            }
        });

    [Fact]
    public void The_packages_page_has_no_relative_link() => Assert.DoesNotMatch(Links(), Read("src/README.md"));

    [Fact]
    public void Every_flag_is_documented()
    {
        string manual = string.Concat(
            Directory.GetFiles(Path.Combine(Sandbox.Repository, "docs"), "*.md").Select(Read)
        );
        HashSet<string> documented = [.. OptionNames().Matches(manual).Select(name => name.Groups[1].Value)];
        IEnumerable<Flag> flags = [.. CsvFlags.All, .. ToJsonFlags.All];
        Assert.All(flags, flag => Assert.Contains(flag.Name, documented));
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(Sandbox.Repository, page));

    // A page cannot show a byte-order mark or a CR.
    private static void AssertShown(string sample, string shown, string actual)
    {
        actual = actual.Replace("\r\n", "\n").Replace("\uFEFF", "");
        Assert.True(shown.TrimEnd('\n') == actual.TrimEnd('\n'), $"{sample}\nshows\n{shown}\nbut gave\n{actual}");
    }

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Blocks();

    [GeneratedRegex(@"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Steps();

    [GeneratedRegex(@"\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)")]
    private static partial Regex Links();

    [GeneratedRegex("`--([a-z-]+)")]
    private static partial Regex OptionNames();

    [GeneratedRegex(@"^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Headings();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex NotInAnchors();
}
