using ZstdSharp;
using ZstdSharp.Unsafe;

namespace Rowan;

internal sealed class ZstdDecompressor : Decompressor
{
    public override string Name => "zstd";

    // The second is a frame to be skipped, with which pzstd starts.
    public override bool Recognizes(ReadOnlySpan<byte> head) =>
        head is [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..];

    public override Stream Open(Stream compressed) => new Data(compressed);

    private sealed class Data : ReadOnlyStream
    {
        private readonly DecompressionStream frames;

        public Data(Stream compressed)
        {
            // Large public dumps are made with --long=31, which is beyond the library's default limit.
            frames = new DecompressionStream(compressed);
            frames.SetParameter(ZSTD_dParameter.ZSTD_d_windowLogMax, Environment.Is64BitProcess ? 31 : 30);
        }

        public override int Read(Span<byte> buffer)
        {
            try
            {
                return frames.Read(buffer);
            }
            catch (Exception exception) when (exception is ZstdException or EndOfStreamException)
            {
                throw new InvalidDataException(exception.Message, exception);
            }
        }

        public override async ValueTask<int> ReadAsync(
            Memory<byte> buffer,
            CancellationToken cancellationToken = default
        )
        {
            try
            {
                return await frames.ReadAsync(buffer, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception exception) when (exception is ZstdException or EndOfStreamException)
            {
                throw new InvalidDataException(exception.Message, exception);
            }
        }

        protected override void Dispose(bool disposing)
        {
            frames.Dispose();
            base.Dispose(disposing);
        }
    }
}
