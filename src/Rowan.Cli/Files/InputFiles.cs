using Rowan.Input;
using Rowan.Options;

namespace Rowan.Cli.Files;

/// <summary>Turns the names on a command line into inputs.</summary>
internal static class InputFiles
{
    /// <summary>Checks them all first, so that a mistyped last name does not wait for the others to be read.</summary>
    public static Source[] Open(IReadOnlyList<string> paths) =>
        paths.Count(path => path == "-") > 1
            ? throw new ArgumentException("standard input (-) can be named only once.")
            : [.. paths.Select(Open)];

    public static Source Open(string path) =>
        path == "-" ? Source.FromStream(StandardStreams.OpenInput()) : Source.FromFile(Existing(path));

    /// <summary>The whole text of a small file, in any encoding that an input may have.</summary>
    public static string ReadText(string path)
    {
        using var reader = new StreamReader(path == "-" ? StandardStreams.OpenInput() : File.OpenRead(Existing(path)));
        return reader.ReadToEnd();
    }

    /// <summary>Opens an input and tells from its first bytes whether it is JSON. Those bytes are still to be read.</summary>
    public static (Source Source, bool IsJson) OpenAndSniff(string path)
    {
        Stream stream =
            path == "-"
                ? StandardStreams.OpenInput()
                : new FileStream(
                    Existing(path),
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.ReadWrite | FileShare.Delete,
                    bufferSize: 0
                );
        byte[] head = new byte[Direction.HeadLength];
        int count = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        if (stream.CanSeek)
            stream.Position -= count;
        else
            stream = new ResumedStream(head.AsMemory(0, count), count < head.Length ? Stream.Null : stream);
        return (Source.FromStream(stream, path == "-" ? null : path), Direction.StartsAsJson(head.AsSpan(0, count)));
    }

    private static string Existing(string path) =>
        Directory.Exists(path) ? throw new IOException($"{path} is a folder, not a file.")
        : File.Exists(path) ? path
        : throw new FileNotFoundException($"{path}: no such file.");

    private sealed class ResumedStream(ReadOnlyMemory<byte> head, Stream rest) : ForwardStream
    {
        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            if (head.IsEmpty)
                return rest.Read(buffer);
            int count = Math.Min(head.Length, buffer.Length);
            head.Span[..count].CopyTo(buffer);
            head = head[count..];
            return count;
        }
    }
}
