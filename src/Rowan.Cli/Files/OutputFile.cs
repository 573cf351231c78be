using System.IO.Compression;

namespace Rowan.Cli.Files;

/// <summary>
/// An output that appears whole or not at all: it is written under another name beside its target, and renamed by
/// <see cref="Commit"/>. Standard output, a pipe or a device cannot be replaced, and is written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BrokenPipe = 32;

    private readonly string path;
    private Stream raw = null!;
    private string? temporary;
    private string? target;
    private Cleanup? removal;

    /// <param name="path">The file, or <c>-</c> for standard output.</param>
    public OutputFile(string path)
    {
        this.path = path;
        if (path.Length == 0)
            throw new ArgumentException("the name of an output is empty.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new IOException($"cannot write {path}: it is a folder, not a file.");
        try
        {
            Open();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw Explain(exception);
        }

        Stream = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? new GZipStream(raw, CompressionLevel.Optimal, leaveOpen: true)
            : raw;
    }

    public Stream Stream { get; }

    private static ReadOnlySpan<byte> EmptyGzip =>
        [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>Opens an output, lets <paramref name="write"/> fill it, and commits it.</summary>
    public static T Write<T>(string path, Func<Stream, T> write)
    {
        using var output = new OutputFile(path);
        try
        {
            T result = write(output.Stream);
            output.Commit();
            return result;
        }
        catch (IOException exception)
            when (exception.HResult == BrokenPipe
                || exception.Message.Contains($"'{output.temporary ?? Path.GetFullPath(path)}'")
            )
        {
            throw output.Explain(exception);
        }
    }

    /// <summary>Ends the writing, so that all that can still fail for lack of space has happened.</summary>
    public void Close()
    {
        Stream.Dispose();

        // GZipStream writes nothing at all for no data, which gzip then calls a cut file.
        if (Stream != raw && raw.CanSeek && raw.Length == 0)
            raw.Write(EmptyGzip);
        raw.Dispose();
    }

    public void Commit()
    {
        Close();
        if (temporary is null)
            return;
        Cleanup.Uninterrupted(() =>
        {
            File.Move(temporary, target!, overwrite: true);
            removal!.Dismiss();
        });
    }

    // The gzip stream is not finished here: a failed output must not end like a whole one.
    public void Dispose()
    {
        raw?.Dispose();
        removal?.Dispose();
    }

    private void Open()
    {
        bool isDescriptor =
            path is "/dev/stderr"
            || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || path.StartsWith("/proc/self/fd/", StringComparison.Ordinal);
        if (path is "-" or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1")
            raw = StandardStreams.OpenOutput();
        else if (isDescriptor || FileIdentity.Of(path, StandardStreams.OutputDescriptor) is { IsRegular: false })
            raw = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        else
            Cleanup.Uninterrupted(OpenTemporary);
    }

    private void OpenTemporary()
    {
        target = FileIdentity.Resolve(path);
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (File.Exists(target))
        {
            // Renaming would get round a file's own protection, so ask whether it may be written.
            File.OpenHandle(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
            if (!OperatingSystem.IsWindows())
                options.UnixCreateMode = File.GetUnixFileMode(target);
        }

        string name = temporary = Path.Combine(Path.GetDirectoryName(target)!, $".rowan-{Guid.NewGuid():N}.tmp");
        var file = new FileStream(name, options);
        (raw, removal) = (file, Cleanup.Register(() => File.Delete(name)));

        // Creation gives no more than the umask allows.
        if (!OperatingSystem.IsWindows() && options.UnixCreateMode is { } mode)
            File.SetUnixFileMode(file.SafeFileHandle, mode);
    }

    private Exception Explain(Exception exception) =>
        exception switch
        {
            IOException { HResult: BrokenPipe } => new ClosedPipeException(),
            DirectoryNotFoundException => new IOException($"cannot write {path}: its folder does not exist."),
            UnauthorizedAccessException => new IOException($"cannot write {path}: permission denied."),
            _ => new IOException(
                $"cannot write {path}: {exception.Message.Split(" : '")[0].Replace(temporary ?? path, path).TrimEnd('.')}."
            ),
        };
}
