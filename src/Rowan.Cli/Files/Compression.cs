using System.IO.Compression;

namespace Rowan.Cli.Files;

/// <summary>A compression that the last ending of an output's name asks for.</summary>
/// <param name="Ending">The ending, in lower case.</param>
/// <param name="Wrap">Compresses into a stream, which it leaves open.</param>
/// <param name="Empty">A whole file of no data, for a compressor that then writes nothing at all.</param>
internal sealed record Compression(string Ending, Func<Stream, Stream> Wrap, byte[] Empty)
{
    private static readonly Compression[] All =
    [
        new(
            ".gz",
            raw => new GZipStream(raw, CompressionLevel.Optimal, leaveOpen: true),
            [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0]
        ),
    ];

    public static Compression? Of(string path) =>
        Array.Find(All, compression => path.EndsWith(compression.Ending, StringComparison.OrdinalIgnoreCase));
}
