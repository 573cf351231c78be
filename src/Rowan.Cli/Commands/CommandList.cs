using Rowan.Cli.Parsing;

namespace Rowan.Cli.Commands;

/// <summary>The named commands, in the order of the help.</summary>
internal static class CommandList
{
    public static CommandSpec[] All =>
        [new ToCsvCommand(), new ToJsonCommand(), new InspectCommand(), new SchemaCommand(), .. StandIns];

    private static CommandSpec[] StandIns => [new JsonExportCommand(), new Json2CsvCommand(), new Csv2JsonCommand()];

    /// <summary>The arguments, after the name of the stand-in that the program was started as through a link.</summary>
    public static string[] WithLinkName(string[] args)
    {
        // The runtime's own record of the program's name has links resolved.
        string started =
            OperatingSystem.IsLinux() && File.Exists("/proc/self/cmdline")
                ? File.ReadAllText("/proc/self/cmdline").Split('\0')[0]
                : Environment.GetCommandLineArgs()[0];
        string name = Path.GetFileNameWithoutExtension(started);
        return Array.Exists(StandIns, command => command.Name == name) ? [name, .. args] : args;
    }
}
