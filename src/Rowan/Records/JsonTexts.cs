using Rowan.Input;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Records;

/// <summary>
/// The one place where a conversion's inputs become JSON text. They can be opened again and again, and under other
/// options, as the adviser and <c>--auto</c> do.
/// </summary>
internal sealed class JsonTexts : IDisposable
{
    private readonly Run run;
    private readonly BadLines[] badLines;
    private readonly NoteKind badLineNote;
    private long partStart;

    /// <param name="run">The conversion.</param>
    /// <param name="sources">Its inputs.</param>
    /// <param name="readOnce">There will be a single pass, which hands out records as they arrive.</param>
    public JsonTexts(Run run, IEnumerable<Source> sources, bool readOnce)
    {
        var options = (CsvOptions)run.Options;
        this.run = run;
        ReadOnce = readOnce;
        Inputs = new InputSet(run, sources, readOnce && options.Part is null);
        if (options.Part is not null && Inputs.Length != 1)
            throw new ArgumentException("--part takes one input.");
        badLines = [.. Enumerable.Range(0, Inputs.Length).Select(_ => new BadLines())];
        badLineNote = new NoteKind("--skip-bad", (count, line) =>
            $"--skip-bad moved {Wording.Count(count, "broken line")} to {options.SkipBadName ?? "its stream"}. "
            + $"The first was line {line}{(options.Part is null ? "" : " of the part")}."
        );
    }

    public InputSet Inputs { get; }

    public bool ReadOnce { get; }

    /// <summary>The text last opened is a <c>--part</c> that leaves out some lines.</summary>
    public bool IsPartial { get; private set; }

    public async ValueTask<IByteReader> OpenAsync(int index, CsvOptions options)
    {
        ReplayableInput input = Inputs[index];
        IByteReader text;
        if (options.Part is { } part)
        {
            PartReader range = await PartReader.OpenAsync(input, part, options.Encoding).ConfigureAwait(false);
            partStart = range.Start;
            IsPartial = !range.IsWhole;
            text = new DecodingReader(run, input.Source, range);
        }
        else
        {
            text = input.OpenText();
        }

        if (options.SkipBad is null)
            return text;

        // A sample writes its broken lines nowhere, and must not count them as written.
        BadLines written = options.SkipBad == Stream.Null ? new BadLines() : badLines[index];
        return new BadLineFilter(run, options, text, written, badLineNote) { FollowsContent = partStart > 0 };
    }

    /// <summary>Makes the line of an error in a <c>--part</c> count from the start of the file.</summary>
    public async ValueTask<RowanException?> RelocateAsync(RowanException error)
    {
        if (partStart == 0 || error is not { Line: long line, Column: long column })
            return null;
        line += await PartReader.CountLinesBeforeAsync(Inputs[0], partStart).ConfigureAwait(false);
        return error.With(position: new TextPosition(line, column));
    }

    public void Dispose() => Inputs.Dispose();
}
