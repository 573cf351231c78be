using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Rowan.Nesting;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Objects;

/// <summary>CSV as a lazy sequence of .NET objects.</summary>
internal static class ObjectReader
{
    /// <summary>
    /// The options to convert with. A column bound for a string stays text, however much it looks like numbers.
    /// </summary>
    public static ToJsonOptions For(JsonTypeInfo type, ToJsonOptions? options) =>
        (options ?? ToJsonOptions.Default) with
        {
            Ndjson = true,
            Pretty = false,
            WantsText = keys => LeadsToString(type, keys),
        };

    public static async IAsyncEnumerable<T> ReadAsync<T>(
        Run run,
        Source input,
        JsonTypeInfo<T> type,
        Action<Report>? onReport
    )
    {
        using var conversion = new NestingConversion(run, input);
        long number = 0;
        await foreach (ReadOnlyMemory<byte> piece in conversion.ReadPiecesAsync().ConfigureAwait(false))
        {
            ReadOnlyMemory<byte> rest = piece;
            while (!rest.IsEmpty)
            {
                run.Cancellation.ThrowIfCancellationRequested();
                int length = rest.Span.IndexOf((byte)'\n') + 1;
                number++;
                yield return Deserialize(rest.Span[..length], type, number, input);
                rest = rest[length..];
            }
        }

        onReport?.Invoke(conversion.ToReport());
    }

    private static T Deserialize<T>(ReadOnlySpan<byte> record, JsonTypeInfo<T> type, long number, Source input)
    {
        try
        {
            return JsonSerializer.Deserialize(record, type)!;
        }
        catch (JsonException error)
        {
            string reason = error.Message.Split(" | LineNumber")[0];
            throw new RowanException(
                $"record {Wording.Number(number)} does not fit {typeof(T).Name}: {reason}",
                input.Name,
                path: error.Path?.TrimStart('$', '.')
            );
        }
    }

    private static bool LeadsToString(JsonTypeInfo? type, IReadOnlyList<string> keys)
    {
        JsonTypeInfo? Of(Type? member) =>
            member is not null && type!.Options.TryGetTypeInfo(member, out JsonTypeInfo? found) ? found : null;
        Type? Item() => type!.Type.GetElementType() ?? type.Type.GenericTypeArguments.LastOrDefault();
        foreach (string key in keys)
        {
            if (type?.Kind == JsonTypeInfoKind.Enumerable && !key.All(char.IsAsciiDigit))
                type = Of(Item());
            if (type is null)
                return false;
            StringComparison comparison = type.Options.PropertyNameCaseInsensitive
                ? StringComparison.OrdinalIgnoreCase
                : StringComparison.Ordinal;
            type = Of(
                type.Kind == JsonTypeInfoKind.Object
                    ? type.Properties.FirstOrDefault(property => property.Name.Equals(key, comparison))?.PropertyType
                    : Item()
            );
        }

        return type?.Type == typeof(string);
    }
}
