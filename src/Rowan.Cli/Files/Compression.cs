using ZstdSharp;
using ZstdSharp.Unsafe;

namespace Rowan.Cli.Files;

/// <summary>A compression that the last ending of an output's name asks for.</summary>
/// <param name="Ending">The ending, in lower case.</param>
/// <param name="Wrap">Compresses into a stream, which it leaves open.</param>
/// <param name="Empty">A whole file of no data, for a compressor that then writes nothing at all.</param>
internal sealed record Compression(string Ending, Func<Stream, Stream> Wrap, byte[] Empty)
{
    private const int ZstdLevel = 3;

    // The library's own choice holds several times as much for each core.
    private const int ZstdJobSize = 1 << 20;

    private static readonly Compression[] All =
    [
        new(".gz", raw => new ParallelGzipStream(raw), []),
        new(".zst", OpenZstd, []),
        new(".zstd", OpenZstd, []),
    ];

    public static Compression? Of(string path) =>
        Array.Find(All, compression => path.EndsWith(compression.Ending, StringComparison.OrdinalIgnoreCase));

    // One frame, so that an output which fails cannot end like a whole one.
    private static CompressionStream OpenZstd(Stream raw)
    {
        var zstd = new CompressionStream(raw, ZstdLevel, leaveOpen: true);
        zstd.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        zstd.SetParameter(ZSTD_cParameter.ZSTD_c_nbWorkers, Environment.ProcessorCount);
        zstd.SetParameter(ZSTD_cParameter.ZSTD_c_jobSize, ZstdJobSize);
        return zstd;
    }
}
