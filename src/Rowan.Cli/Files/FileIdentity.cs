using Rowan.Input;

namespace Rowan.Cli.Files;

/// <summary>Which file a name leads to, and whether it is an ordinary one rather than a pipe or a device.</summary>
internal readonly record struct FileIdentity(string Key, bool IsRegular)
{
    /// <summary>The identity of an existing file, where <c>-</c> is the stream <paramref name="descriptor"/>.</summary>
    /// <remarks>Off Linux a FIFO shows what it is only once it is open.</remarks>
    public static FileIdentity? Of(string path, int descriptor)
    {
        if (path == "-")
            return OperatingSystem.IsLinux() ? Libc.Identify(descriptor) : null;
        string real = SystemPath.Of(path);
        if (OperatingSystem.IsLinux())
            return Libc.Identify(real);

        // Asking whether a named pipe exists would use up its connection.
        if (SystemPath.IsWindowsDevice(real))
            return new FileIdentity(Path.GetFullPath(real), IsRegular: false);
        string target = SystemPath.Final(real);
        if (!File.Exists(target))
            return null;
        bool isDevice = target.StartsWith("/dev/", StringComparison.Ordinal);
        return new FileIdentity(target.ToUpperInvariant(), IsRegular: !isDevice);
    }
}
