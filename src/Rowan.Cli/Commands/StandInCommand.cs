using Rowan.Cli.Parsing;
using Rowan.Options;

namespace Rowan.Cli.Commands;

/// <summary>A command that takes the flags and options of an npm tool.</summary>
internal abstract class StandInCommand : CommandSpec
{
    protected static CommandFlag OptionsFlag { get; } =
        new(FlagGroup.Reading, "options JSON", "The npm library's own options object");

    public override string Usage => "[IN] [-o OUT] [options]";

    public override int MostFiles => 1;

    /// <summary>A flag with the npm tool's one-letter name.</summary>
    protected static Flag<T> Old<T>(
        FlagGroup group,
        char letter,
        string usage,
        string help,
        Func<T, FlagValue, T> apply
    ) => new(group, usage, help, apply) { Alias = $"-{letter}" };
}
