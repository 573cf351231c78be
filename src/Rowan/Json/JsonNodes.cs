using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rowan.Text;

namespace Rowan.Json;

/// <summary>Writes what System.Text.Json holds or makes, with letters of all scripts left as they are.</summary>
internal static class JsonNodes
{
    public static JsonWriterOptions WriterOptions =>
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, MaxDepth = int.MaxValue };

    public static void Write(JsonNode? node, ByteBuffer output)
    {
        using var writer = new Utf8JsonWriter(output, WriterOptions);
        if (node is null)
            writer.WriteNullValue();
        else
            node.WriteTo(writer);
    }

    /// <summary>Whether the writer replaced half a surrogate pair. It escapes the U+FFFD that it puts in, but not one that was there.</summary>
    public static bool HasReplacement(ReadOnlySpan<byte> written)
    {
        for (int at; (at = written.IndexOf((byte)'\\')) >= 0 && at + 1 < written.Length; written = written[(at + 2)..])
        {
            if (written[at..].StartsWith(@"\uFFFD"u8))
                return true;
        }

        return false;
    }
}
