using Rowan.Text;

namespace Rowan.Input;

/// <summary>The lines that start within one of several equal byte ranges of an input.</summary>
internal sealed class PartReader : IByteReader
{
    private const int BufferSize = 64 * 1024;

    private readonly IByteReader raw;
    private readonly long end;
    private long position;

    private PartReader(IByteReader raw, long position, long end) =>
        (this.raw, this.position, this.end) = (raw, position, end);

    /// <summary>Where the part's first line starts.</summary>
    public long Start { get; private init; }

    /// <summary>No line lies outside this part.</summary>
    public bool IsWhole { get; private init; }

    public static async ValueTask<PartReader> OpenAsync(
        ReplayableInput input,
        Part part,
        System.Text.Encoding? encoding
    )
    {
        byte[] buffer = new byte[BufferSize];
        using (var head = new PeekingReader(input.OpenRaw()))
        {
            await head.PeekAsync(Encodings.HeadLength).ConfigureAwait(false);
            encoding ??= Encodings.FromMark(head.Peeked).Encoding ?? Encodings.FromZeros(head.Peeked);
            if (head.Peeked.StartsWith(GzipReader.Signature) || encoding?.GetByteCount("\n") > 1)
            {
                throw new RowanException(
                    "--part cannot cut gzip, UTF-16 or UTF-32 at line ends. Give it plain UTF-8, or share out whole files.",
                    input.Source.Name
                );
            }

            // A pipe's length is known only once it is spooled.
            while (input.Length is null)
                await head.ReadAsync(buffer).ConfigureAwait(false);
        }

        long start = await LineStartAsync(part.Number - 1).ConfigureAwait(false),
            stop = await LineStartAsync(part.Number).ConfigureAwait(false);
        return new PartReader(input.OpenRaw(start), start, stop)
        {
            Start = start,
            IsWhole = start == 0 && stop == input.Length,
        };

        async ValueTask<long> LineStartAsync(int rangesBefore)
        {
            // Rounded up, so that the first part, which has the header, always has the first line.
            long at = (long)((((Int128)input.Length!.Value * rangesBefore) + part.Count - 1) / part.Count);
            if (at == 0)
                return 0;
            using IByteReader reader = input.OpenRaw(--at);
            for (int count; (count = await reader.ReadAsync(buffer).ConfigureAwait(false)) > 0; at += count)
            {
                if (buffer.AsSpan(0, count).IndexOf((byte)'\n') is >= 0 and int found)
                    return at + found + 1;
            }

            return at;
        }
    }

    /// <summary>Counts the lines before <paramref name="start"/>. That means reading them, so it is done only for an error.</summary>
    public static async ValueTask<long> CountLinesBeforeAsync(ReplayableInput input, long start)
    {
        using var before = new PartReader(input.OpenRaw(), 0, start);
        byte[] buffer = new byte[BufferSize];
        TextPosition reached = TextPosition.Start;
        for (int count; (count = await before.ReadAsync(buffer).ConfigureAwait(false)) > 0; )
            reached = reached.After(buffer.AsSpan(0, count));
        return reached.Line - 1;
    }

    public async ValueTask<int> ReadAsync(Memory<byte> buffer)
    {
        int count =
            position == end
                ? 0
                : await raw.ReadAsync(buffer[..(int)Math.Min(buffer.Length, end - position)]).ConfigureAwait(false);
        position += count;
        return count;
    }

    public void Dispose() => raw.Dispose();
}
