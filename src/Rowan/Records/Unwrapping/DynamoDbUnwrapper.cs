using Rowan.Json;
using Rowan.Text;

namespace Rowan.Records.Unwrapping;

/// <summary>DynamoDB's attribute values. A wrapper must hold the right kind of value, so an attribute named <c>S</c> or <c>Item</c> survives.</summary>
internal sealed class DynamoDbUnwrapper : Unwrapper
{
    public static bool IsWrapperKey(ReadOnlySpan<byte> key) => IsTypeKey(key) || key.SequenceEqual("Item"u8);

    protected override bool TryReplace(JsonSlice value, ByteBuffer output)
    {
        if (value.OnlyMember() is not var (key, inner))
            return false;

        if ((key.Is("M"u8) || key.Is("Item"u8)) && IsMap(inner))
        {
            RewriteItems(inner, output);
        }
        else if (
            ((key.Is("S"u8) || key.Is("B"u8)) && inner.IsString)
            || (key.Is("BOOL"u8) && inner.Span[0] is (byte)'t' or (byte)'f')
        )
        {
            output.Append(inner.Span);
        }
        else if ((key.Is("L"u8) || key.Is("SS"u8) || key.Is("BS"u8)) && inner.IsArray)
        {
            RewriteItems(inner, output);
        }
        else if (key.Is("N"u8) && !inner.IsObject && !inner.IsArray)
        {
            AppendNumber(inner, output);
        }
        else if (key.Is("NS"u8) && inner.IsArray)
        {
            AppendNumbers(inner, output);
        }
        else if (key.Is("NULL"u8) && inner.Span[0] == 't')
        {
            output.Append("null"u8);
        }
        else
        {
            return false;
        }
        return true;
    }

    private static bool IsTypeKey(ReadOnlySpan<byte> key) =>
        key
            is [(byte)'S' or (byte)'N' or (byte)'B' or (byte)'M' or (byte)'L']
                or [(byte)'S' or (byte)'N' or (byte)'B', (byte)'S']
        || key.SequenceEqual("BOOL"u8)
        || key.SequenceEqual("NULL"u8);

    private static bool IsMap(JsonSlice value)
    {
        if (!value.IsObject)
            return false;
        foreach (var member in value)
        {
            if (member.Value.OnlyMember() is not var (type, _) || !IsTypeKey(type.Content))
                return false;
        }

        return true;
    }

    private void AppendNumbers(JsonSlice set, ByteBuffer output)
    {
        output.Append((byte)'[');
        foreach (var (_, number) in set)
        {
            StartItem([], output);
            AppendNumber(number, output);
        }

        output.Append((byte)']');
    }
}
