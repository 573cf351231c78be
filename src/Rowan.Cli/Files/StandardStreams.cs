using System.Runtime.Versioning;
using System.Text;
using Rowan.Input;

namespace Rowan.Cli.Files;

/// <summary>Whoever read the output has stopped, as <c>head</c> does. That is no failure.</summary>
internal sealed class ClosedPipeException : Exception;

/// <summary>Standard input and output as bytes.</summary>
internal static class StandardStreams
{
    public const int InputDescriptor = 0;
    public const int OutputDescriptor = 1;

    public static Stream OpenInput()
    {
        if (OperatingSystem.IsWindows())
            return WindowsStreams.OpenInput();
        if (!OperatingSystem.IsLinux())
            return Console.OpenStandardInput();

        // A file that the shell has opened can be read twice, with no spool.
        if (Libc.Identify(InputDescriptor) is { IsRegular: true })
            return new FileStream(new(InputDescriptor, ownsHandle: false), FileAccess.Read, bufferSize: 0);
        return new DescriptorStream(InputDescriptor);
    }

    // The console's own stream hides a closed pipe, so a conversion would run on to its end for nobody.
    public static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows())
            return WindowsStreams.OpenOutput();
        return OperatingSystem.IsLinux() ? new DescriptorStream(OutputDescriptor) : Console.OpenStandardOutput();
    }

    public static Stream OpenError() =>
        OperatingSystem.IsWindows() ? WindowsStreams.OpenError() : Console.OpenStandardError();

    public static void Print(string text)
    {
        using Stream output = OpenOutput();
        output.Write(Encoding.UTF8.GetBytes(text));
    }

    [SupportedOSPlatform("linux")]
    private sealed class DescriptorStream : ForwardStream
    {
        private readonly int descriptor;

        public DescriptorStream(int descriptor)
        {
            this.descriptor = descriptor;
            Libc.Widen(descriptor);
        }

        public override bool CanRead => descriptor == InputDescriptor;

        public override bool CanWrite => !CanRead;

        public override int Read(Span<byte> buffer) => Libc.Read(descriptor, buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => Libc.Write(descriptor, buffer);
    }
}
