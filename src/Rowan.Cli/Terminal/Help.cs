using System.Text;
using Rowan.Cli.Parsing;
using Rowan.Options;

namespace Rowan.Cli.Terminal;

/// <summary>Lays out a command's help: usage, examples, and its flags under headings.</summary>
internal static class Help
{
    public static string NameOf(CommandSpec command) => $"rowan {command.Name}".TrimEnd();

    public static string UsageOf(CommandSpec command) => $"{NameOf(command)} {command.Usage}";

    public static string For(CommandSpec command, IReadOnlyList<CommandSpec> others)
    {
        var help = new StringBuilder($"{command.Summary}\n\nUsage: {UsageOf(command)}\n");
        AppendSection(help, "Commands", [.. others.Select(other => (other.Name, other.Summary))]);
        help.Append("\nExamples:\n");
        foreach (var (line, effect) in command.Examples)
            help.Append("  ").Append(line).Append("\n      ").Append(effect).Append('\n');

        Flag[] flags = [.. command.FlagsInHelp];
        int width = flags.Select(flag => Spelled(flag).Length).DefaultIfEmpty().Max();
        foreach (var group in flags.GroupBy(flag => flag.Group).OrderBy(group => group.Key))
        {
            AppendSection(
                help,
                group.Key.ToString(),
                [.. group.Select(flag => (Spelled(flag).PadRight(width), flag.Help))]
            );
        }

        if (command.MoreHelp is { } more)
            help.Append('\n').Append(more).Append('\n');

        return help.Append("\nExit codes: 0 done, 1 bad input or I/O, 2 bad usage. --version shows the version.\n")
            .ToString();
    }

    private static string Spelled(Flag flag) => (flag.Alias is { } alias ? $"{alias}, " : "") + "--" + flag.Usage;

    private static void AppendSection(StringBuilder help, string heading, (string Term, string Text)[] entries)
    {
        if (entries.Length == 0)
            return;
        int width = entries.Max(entry => entry.Term.Length) + 2;
        help.Append('\n').Append(heading).Append(":\n");
        foreach (var (term, text) in entries)
            help.Append("  ").Append(term.PadRight(width)).Append(text).Append('\n');
    }
}
