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

    /// <summary>Where to find the flags that its help leaves out.</summary>
    public virtual string? MoreHelp => null;

    public abstract IEnumerable<(string Line, string Effect)> Examples { get; }

    public virtual int MostFiles => int.MaxValue;

    public bool ReadsManyFiles => MostFiles == int.MaxValue;

    public abstract void Run(Arguments arguments);

    /// <summary>The named flags in that order, under the help's first heading.</summary>
    protected IEnumerable<Flag> Common(params string[] names) =>
        names.Select(name => Flags.First(flag => flag.Name == name) with { Group = FlagGroup.Common });

    /// <summary>All flags, with the named ones under the help's first heading.</summary>
    protected IEnumerable<Flag> CommonFirst(params string[] names) =>
        Common(names).Concat(Flags).DistinctBy(flag => flag.Name);
}
