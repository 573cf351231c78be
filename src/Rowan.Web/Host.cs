using System.Runtime.InteropServices.JavaScript;

namespace Rowan.Web;

/// <summary>What worker.js does for the current request. Any of these throws once it is cancelled.</summary>
internal static partial class Host
{
    [JSImport("read", "host")]
    public static partial int Read(int input, double position, [JSMarshalAs<JSType.MemoryView>] Span<byte> buffer);

    [JSImport("write", "host")]
    public static partial void Write([JSMarshalAs<JSType.MemoryView>] Span<byte> bytes);

    [JSImport("restart", "host")]
    public static partial void Restart();

    [JSImport("progress", "host")]
    private static partial void ReportProgress(int pass, double bytesRead, double totalBytes);

    internal sealed class Progress : IProgress<ConversionProgress>
    {
        public void Report(ConversionProgress value) =>
            ReportProgress(value.Pass, value.BytesRead, value.TotalBytes ?? 0);
    }
}
