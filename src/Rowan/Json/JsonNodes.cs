using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rowan.Text;

namespace Rowan.Json;

/// <summary>Writes what System.Text.Json holds or makes, with letters of all scripts left as they are.</summary>
internal static class JsonNodes
{
    public static JsonWriterOptions WriterOptions => new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, MaxDepth = int.MaxValue };

    public static void Write(JsonNode? node, ByteBuffer output)
    {
        using var writer = new Utf8JsonWriter(output, WriterOptions);
        if (node is null)
            writer.WriteNullValue();
        else
            node.WriteTo(writer);
    }
}
