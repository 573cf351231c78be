using Rowan.Input;

namespace Rowan.Cli.Files;

/// <summary>Output files in one folder, none of which appears until all are whole. Others are left alone.</summary>
internal static class OutputFolder
{
    public static bool Exists(string folder) =>
        !SystemPath.IsWindowsDevice(folder) && Directory.Exists(SystemPath.Of(folder));

    /// <param name="folder">The folder, which is made if its parent exists.</param>
    /// <param name="others">The files that the run reads or writes, which no table may replace.</param>
    /// <param name="write">Fills the files, opening each by its name.</param>
    public static T Write<T>(string folder, FilesInUse others, Func<Func<string, Stream>, T> write)
    {
        if (OperatingSystem.IsWindows())
            WindowsFiles.CheckName(folder);
        string real = SystemPath.Final(folder);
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
        var files = new List<OutputFile>();
        try
        {
            T result = write(name =>
            {
                // A link left in the folder would let a key of the data steer a file outside it.
                string path = Path.Combine(folder, name);
                if (new FileInfo(Path.Combine(real, name)).LinkTarget is not null)
                    throw new IOException($"cannot write {path}: it is a symbolic link.");
                others.AddOutput(path);
                files.Add(new OutputFile(path));
                return files[^1].Stream;
            });
            files.ForEach(file => file.Close());
            Cleanup.Uninterrupted(() => files.ForEach(file => file.Commit()));
            removal.Dismiss();
            return result;
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }
}
