using Rowan.Cli.Parsing;

namespace Rowan.Cli.Commands;

/// <summary>Rowan's own named commands, in the order of the help.</summary>
internal static class CommandList
{
    public static CommandSpec[] All => [new ToCsvCommand(), new ToJsonCommand(), new InspectCommand(), new SchemaCommand()];
}
