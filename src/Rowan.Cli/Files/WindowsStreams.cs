using System.Runtime.Versioning;
using System.Text;
using Rowan.Input;

namespace Rowan.Cli.Files;

/// <summary>
/// The standard streams of Windows as UTF-8. A file or a pipe gets the bytes as they are. A console is spoken to in
/// UTF-16, which needs no change to its code page: that would outlast the command, and affect others in a pipeline.
/// </summary>
[SupportedOSPlatform("windows")]
internal static class WindowsStreams
{
    private static readonly UnicodeEncoding Utf16 = new(bigEndian: false, byteOrderMark: false);

    /// <summary>Readies the console, if there is one. False if it is too old to obey escapes.</summary>
    public static bool SetUp()
    {
        // For this encoding alone, .NET calls the console's wide functions and leaves its code page alone.
        Console.OutputEncoding = Utf16;
        Console.InputEncoding = Utf16;
        return Kernel32.EnableEscapes(Kernel32.Output) && Kernel32.EnableEscapes(Kernel32.Error);
    }

    public static Stream OpenInput() => Console.IsInputRedirected ? Console.OpenStandardInput() : new Keyboard();

    public static Stream OpenOutput() =>
        Console.IsOutputRedirected ? new RedirectedOutput() : Screen(Console.OpenStandardOutput());

    public static Stream OpenError() =>
        Console.IsErrorRedirected ? Console.OpenStandardError() : Screen(Console.OpenStandardError());

    private static Stream Screen(Stream console) => Encoding.CreateTranscodingStream(console, Utf16, Encoding.UTF8);

    private sealed class RedirectedOutput : ForwardStream
    {
        public override bool CanWrite => true;

        public override void Write(ReadOnlySpan<byte> buffer) => Kernel32.Write(Kernel32.Output, buffer);
    }

    /// <summary>The lines typed, up to one that starts with Ctrl+Z.</summary>
    private sealed class Keyboard : ForwardStream
    {
        private const char ControlZ = '\u001A';

        private ReadOnlyMemory<byte> unread;

        public override bool CanRead => true;

        public override int Read(Span<byte> buffer)
        {
            if (unread.IsEmpty)
            {
                string? line = Console.ReadLine();
                if (line is null || line.StartsWith(ControlZ))
                    return 0;
                unread = Encoding.UTF8.GetBytes(line + "\n");
            }

            int count = Math.Min(unread.Length, buffer.Length);
            unread.Span[..count].CopyTo(buffer);
            unread = unread[count..];
            return count;
        }
    }
}
