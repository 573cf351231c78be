using Rowan.Input;

namespace Rowan.Cli.Files;

/// <summary>Refuses an output that is one of the files read, or another output, under whatever name.</summary>
internal sealed class FilesInUse(IEnumerable<string?> inputs)
{
    private readonly HashSet<string?> read =
    [
        .. inputs.Select(path => path is null ? null : KeyOf(path, StandardStreams.InputDescriptor)),
    ];

    private readonly HashSet<string> written = [];

    public void AddOutput(string path)
    {
        if (OperatingSystem.IsWindows())
            WindowsFiles.CheckName(path);
        if (KeyOf(path, StandardStreams.OutputDescriptor) is not { } key)
            return;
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

    /// <summary>Whether a file is one of the outputs, under whatever name.</summary>
    public bool IsOutput(string path) =>
        KeyOf(path, StandardStreams.OutputDescriptor) is { } key && written.Contains(key);

    /// <summary>What is equal for two names of one file, or null for a pipe or a device, which may be shared.</summary>
    private static string? KeyOf(string path, int descriptor)
    {
        if (path.Length == 0)
            throw new ArgumentException("the name of a file is empty.");
        if (FileIdentity.Of(path, descriptor) is { } file)
            return file.IsRegular ? file.Key : null;
        if (path == "-")
            return null;
        string final = SystemPath.Final(path);
        return OperatingSystem.IsWindows() ? final.ToUpperInvariant() : final;
    }
}
