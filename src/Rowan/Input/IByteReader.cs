namespace Rowan.Input;

/// <summary>One stage on the way from raw input to UTF-8 text. It owns the stage that it reads from.</summary>
internal interface IByteReader : IDisposable
{
    /// <summary>Reads what is at hand, waiting only for the first byte. Zero is the end.</summary>
    ValueTask<int> ReadAsync(Memory<byte> buffer);
}
