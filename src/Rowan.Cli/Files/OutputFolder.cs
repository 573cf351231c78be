namespace Rowan.Cli.Files;

/// <summary>Several output files in one folder, none of which appears until all are whole. Other files there are left alone.</summary>
internal static class OutputFolder
{
    /// <param name="folder">The folder, which is made if its parent exists.</param>
    /// <param name="others">The files that the run reads or writes, which no table may replace.</param>
    /// <param name="write">Fills the files, opening each by its name.</param>
    public static T Write<T>(string folder, IReadOnlyList<string?> others, Func<Func<string, Stream>, T> write)
    {
        if (File.Exists(folder))
            throw new IOException($"cannot write tables to {folder}: it is a file, not a folder.");
        if (
            !Directory.Exists(
                Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))) ?? folder
            )
        )
        {
            throw new IOException($"cannot write {folder}: its folder does not exist.");
        }

        bool isNew = !Directory.Exists(folder);
        using Cleanup removal = Cleanup.Register(() =>
        {
            if (isNew)
                Directory.Delete(folder);
        });
        Directory.CreateDirectory(folder);
        var files = new List<OutputFile>();
        try
        {
            T result = write(name =>
            {
                // A link left in the folder would let a key of the data steer a file outside it.
                string path = Path.Combine(folder, name);
                if (new FileInfo(path).LinkTarget is not null)
                    throw new IOException($"cannot write {path}: it is a symbolic link.");
                FileIdentity.CheckDistinct(others, [path]);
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
