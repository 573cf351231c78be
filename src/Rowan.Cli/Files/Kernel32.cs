using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace Rowan.Cli.Files;

/// <summary>The few things about the standard streams of Windows that .NET does not tell or do.</summary>
[SupportedOSPlatform("windows")]
internal static partial class Kernel32
{
    public const int Output = -11;
    public const int Error = -12;

    private const int BrokenPipe = 109;
    private const int ClosingPipe = 232;
    private const int DisconnectedPipe = 233;

    private const uint ProcessedOutput = 1;
    private const uint VirtualTerminal = 4;

    /// <summary>Asks a console to obey escapes. False if the stream is a console too old for them.</summary>
    public static bool EnableEscapes(int stream)
    {
        nint handle = GetStdHandle(stream);
        bool isConsole = GetConsoleMode(handle, out uint mode);
        return !isConsole || SetConsoleMode(handle, mode | ProcessedOutput | VirtualTerminal);
    }

    /// <exception cref="ClosedPipeException">Nobody is reading any more.</exception>
    public static void Write(int stream, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (!WriteFile(GetStdHandle(stream), bytes, bytes.Length, out int count, overlapped: 0))
                throw WriteFailure(Marshal.GetLastPInvokeError());
            bytes = bytes[count..];
        }
    }

    private static Exception WriteFailure(int error) =>
        error is BrokenPipe or ClosingPipe or DisconnectedPipe
            ? new ClosedPipeException()
            : new IOException($"cannot write the output: {Marshal.GetPInvokeErrorMessage(error).TrimEnd('.')}.");

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int stream);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetConsoleMode(nint handle, out uint mode);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool SetConsoleMode(nint handle, uint mode);

    [LibraryImport("kernel32", SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool WriteFile(
        nint handle,
        ReadOnlySpan<byte> bytes,
        int length,
        out int count,
        nint overlapped
    );
}
