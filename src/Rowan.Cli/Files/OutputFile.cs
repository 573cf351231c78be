using Rowan.Input;

namespace Rowan.Cli.Files;

/// <summary>
/// An output that appears whole or not at all: it is written under another name beside its target, and renamed by
/// <see cref="Commit"/>. Standard output, a pipe or a device cannot be replaced, and is written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private const int BrokenPipe = 32;

    private readonly string real;
    private Stream raw = null!;
    private string? temporary;
    private string? target;
    private Cleanup? removal;

    /// <param name="path">The file, or <c>-</c> for standard output.</param>
    public OutputFile(string path)
    {
        CheckName(path);
        real = SystemPath.Of(path);
        try
        {
            Open();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw Explain(exception, path, OpenedName);
        }

        Stream = Compression.Of(path)?.Wrap(raw) ?? raw;
    }

    public Stream Stream { get; }

    /// <summary>The name that .NET's errors give the file being written.</summary>
    private string OpenedName => temporary ?? Path.GetFullPath(real);

    public static void CheckName(string path)
    {
        if (path.Length == 0)
            throw new ArgumentException("the name of an output is empty.");
        if (OperatingSystem.IsWindows())
            WindowsFiles.CheckName(path);
        if (OutputFolder.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new IOException($"cannot write {path}: it is a folder, not a file.");
    }

    /// <summary>Words a failure to write, with the name that the user gave in place of the one opened.</summary>
    public static Exception Explain(Exception exception, string path, string openedName)
    {
        if (exception is IOException { HResult: BrokenPipe })
            return new ClosedPipeException();
        string reason = exception switch
        {
            DirectoryNotFoundException => "its folder does not exist",
            UnauthorizedAccessException => "permission denied",
            _ => exception.Message.Split(" : '")[0].Replace(openedName, path).TrimEnd('.'),
        };
        return new IOException($"cannot write {path}: {reason}.");
    }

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
            when (exception.HResult == BrokenPipe || exception.Message.Contains($"'{output.OpenedName}'"))
        {
            throw Explain(exception, path, output.OpenedName);
        }
    }

    /// <summary>Ends the writing, so that all that can still fail for lack of space has happened.</summary>
    public void Close()
    {
        Stream.Dispose();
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

    // The compressor is not finished here: a failed output must not end like a whole one.
    public void Dispose()
    {
        Compression.Abandon(Stream);
        raw?.Dispose();
        removal?.Dispose();
    }

    private void Open()
    {
        if (real is "-" or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1")
        {
            raw = StandardStreams.OpenOutput();
            return;
        }

        bool isDescriptor =
            real is "/dev/stderr"
            || real.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || real.StartsWith("/proc/self/fd/", StringComparison.Ordinal);
        if (isDescriptor || FileIdentity.Of(real, StandardStreams.OutputDescriptor) is { IsRegular: false })
        {
            // A device of Windows can be opened, but not made.
            raw = OpenInPlace(real, OperatingSystem.IsWindows() ? FileMode.Open : FileMode.Append);
            return;
        }

        target = SystemPath.Final(real);
        if (File.Exists(target))
        {
            // Renaming would get round a file's own protection, so ask whether it may be written.
            // That is also how a FIFO shows where the system cannot be asked, and its reader must not see an end.
            raw = OpenInPlace(target, FileMode.Open);
            if (!raw.CanSeek)
                return;
            raw.Dispose();
        }

        Cleanup.Uninterrupted(() => OpenTemporaryBeside(target));
    }

    private static FileStream OpenInPlace(string name, FileMode mode) =>
        new(name, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    private void OpenTemporaryBeside(string final)
    {
        string name = Path.Combine(Path.GetDirectoryName(final)!, $".rowan-{Guid.NewGuid():N}.tmp");
        temporary = name;
        bool isReplacing = File.Exists(final);
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows() && isReplacing)
            options.UnixCreateMode = File.GetUnixFileMode(final);

        FileStream file =
            OperatingSystem.IsWindows() && isReplacing
                ? WindowsFiles.CreateLike(name, final)
                : new FileStream(name, options);
        raw = file;
        removal = Cleanup.Register(() => File.Delete(name));

        // Creation gives no more than the umask allows.
        if (!OperatingSystem.IsWindows() && options.UnixCreateMode is { } mode)
            File.SetUnixFileMode(file.SafeFileHandle, mode);
    }
}
