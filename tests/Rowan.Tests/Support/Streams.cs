using Rowan.Input;

namespace Rowan.Tests.Support;

/// <summary>A pipe that gives at most so many bytes to each read.</summary>
internal sealed class TrickleStream(byte[] bytes, int step = 1) : ForwardStream
{
    private int at;

    /// <summary>Thrown in place of the end.</summary>
    public Exception? Failure { get; init; }

    public override bool CanRead => true;

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(Math.Min(step, buffer.Length), bytes.Length - at);
        if (count == 0 && Failure is not null)
            throw Failure;
        bytes.AsSpan(at, count).CopyTo(buffer);
        at += count;
        return count;
    }
}

/// <summary>Like a web server's streams: it cannot seek, always yields, and refuses blocking calls.</summary>
internal sealed class AsyncOnlyStream(Stream inner) : ForwardStream
{
    public override bool CanRead => inner.CanRead;

    public override bool CanWrite => inner.CanWrite;

    public override void Flush() => throw new NotSupportedException();

    public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await Task.Yield();
        return inner.Read(buffer.Span);
    }

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        await Task.Yield();
        inner.Write(buffer.Span);
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();
}

/// <summary>An output that cannot be taken back, and that may fill up.</summary>
internal sealed class OneWayOutput(long capacity = long.MaxValue) : ForwardStream
{
    public MemoryStream Written { get; } = new();

    public override bool CanWrite => true;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (Written.Length + buffer.Length > capacity)
            throw new IOException("full");
        Written.Write(buffer);
    }

    public override string ToString() => JsonCsv.TextOf(Written);
}
