namespace Rowan.Input;

/// <summary>
/// Reads a path as the system does. .NET removes <c>link/..</c> as text before it opens a file, where Unix goes to the
/// parent of the link's target.
/// </summary>
internal static class SystemPath
{
    private const string Parent = "..";

    // Linux gives up after as many.
    private const int MostLinks = 40;

    /// <summary>The path to hand to .NET. What follows the last <c>..</c> is kept as it is, links included.</summary>
    public static string Of(string path)
    {
        // Windows itself removes .. as text.
        if (OperatingSystem.IsWindows() || !path.Contains(Parent, StringComparison.Ordinal))
            return path;
        string[] names = path.Split('/');
        int rest = Array.LastIndexOf(names, Parent) + 1;
        if (rest == 0)
            return path;
        string folder = Final(string.Join('/', names[..rest]));
        return Path.Join(folder, string.Join('/', names[rest..]));
    }

    /// <summary>The full path, free of links, of the file that a name stands for. It need not exist yet.</summary>
    public static string Final(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            // Asking for the target of a device, or of a name that no file can have, is an error.
            var file = new FileInfo(path);
            bool isLink = !IsWindowsDevice(path) && Path.Exists(path) && file.LinkTarget is not null;
            return isLink ? file.ResolveLinkTarget(returnFinalTarget: true)!.FullName : file.FullName;
        }

        string reached = Path.IsPathRooted(path) ? "/" : Directory.GetCurrentDirectory();
        var pending = new Stack<string>();
        PushNames(pending, path);
        int links = 0;
        while (pending.TryPop(out string? name))
        {
            // What has been reached holds no link, so here .. may be taken as text.
            string next = Path.GetFullPath(name, reached);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                reached = next;
                continue;
            }

            links++;
            if (links > MostLinks)
                throw new IOException($"{path}: too many levels of symbolic links.");
            if (Path.IsPathRooted(target))
                reached = "/";
            PushNames(pending, target);
        }

        return reached;
    }

    /// <summary>Whether a name is one such as NUL or CON, or a named pipe's. It does not touch the device.</summary>
    public static bool IsWindowsDevice(string path) =>
        OperatingSystem.IsWindows()
        && path.Length > 0
        && Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);

    private static void PushNames(Stack<string> pending, string path)
    {
        string[] names = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        for (int index = names.Length - 1; index >= 0; index--)
            pending.Push(names[index]);
    }
}
