using System.Runtime.InteropServices;
using System.Text;
using Rowan.Input;
using Rowan.Running;

namespace Rowan.Web;

/// <summary>A stream over a Blob, with nothing to flush.</summary>
internal abstract class BlobStream : Stream
{
    public override bool CanSeek => true;

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin)
    {
        long target = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => Length + offset,
        };
        Position = target >= 0 ? target : throw new IOException("The file is shorter than its format requires.");
        return target;
    }

    public override void Flush() { }
}

/// <summary>One of the request's inputs, read in slices.</summary>
internal sealed class BlobInput(int index, long size) : BlobStream, IUnchangingStream
{
    public override bool CanRead => true;

    public override bool CanWrite => false;

    public override long Length => size;

    public override int Read(Span<byte> buffer)
    {
        int count = Position < size ? Host.Read(index, Position, buffer) : 0;
        Position += count;
        return count;
    }

    public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}

/// <summary>The request's output, handed out in pieces. It can only be cut back to nothing.</summary>
internal sealed class BlobOutput : BlobStream, IRewindableStream
{
    public override bool CanRead => false;

    public override bool CanWrite => true;

    public override long Length => Position;

    public override int Read(Span<byte> buffer) => throw new NotSupportedException();

    // The interop has no view of a read-only span. JavaScript only copies from this one, which has the same bounds.
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        Host.Write(MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(buffer), buffer.Length));
        Position += buffer.Length;
    }

    public override void SetLength(long value)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(value, 0);
        Host.Restart();
    }
}

/// <summary>An output of which only the start is kept.</summary>
internal sealed class OutputStart : BlobStream, IRewindableStream
{
    private const int MostKept = 100_000;

    private readonly byte[] kept = new byte[MostKept];

    public override bool CanRead => false;

    public override bool CanWrite => true;

    public override long Length => Position;

    public bool IsCut => Position > MostKept;

    public string Text =>
        IsCut ? Encoding.UTF8.GetString(kept).TrimEnd('\uFFFD') : Encoding.UTF8.GetString(kept, 0, (int)Position);

    public override int Read(Span<byte> buffer) => throw new NotSupportedException();

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        Span<byte> room = kept.AsSpan((int)Math.Min(Position, MostKept));
        buffer[..Math.Min(buffer.Length, room.Length)].CopyTo(room);
        Position += buffer.Length;
    }

    public override void SetLength(long value) => ArgumentOutOfRangeException.ThrowIfNotEqual(value, 0);
}
