using System.Buffers.Binary;
using System.IO.Compression;

namespace Rowan.Excel.Writing;

/// <summary>
/// Part of a zip entry, compressed by itself. It ends on a whole byte and not with a final block, so pieces that
/// different threads made can be put end to end.
/// </summary>
/// <param name="Bytes">The deflate blocks.</param>
/// <param name="Crc">The checksum of what they hold.</param>
/// <param name="Length">The length of what they hold.</param>
internal readonly record struct DeflatedPiece(ReadOnlyMemory<byte> Bytes, uint Crc, long Length)
{
    private const int GzipHeaderLength = 10;
    private const int GzipTrailerLength = 8;

    public static DeflatedPiece Of(byte[] content) => Of(new MemoryStream(), stream =>
        {
            stream.Write(content);
            return content.Length;
        });

    /// <param name="memory">Where the piece lies, until it is used again.</param>
    /// <param name="write">Writes at least one byte, and returns how many.</param>
    public static DeflatedPiece Of(MemoryStream memory, Func<Stream, long> write)
    {
        memory.SetLength(0);
        long length;
        int end;

        // Gzip has zip's checksum in its trailer, and .NET offers it nowhere else.
        using (var gzip = new GZipStream(memory, CompressionLevel.Fastest, leaveOpen: true))
        {
            length = write(gzip);
            gzip.Flush();
            end = (int)memory.Length;
        }

        Memory<byte> whole = memory.GetBuffer().AsMemory(0, (int)memory.Length);
        uint crc = BinaryPrimitives.ReadUInt32LittleEndian(whole.Span[^GzipTrailerLength..]);
        return new DeflatedPiece(whole[GzipHeaderLength..end], crc, length);
    }
}
