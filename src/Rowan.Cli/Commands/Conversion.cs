using Rowan.Cli.Files;
using Rowan.Cli.Parsing;
using Rowan.Cli.Terminal;

namespace Rowan.Cli.Commands;

/// <summary>What every converting command does around its one call into the library.</summary>
internal static class Conversion
{
    /// <summary>Converts into one output file, with progress, notes and a summary.</summary>
    public static void ToFile(
        Arguments arguments,
        IReadOnlyList<string> inputs,
        string output,
        Func<Stream, IProgress<ConversionProgress>?, Report> convert
    )
    {
        FileIdentity.CheckDistinct(inputs, [output]);
        Summarize(
            arguments,
            WithProgress(arguments, output, progress => OutputFile.Write(output, stream => convert(stream, progress)))
        );
    }

    /// <summary>A bar would be mixed up with rows written to the same screen, or with input being typed there.</summary>
    public static T WithProgress<T>(
        Arguments arguments,
        string? output,
        Func<IProgress<ConversionProgress>?, T> work
    ) =>
        ProgressBar.While(
            !arguments.Has(CommandFlag.Quiet)
                && Messages.AreSeenOnTerminal
                && (output != "-" || FileIdentity.Of("-", StandardStreams.OutputDescriptor)?.IsRegular == true)
                && (!arguments.Inputs.Contains("-") || Console.IsInputRedirected),
            work
        );

    public static void Summarize(Arguments arguments, Report report)
    {
        if (!arguments.Has(CommandFlag.Quiet))
            Messages.Summary(report);
    }
}
