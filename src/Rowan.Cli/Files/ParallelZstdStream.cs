using ZstdSharp;
using ZstdSharp.Unsafe;

namespace Rowan.Cli.Files;

/// <summary>
/// Writes zstd on all cores, as one frame, so that an output which fails cannot end like a whole one. It leaves its
/// output open. It must be disposed of or abandoned, since its threads would keep the process alive.
/// </summary>
internal sealed class ParallelZstdStream : CompressionStream
{
    private const int Level = 3;

    // The library's own choice holds several times as much for each core.
    private const int JobSize = 2 << 20;

    // A job is not given the end of the one before, which it would have to hash again.
    private const int NoOverlap = 1;

    private readonly Compressor compressor;

    public ParallelZstdStream(Stream output)
        : this(output, new Compressor(Level)) { }

    private ParallelZstdStream(Stream output, Compressor compressor)
        : base(output, compressor, preserveCompressor: false, leaveOpen: true)
    {
        this.compressor = compressor;
        SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        SetParameter(ZSTD_cParameter.ZSTD_c_nbWorkers, Environment.ProcessorCount);
        SetParameter(ZSTD_cParameter.ZSTD_c_jobSize, JobSize);
        SetParameter(ZSTD_cParameter.ZSTD_c_overlapLog, NoOverlap);
    }

    /// <summary>Ends the threads, and writes nothing more.</summary>
    public void Abandon() => compressor.Dispose();
}
