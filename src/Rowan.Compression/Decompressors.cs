namespace Rowan;

/// <summary>The formats to give to <see cref="Source.Decompressing"/>.</summary>
public static class Decompressors
{
    /// <summary>
    /// Zstandard, in one frame or several. It holds as much as the data's window, which is at most 2 GiB.
    /// </summary>
    public static Decompressor Zstd { get; } = new ZstdDecompressor();

    /// <summary>
    /// bzip2, in one stream or several. In an async call it blocks a thread while it waits for input.
    /// </summary>
    public static Decompressor Bzip2 { get; } = new Bzip2Decompressor();

    /// <summary>Every format of this package.</summary>
    public static IReadOnlyList<Decompressor> All { get; } = [Zstd, Bzip2];
}
