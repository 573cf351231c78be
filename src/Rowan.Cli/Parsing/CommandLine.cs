using System.CommandLine;
using System.CommandLine.Parsing;
using System.Reflection;
using Rowan.Cli.Files;
using Rowan.Cli.Terminal;
using Rowan.Options;
using Rowan.Text;

namespace Rowan.Cli.Parsing;

/// <summary>Picks the command, parses its arguments with System.CommandLine, and runs it.</summary>
internal static class CommandLine
{
    public static CommandFlag HelpFlag { get; } = new(FlagGroup.Output, "help", "Show this help") { Alias = "-h" };

    private static CommandFlag VersionFlag { get; } =
        new(FlagGroup.Output, "version", "Show the version") { Alias = "-V" };

    public static void Run(string[] args, CommandSpec unnamed, IReadOnlyList<CommandSpec> named)
    {
        CommandSpec command = named.FirstOrDefault(candidate => args.Length > 0 && candidate.Name == args[0])
            ?? unnamed;
        Arguments arguments = Parse(command == unnamed ? args : args[1..], command);

        // With nothing to read but a keyboard, waiting would look like a hang.
        if (arguments.Has(HelpFlag) || (args.Length == (command == unnamed ? 0 : 1) && !Console.IsInputRedirected))
        {
            StandardStreams.Print(Help.For(command, command == unnamed ? named : []));
        }
        else if (arguments.Has(VersionFlag))
        {
            StandardStreams.Print(
                typeof(JsonCsv)
                    .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
                    .InformationalVersion.Split('+')[0] + "\n"
            );
        }
        else
        {
            if (
                command == unnamed
                && arguments.Files is [var word, ..]
                && !Path.Exists(word)
                && Spelling.Nearest(word, named.Select(other => other.Name)) is { } meant
            )
            {
                throw new ArgumentException(
                    $"there is no command or file {Wording.Quote(word)}. Did you mean rowan {meant}?"
                );
            }

            if (arguments.Files.Count > command.MostFiles)
            {
                throw new ArgumentException(
                    $"too many files, from {Wording.Quote(arguments.Files[command.MostFiles])} on. The usage is: {Help.UsageOf(command)}"
                );
            }

            command.Run(arguments);
        }
    }

    private static Arguments Parse(string[] args, CommandSpec spec)
    {
        var files = new Argument<string[]>("files") { Arity = ArgumentArity.ZeroOrMore };

        // The parser drops a first argument that equals the command's name, so this name is one that no file has.
        var command = new Command("\0") { files };
        Flag[] flags = [.. spec.Flags.Append(HelpFlag).Append(VersionFlag).DistinctBy(flag => flag.Name)];
        Option[] options = [.. flags.Select(OptionFor)];
        foreach (Option option in options)
            command.Options.Add(option);

        // The parser reads --null= as --null, and would take the next word for its value.
        args =
        [
            .. args.SelectMany(word =>
                flags.Any(flag => !flag.IsSwitch && word == $"--{flag.Name}=") ? [word[..^1], ""] : new[] { word }
            ),
        ];

        // No response files: users' text stays text, even if it starts with @.
        ParseResult result = command.Parse(
            args,
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = true }
        );
        HashSet<Token> afterDashes = new(
            result.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash),
            ReferenceEqualityComparer.Instance
        );
        IReadOnlyList<Token> words = result.GetResult(files)?.Tokens ?? [];
        if (words.FirstOrDefault(token => token.Value is ['-', _, ..] && !afterDashes.Contains(token)) is { } unknown)
            throw UnknownOption(unknown.Value.Split('=')[0], spec, flags);
        if (result.Errors.Count > 0)
            throw new ArgumentException(result.Errors[0].Message);

        var given = new List<(string, string)>();
        foreach (var (flag, option) in flags.Zip(options))
        {
            if (result.GetResult(option) is not { Implicit: false } found)
                continue;
            if (!flag.IsSwitch && found.Tokens.Count < found.IdentifierTokenCount)
                throw new ArgumentException($"--{flag.Name} needs a value: --{flag.Usage}.");
            if (found.Tokens.Count == 0)
                given.Add((flag.Name, "true"));
            given.AddRange(
                found.Tokens.Skip(flag.Repeats ? 0 : found.Tokens.Count - 1).Select(token => (flag.Name, token.Value))
            );
        }

        return new Arguments([.. words.Select(token => token.Value)], given);
    }

    private static Option OptionFor(Flag flag)
    {
        string[] aliases = flag.Alias is { } alias ? [alias] : [];
        return flag.IsSwitch
            ? new Option<bool>("--" + flag.Name, aliases)
            : new Option<string[]>("--" + flag.Name, aliases) { Arity = ArgumentArity.ZeroOrMore };
    }

    private static ArgumentException UnknownOption(string typed, CommandSpec spec, Flag[] flags)
    {
        string advice = Spelling.Nearest(typed.TrimStart('-'), flags.Select(flag => flag.Name)) is { } meant
            ? $"Did you mean --{meant}?"
            : $"See {Help.NameOf(spec)} --help.";
        return new ArgumentException($"{Help.NameOf(spec)} has no option {typed}. {advice}");
    }
}
