using Rowan.Text;

namespace Rowan.Json;

/// <summary>Tells whether a piece of text is strict JSON. Both directions ask here, so they cannot disagree.</summary>
internal sealed class JsonProbe : IDisposable
{
    private readonly JsonScanner scanner = new(int.MaxValue, Liberties.None);

    /// <summary>The text last asked about, padded for <see cref="JsonText"/>, if it could be JSON at all.</summary>
    public ByteBuffer Copy { get; } = new();

    public static bool StartsLikeNumber(ReadOnlySpan<byte> text) => text is [(byte)'-' or (>= (byte)'0' and <= (byte)'9'), ..];

    /// <summary>Whether <paramref name="text"/> is one value of any depth, with no white space around it.</summary>
    public bool IsValue(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'"' or (byte)'[' or (byte)'{' or (byte)'t' or (byte)'f' or (byte)'n', ..] && !StartsLikeNumber(text)) return false;
        Copy.Set(text);
        scanner.Reset(Copy);
        return scanner.TrySkipValue(0, 0) == text.Length;
    }

    public bool IsNumber(ReadOnlySpan<byte> text) => StartsLikeNumber(text) && IsValue(text);

    public void Dispose() => Copy.Dispose();
}
