using Rowan.Running;

namespace Rowan.Input;

/// <summary>The inputs of one conversion, which can be read once for each pass.</summary>
internal sealed class InputSet : IDisposable
{
    // Shared by all inputs, so that many small pipes cannot add up.
    private const int SpoolMemory = 4 << 20;

    private readonly Run run;
    private readonly ReplayableInput[] inputs;
    private readonly long?[] countedLengths;
    private int unknownLengths;
    private long totalLength;
    private int pass;
    private long bytesRead;

    /// <param name="run">The conversion.</param>
    /// <param name="sources">Its inputs.</param>
    /// <param name="readOnce">There will be a single pass, so a pipe needs no spool.</param>
    public InputSet(Run run, IEnumerable<Source> sources, bool readOnce = false)
    {
        ArgumentNullException.ThrowIfNull(sources);
        this.run = run;
        Source[] all = [.. sources];
        if (Array.IndexOf(all, null) >= 0)
            throw new ArgumentException("An input is null.", nameof(sources));
        inputs = new ReplayableInput[all.Length];
        countedLengths = new long?[all.Length];
        unknownLengths = all.Length;
        foreach (int index in Enumerable.Range(0, all.Length))
        {
            Spool? spool = readOnce ? null : new Spool(run, SpoolMemory / all.Length);
            inputs[index] = new ReplayableInput(run, all[index], spool, bytes => CountRead(index, bytes));
            CountLength(index);
        }
    }

    public int Length => inputs.Length;

    public ReplayableInput this[int index] => inputs[index];

    public void BeginPass()
    {
        pass++;
        bytesRead = 0;
        run.Notes.ClearForPass();
    }

    public void Dispose()
    {
        foreach (ReplayableInput input in inputs)
            input.Dispose();
    }

    private void CountRead(int index, int bytes)
    {
        bytesRead += bytes;
        // What the adviser samples before the first pass is no progress.
        if (run.Options.Progress is not { } progress || pass == 0)
            return;
        CountLength(index);
        progress.Report(new ConversionProgress(pass, bytesRead, unknownLengths == 0 ? totalLength : null));
    }

    // A running total, since adding up all inputs at each read takes the square of their number.
    private void CountLength(int index)
    {
        if (inputs[index].Length is not { } length)
            return;
        if (countedLengths[index] is null)
            unknownLengths--;
        totalLength += length - (countedLengths[index] ?? 0);
        countedLengths[index] = length;
    }
}
