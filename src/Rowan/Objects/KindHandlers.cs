using System.Text.Json;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Objects;

/// <summary>Rewrites a record through the handlers for JSON kinds. What a handler returns is not handled again.</summary>
internal sealed class KindHandlers(ValueHandler[] handlers) : IJsonRewriter
{
    public void Rewrite(JsonSlice value, ByteBuffer output)
    {
        JsonDocument record;
        try
        {
            record = JsonDocument.Parse(
                value.Scanner.Bytes.AsMemory(value.Start..value.End),
                new JsonDocumentOptions { AllowTrailingCommas = true, MaxDepth = int.MaxValue }
            );
        }
        catch (JsonException)
        {
            throw new InputFault(
                value.Start,
                "this record has NaN or Infinity, which a handler for a JSON kind cannot be given."
            );
        }

        using (record)
            Write(value, record.RootElement, default, output);
    }

    // The slice and the element are the same value: one keeps its spelling, and the other is what handlers take.
    private void Write(JsonSlice slice, JsonElement element, ValuePlace place, ByteBuffer output)
    {
        Run.EnsureStack();
        bool isContainer = slice.IsObject || slice.IsArray;
        if (
            (place.Parent is not null || !isContainer)
            && Array.Find(handlers, candidate => candidate.Kind == element.ValueKind) is { } handler
        )
        {
            JsonNodes.Write(handler.Handle(element, place), output);
            return;
        }

        output.Append(isContainer ? slice.Span[..1] : slice.Span);
        if (!isContainer)
            return;
        using IEnumerator<JsonElement> items = (
            slice.IsObject ? element.EnumerateObject().Select(member => member.Value) : element.EnumerateArray()
        ).GetEnumerator();
        int index = 0;
        foreach (var (key, item) in slice)
        {
            items.MoveNext();
            ObjectRewriter.StartItem(slice.IsObject ? key.Span : [], output);
            Write(
                item,
                items.Current,
                slice.IsObject
                    ? new ValuePlace(key.GetString(), null, element)
                    : new ValuePlace(null, index++, element),
                output
            );
        }

        output.Append(slice.Span[^1]);
    }
}
