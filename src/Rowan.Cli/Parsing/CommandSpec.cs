using Rowan.Options;

namespace Rowan.Cli.Parsing;

/// <summary>A flag that the command itself acts on.</summary>
internal sealed record CommandFlag(FlagGroup Group, string Usage, string Help) : Flag(Group, Usage, Help)
{
    public static CommandFlag Output { get; } =
        new(FlagGroup.Output, "output FILE", "Where to write (default: standard output); .gz or .zst compresses")
        {
            Alias = "-o",
        };

    public static CommandFlag Quiet { get; } =
        new(FlagGroup.Output, "quiet", "No notes, progress or summary") { Alias = "-q" };
}

/// <summary>One of rowan's commands: what it takes, how its help reads, and what it does.</summary>
internal abstract class CommandSpec
{
    /// <summary>The word that starts it, or nothing for the command that needs none.</summary>
    public abstract string Name { get; }

    /// <summary>What follows the name in the usage line.</summary>
    public abstract string Usage { get; }

    public abstract string Summary { get; }

    public abstract IEnumerable<Flag> Flags { get; }

    /// <summary>The flags that its help lists.</summary>
    public virtual IEnumerable<Flag> FlagsInHelp => Flags;

    public abstract IEnumerable<(string Line, string Effect)> Examples { get; }

    public virtual int MostFiles => int.MaxValue;

    public bool ReadsManyFiles => MostFiles == int.MaxValue;

    public abstract void Run(Arguments arguments);
}
