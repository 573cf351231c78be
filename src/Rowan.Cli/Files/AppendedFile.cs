namespace Rowan.Cli.Files;

/// <summary>A file that rows are added to in place, and that a signal cuts back to what it was.</summary>
internal sealed class AppendedFile(string path)
    : FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0)
{
    public static T Extend<T>(string path, Func<Stream, T> append)
    {
        using var file = new AppendedFile(path);
        long length = file.Length;
        using Cleanup restore = Cleanup.Register(() => file.SetLength(length));
        T result = append(file);
        restore.Dismiss();
        return result;
    }

    // A write that was under way could otherwise land after the cut. Writes of spans come through here too.
    public override void Write(byte[] buffer, int offset, int count) =>
        Cleanup.Uninterrupted(() => base.Write(buffer, offset, count));
}
