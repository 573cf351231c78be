using Rowan.Running;

namespace Rowan.Input;

/// <summary>The inputs of one conversion, which can be read once for each pass.</summary>
internal sealed class InputSet : IDisposable
{
    // Shared by all inputs, so that many small pipes cannot add up.
    private const int SpoolMemory = 4 << 20;

    private readonly Run run;
    private readonly ReplayableInput[] inputs;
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
        inputs =
        [
            .. all.Select(source => new ReplayableInput(
                run,
                source,
                readOnce ? null : new Spool(run, SpoolMemory / all.Length),
                Count
            )),
        ];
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

    private void Count(int bytes)
    {
        bytesRead += bytes;
        if (run.Options.Progress is not { } progress)
            return;
        long? total = 0;
        foreach (ReplayableInput input in inputs)
            total += input.Length;
        progress.Report(new ConversionProgress(pass, bytesRead, total));
    }
}
