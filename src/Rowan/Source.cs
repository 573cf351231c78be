namespace Rowan;

/// <summary>
/// One input of a conversion, with the name that errors give it. A <see cref="Stream"/> converts to it.
/// </summary>
public sealed partial class Source
{
    private Source(string? name, string? path, Stream? stream)
    {
        Name = name;
        Path = path;
        Stream = stream;
    }

    /// <summary>The name in errors and notes, if there is one.</summary>
    public string? Name { get; }

    internal string? Path { get; }

    internal Stream? Stream { get; }

    /// <summary>Makes a stream that the conversion owns.</summary>
    internal Func<Running.Run, Stream>? Open { get; private init; }

    /// <summary>The bytes are known to be plain UTF-8, so nothing about them is guessed.</summary>
    internal bool IsUtf8 { get; private init; }

    /// <summary>A file, which is open only while it is read.</summary>
    public static Source FromFile(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new Source(path, path, null);
    }

    /// <summary>A stream, seekable or not. It is read from its position and left open.</summary>
    public static Source FromStream(Stream stream, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return stream.CanRead
            ? new Source(name, null, stream)
            : throw new ArgumentException("The input stream cannot be read.", nameof(stream));
    }

    /// <summary>The same as <see cref="FromStream"/>.</summary>
    public static implicit operator Source(Stream stream) => FromStream(stream);

    /// <summary>Text that is already in memory.</summary>
    public static Source FromText(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        byte[] bytes = Text.Utf8Text.Encode(text);
        return new Source(null, null, null) { IsUtf8 = true, Open = _ => new MemoryStream(bytes, writable: false) };
    }

    internal static Source FromBytes(ReadOnlySpan<byte> bytes) =>
        FromStream(new MemoryStream(bytes.ToArray(), writable: false));
}
