using System.Globalization;
using Rowan.Json;
using Rowan.Text;

namespace Rowan.Records.Unwrapping;

/// <summary>MongoDB's Extended JSON, canonical, relaxed or legacy. A wrapper that it does not know stays an object.</summary>
internal sealed class MongoUnwrapper : Unwrapper
{
    protected override bool TryReplace(JsonSlice value, ByteBuffer output)
    {
        JsonSlice.Enumerator members = value.GetEnumerator();
        if (!members.MoveNext() || !MayWrap(Unwrap.Mongo, members.Current.Key.Content))
            return false;
        var (key, inner) = members.Current;
        bool isLegacyBinary =
            key.Is("$binary"u8) && inner.IsString && value.Member("$type"u8) is not null && members.MoveNext();
        if (members.MoveNext())
            return false;

        if (
            isLegacyBinary
            || key.Is("$oid"u8)
            || key.Is("$uuid"u8)
            || key.Is("$symbol"u8)
            || key.Is("$code"u8)
            || key.Is("$timestamp"u8)
            || key.Is("$regularExpression"u8)
        )
        {
            Rewrite(inner, output);
        }
        else if (
            key.Is("$numberLong"u8)
            || key.Is("$numberInt"u8)
            || key.Is("$numberDouble"u8)
            || key.Is("$numberDecimal"u8)
        )
        {
            AppendNumber(inner, output);
        }
        else if (key.Is("$date"u8))
        {
            AppendDate(inner, output);
        }
        else if (key.Is("$binary"u8) && inner.IsObject && inner.Member("base64"u8) is { } base64)
        {
            output.Append(base64.Span);
        }
        else if (key.Is("$undefined"u8))
        {
            output.Append("null"u8);
        }
        else
        {
            return false;
        }

        return true;
    }

    private void AppendDate(JsonSlice date, ByteBuffer output)
    {
        int start = output.Length;
        Rewrite(date, output);
        if (
            !long.TryParse(
                output.Span[start..],
                NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture,
                out long milliseconds
            )
        )
        {
            return;
        }

        if (
            milliseconds < DateTimeOffset.MinValue.ToUnixTimeMilliseconds()
            || milliseconds > DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()
        )
        {
            return;
        }

        output.Length = start;
        output.Append(
            DateTimeOffset
                .FromUnixTimeMilliseconds(milliseconds)
                .ToString("\\\"yyyy-MM-dd'T'HH:mm:ss.fff'Z'\\\"", CultureInfo.InvariantCulture)
        );
    }
}
