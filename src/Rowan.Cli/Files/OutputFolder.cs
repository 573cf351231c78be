using Rowan.Input;

namespace Rowan.Cli.Files;

/// <summary>Output files in one folder, none of which appears until all are whole. Others are left alone.</summary>
internal sealed class OutputFolder(string folder, FilesInUse others)
{
    private readonly List<OutputFile> files = [];
    private readonly HashSet<string> claimed = [];

    // Where the folder's name leads, which Write finds once.
    private string real = null!;

    /// <summary>
    /// Nothing in it is a pipe or a device, whose reader would get what <see cref="DropFiles"/> takes back.
    /// </summary>
    public bool CanDropFiles => Directory.EnumerateFiles(real).All(IsSurelyOrdinary);

    public static bool Exists(string folder) =>
        !SystemPath.IsWindowsDevice(folder) && Directory.Exists(SystemPath.Of(folder));

    /// <summary>Makes the folder if its parent exists, lets <paramref name="write"/> fill it, and commits it.</summary>
    public T Write<T>(Func<T> write)
    {
        if (OperatingSystem.IsWindows())
            WindowsFiles.CheckName(folder);
        real = SystemPath.Final(folder);
        if (File.Exists(real))
            throw new IOException($"cannot write tables to {folder}: it is a file, not a folder.");
        if (!Directory.Exists(Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(real)) ?? real))
            throw new IOException($"cannot write {folder}: its folder does not exist.");

        bool isNew = !Directory.Exists(real);
        using Cleanup removal = Cleanup.Register(() =>
        {
            if (isNew)
                Directory.Delete(real);
        });
        Directory.CreateDirectory(real);
        try
        {
            T result = write();
            files.ForEach(file => file.Close());
            Cleanup.Uninterrupted(() => files.ForEach(file => file.Commit()));
            removal.Dismiss();
            return result;
        }
        finally
        {
            DropFiles();
        }
    }

    /// <summary>Opens a file by its name, which must not be one of the files that the run reads or writes.</summary>
    public Stream Open(string name)
    {
        // A link left in the folder would let a key of the data steer a file outside it.
        string path = Path.Combine(folder, name);
        if (new FileInfo(Path.Combine(real, name)).LinkTarget is not null)
            throw new IOException($"cannot write {path}: it is a symbolic link.");
        if (claimed.Add(name))
            others.AddOutput(path);
        files.Add(new OutputFile(path));
        return files[^1].Stream;
    }

    /// <summary>Gives up the files that are not committed.</summary>
    public void DropFiles()
    {
        files.ForEach(file => file.Dispose());
        files.Clear();
    }

    // Only Linux can be asked, and no folder of Windows holds a pipe.
    private static bool IsSurelyOrdinary(string path) =>
        OperatingSystem.IsLinux() ? Libc.Identify(path) is not { IsRegular: false } : OperatingSystem.IsWindows();
}
