using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace Rowan.Cli.Files;

/// <summary>
/// The few things about files that .NET does not tell or do. Each buffer handed over is a struct of the size that the
/// kernel fills, or a span with its own length, so the calls stay in bounds.
/// </summary>
[SupportedOSPlatform("linux")]
internal static partial class Libc
{
    private const int Interrupted = 4;
    private const int WouldBlock = 11;
    private const int BrokenPipe = 32;

    private const int CurrentFolder = -100;
    private const int EmptyPath = 0x1000;
    private const int TypeAndInode = 0x101;
    private const int TypeBits = 0xF000;
    private const int RegularFile = 0x8000;

    private const int SetPipeSize = 1031;
    private const int LargePipe = 1 << 20;

    private const short Readable = 1;
    private const short Writable = 4;
    private const int NoTimeout = -1;

    /// <summary>What a path leads to, through any links, or null if nothing.</summary>
    public static FileIdentity? Identify(string path) => Identify(CurrentFolder, path, 0);

    public static FileIdentity? Identify(int descriptor) => Identify(descriptor, "", EmptyPath);

    /// <summary>Lets a pipe hold a whole chunk, so that its ends seldom wait. Anything else is left as it is.</summary>
    public static void Widen(int descriptor) => _ = Control(descriptor, SetPipeSize, LargePipe);

    public static int Read(int descriptor, Span<byte> buffer)
    {
        while (true)
        {
            nint count = ReadSome(descriptor, buffer, buffer.Length);
            if (count >= 0)
                return (int)count;
            WaitOrThrow(descriptor, Readable);
        }
    }

    /// <exception cref="ClosedPipeException">Nobody is reading any more.</exception>
    public static void Write(int descriptor, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            nint count = WriteSome(descriptor, bytes, bytes.Length);
            if (count >= 0)
                bytes = bytes[(int)count..];
            else
                WaitOrThrow(descriptor, Writable);
        }
    }

    // The program at the other end may have made the descriptor non-blocking.
    private static void WaitOrThrow(int descriptor, short until)
    {
        int error = Marshal.GetLastPInvokeError();
        var request = new PollRequest(descriptor, until, 0);
        if (error == WouldBlock)
        {
            _ = Poll(ref request, 1, NoTimeout);
        }
        else if (error == BrokenPipe)
        {
            throw new ClosedPipeException();
        }
        else if (error != Interrupted)
        {
            string action = until == Readable ? "read the input" : "write the output";
            throw new IOException($"cannot {action}: {Marshal.GetPInvokeErrorMessage(error)}.");
        }
    }

    private static FileIdentity? Identify(int folder, string path, int flags) =>
        GetStatus(folder, path, flags, TypeAndInode, out Status status) != 0
            ? null
            : new FileIdentity($"{status.Device}:{status.Inode}", (status.Mode & TypeBits) == RegularFile);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int GetStatus(int folder, string path, int flags, int wanted, out Status status);

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint ReadSome(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteSome(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int timeout);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Control(int descriptor, int command, nint argument);

    private record struct PollRequest(int Descriptor, short Events, short Returned);

    /// <summary>The kernel's <c>struct statx</c>, which has one layout on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Inode;

        [FieldOffset(136)]
        public ulong Device;
    }
}
