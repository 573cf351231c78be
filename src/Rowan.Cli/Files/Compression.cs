namespace Rowan.Cli.Files;

/// <summary>A compression that the last ending of an output's name asks for.</summary>
/// <param name="Ending">The ending, in lower case.</param>
/// <param name="Wrap">Compresses into a stream, which it leaves open.</param>
internal sealed record Compression(string Ending, Func<Stream, Stream> Wrap)
{
    private static readonly Compression[] All =
    [
        new(".gz", raw => new ParallelGzipStream(raw)),
        new(".zst", raw => new ParallelZstdStream(raw)),
        new(".zstd", raw => new ParallelZstdStream(raw)),
    ];

    public static Compression? Of(string path) =>
        Array.Find(All, compression => path.EndsWith(compression.Ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// Lets go of what <see cref="Wrap"/> made, whether it was finished or not, without writing its end.
    /// </summary>
    public static void Abandon(Stream? wrapped) => (wrapped as ParallelZstdStream)?.Abandon();
}
