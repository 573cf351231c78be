namespace Rowan.Running;

/// <summary>Decides when the start of an input has shown enough to guess the rest from.</summary>
internal sealed class Sample(int chunkSize)
{
    // It ends after this many chunks with nothing new, or as many as it took to find the last news if that is more.
    private const int QuietChunks = 8;

    private long bytes;
    private long bytesAtLastNews;
    private volatile bool isEnough;

    public bool IsEnough => isEnough;

    /// <summary>Told of each chunk, in order.</summary>
    public void Count(int chunkLength, bool hadNews)
    {
        bytes += chunkLength;
        if (hadNews)
            bytesAtLastNews = bytes;
        if (bytesAtLastNews > 0 && bytes - bytesAtLastNews >= Math.Max((long)QuietChunks * chunkSize, bytesAtLastNews))
            isEnough = true;
    }
}
