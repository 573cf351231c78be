using Rowan.Cli.Files;
using Rowan.Cli.Parsing;
using Rowan.Cli.Terminal;

namespace Rowan.Cli.Commands;

/// <summary>What every converting command does around its one call into the library.</summary>
internal static class Conversion
{
    /// <summary>Converts JSON into one CSV file, with progress, notes and a summary.</summary>
    public static void ToCsvFile(Arguments arguments, string path, string output, CsvOptions options)
    {
        Source input = InputFiles.Open(path);
        OutputFormat.Check(arguments, output, Content.Csv);
        ToFile(arguments, path, output, options, (stream, watched) => JsonCsv.ToCsv(input, stream, watched));
    }

    /// <summary>Converts CSV into one JSON file, with progress, notes and a summary.</summary>
    public static void ToJsonFile(Arguments arguments, string path, Source input, string output, ToJsonOptions options)
    {
        OutputFormat.Check(arguments, output, Content.Json);
        ToFile(arguments, path, output, options, (stream, watched) => JsonCsv.ToJson(input, stream, watched));
    }

    /// <summary>Runs <paramref name="work"/> with options that tell someone at a terminal how it is going.</summary>
    public static TResult Watched<TOptions, TResult>(
        Arguments arguments,
        string? output,
        TOptions options,
        Func<TOptions, TResult> work
    )
        where TOptions : ConversionOptions
    {
        if (arguments.Has(CommandFlag.Quiet) || !Messages.AreSeenOnTerminal)
            return work(options);

        // A bar would be mixed up with rows written to the same screen, or with input being typed there.
        bool mayWriteScreen =
            output == "-" && FileIdentity.Of("-", StandardStreams.OutputDescriptor)?.IsRegular != true;
        bool readsKeyboard = arguments.Inputs.Contains("-") && !Console.IsInputRedirected;
        if (mayWriteScreen || readsKeyboard || Messages.IsDumbTerminal)
            return work(options with { OnEarlyNote = Messages.EarlyNote });
        using var bar = new ProgressBar();
        return work(options with { Progress = bar, OnEarlyNote = bar.Say });
    }

    public static void Summarize(Arguments arguments, Report report)
    {
        if (!arguments.Has(CommandFlag.Quiet))
            Messages.Summary(report);
    }

    private static void ToFile<T>(
        Arguments arguments,
        string input,
        string output,
        T options,
        Func<Stream, T, Report> convert
    )
        where T : ConversionOptions
    {
        new FilesInUse([input]).AddOutput(output);
        Report report = Watched(arguments, output, options, watched =>
            OutputFile.Write(output, stream => convert(stream, watched))
        );
        Summarize(arguments, report);
    }
}
