namespace Rowan.Running;

/// <summary>Marks a seekable stream of our own whose length can be set at no cost.</summary>
internal interface IRewindableStream;

/// <summary>
/// The caller's output stream. Where it can be cut back, a conversion may write on a guess made from the start of the
/// input, and begin again if the rest proves the guess wrong. That saves a whole pass nearly every time.
/// </summary>
internal sealed class RewindableOutput
{
    private readonly Run run;
    private readonly Stream stream;
    private readonly long start;

    public RewindableOutput(Run run, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!stream.CanWrite)
            throw new ArgumentException("The output stream cannot be written.", nameof(stream));
        this.run = run;
        this.stream = stream;

        // Other kinds of stream may do blocking I/O in SetLength, or may have acted on the bytes already.
        if (
            stream is not (FileStream or MemoryStream or IRewindableStream)
            || !stream.CanSeek
            || stream.Position != stream.Length
        )
        {
            return;
        }

        start = stream.Position;
        CanRewind = true;
    }

    public bool CanRewind { get; }

    public ValueTask WriteAsync(ReadOnlyMemory<byte> bytes) => run.WriteAsync(stream, bytes);

    public ValueTask FlushAsync() => run.FlushAsync(stream);

    public async ValueTask RewindAsync()
    {
        await FlushAsync().ConfigureAwait(false);
        Cut();
    }

    /// <summary>Takes back what a failed conversion wrote, if that can be done.</summary>
    public void Abandon()
    {
        try
        {
            if (CanRewind)
                Cut();
        }
        catch (Exception exception) when (exception is IOException or ArgumentException or ObjectDisposedException)
        {
            // The failure that led here says more than this one.
        }
    }

    private void Cut()
    {
        // A device such as /dev/null claims to seek, but never grows and has no length to set.
        if (stream.Length > start)
            stream.SetLength(start);
        stream.Position = start;
    }
}
