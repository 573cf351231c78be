namespace Rowan.Parquet;

/// <summary>
/// A file that is being written, of which only the end is still in memory. Async calls finish at once.
/// </summary>
internal sealed class HeldBytes : Stream
{
    private readonly PooledList<byte> bytes = new();
    private long passedOn;

    /// <summary>What has been written since <see cref="Forget"/>.</summary>
    public ReadOnlyMemory<byte> Bytes => bytes.Items;

    public override bool CanRead => false;

    // Otherwise Parquet.Net would count offsets from its own start. It never does seek.
    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => passedOn + bytes.Count;

    public override long Position
    {
        get => Length;
        set => throw new NotSupportedException();
    }

    public void Forget()
    {
        passedOn = Length;
        bytes.Release();
    }

    /// <summary>Takes back all that was written from a position on.</summary>
    public byte[] TakeFrom(long position)
    {
        int kept = (int)(position - passedOn);
        byte[] taken = Bytes[kept..].ToArray();
        bytes.Truncate(kept);
        return taken;
    }

    public override void Write(ReadOnlySpan<byte> buffer) => buffer.CopyTo(bytes.Extend(buffer.Length));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return default;
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override void Flush() { }

    public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
