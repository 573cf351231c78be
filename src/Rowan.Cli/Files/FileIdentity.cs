namespace Rowan.Cli.Files;

/// <summary>Which file a name leads to, and whether it is an ordinary one rather than a pipe or a device.</summary>
internal readonly record struct FileIdentity(string Key, bool IsRegular)
{
    /// <summary>The identity of an existing file, where <c>-</c> is the standard stream <paramref name="descriptor"/>.</summary>
    public static FileIdentity? Of(string path, int descriptor)
    {
        if (OperatingSystem.IsLinux())
            return path == "-" ? Libc.Identify(descriptor) : Libc.Identify(path);
        if (path == "-" || !File.Exists(path))
            return null;
        string target = Resolve(path);
        return new FileIdentity(
            target.ToUpperInvariant(),
            !target.StartsWith("/dev/", StringComparison.Ordinal)
                && !target.StartsWith(@"\\.\", StringComparison.Ordinal)
        );
    }

    /// <summary>The full path of the file that a name stands for, which need not exist yet.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    /// <summary>Refuses an output that is one of the files read, or another output.</summary>
    public static void CheckDistinct(IEnumerable<string?> inputs, IEnumerable<string?> outputs)
    {
        static string? KeyOf(string path, int descriptor) =>
            Of(path, descriptor) is { } file ? (file.IsRegular ? file.Key : null)
            : path == "-" ? null
            : Resolve(path);

        HashSet<string?> read =
            [.. inputs.OfType<string>().Select(path => KeyOf(path, StandardStreams.InputDescriptor))],
            written = [];
        foreach (string path in outputs.OfType<string>())
        {
            if (KeyOf(path, StandardStreams.OutputDescriptor) is not { } key)
                continue;
            string name = path == "-" ? "standard output" : path;
            if (read.Contains(key))
            {
                throw new ArgumentException(
                    $"{name} is the same file as an input, which writing it would destroy. Choose another output."
                );
            }

            if (!written.Add(key))
                throw new ArgumentException($"{name} is named for two outputs.");
        }
    }
}
