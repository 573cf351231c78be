using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Rowan.Objects;

namespace Rowan;

public sealed partial class Source
{
    /// <summary>A .NET value, as System.Text.Json writes it. A sequence is a list of records, enumerated once and never held whole.</summary>
    [RequiresUnreferencedCode(Contracts.NeedsReflection)]
    [RequiresDynamicCode(Contracts.NeedsReflection)]
    public static Source FromObjects(object? value, JsonSerializerOptions? serializerOptions = null)
    {
        JsonSerializerOptions options = Contracts.ForWriting(serializerOptions);
        JsonTypeInfo any = options.GetTypeInfo(typeof(object));
        return value is IEnumerable sequence && options.GetTypeInfo(value.GetType()).Kind == JsonTypeInfoKind.Enumerable
            ? FromItems(Each(sequence), sequence, options, _ => any)
            : FromItems(Each(new[] { value }), null, options, _ => any);
    }

    /// <inheritdoc cref="FromObjects(object?, JsonSerializerOptions?)"/>
    [RequiresUnreferencedCode(Contracts.NeedsReflection)]
    [RequiresDynamicCode(Contracts.NeedsReflection)]
    public static Source FromObjects<T>(IAsyncEnumerable<T> records, JsonSerializerOptions? serializerOptions = null)
    {
        JsonSerializerOptions options = Contracts.ForWriting(serializerOptions);
        return FromItems(Each(records), records, options, _ => options.GetTypeInfo(typeof(object)));
    }

    /// <summary>The same, in a way that is safe under trimming and AOT.</summary>
    public static Source FromObjects<T>(T value, JsonTypeInfo<T> type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return value is IEnumerable sequence && type.Kind == JsonTypeInfoKind.Enumerable
            ? FromItems(Each(sequence), sequence, type.Options, item => Contracts.OfItem(type, item))
            : FromItems(Each(new[] { value }), null, type.Options, _ => type);
    }

    /// <inheritdoc cref="FromObjects{T}(T, JsonTypeInfo{T})"/>
    public static Source FromObjects<T>(IEnumerable<T> records, JsonTypeInfo<T> type) =>
        FromItems(Each(records), records, (type ?? throw new ArgumentNullException(nameof(type))).Options, _ => type);

    /// <inheritdoc cref="FromObjects{T}(T, JsonTypeInfo{T})"/>
    public static Source FromObjects<T>(IAsyncEnumerable<T> records, JsonTypeInfo<T> type) =>
        FromItems(Each(records), records, (type ?? throw new ArgumentNullException(nameof(type))).Options, _ => type);

    private static Source FromItems(
        IAsyncEnumerable<object?> items,
        object? sequence,
        JsonSerializerOptions options,
        Func<object?, JsonTypeInfo> contractOf
    ) =>
        new(null, null, null)
        {
            IsUtf8 = true,
            Open = run => new ObjectStream(run, items, sequence, options, contractOf),
        };

    private static async IAsyncEnumerable<object?> Each(IEnumerable records)
    {
        foreach (object? record in records ?? throw new ArgumentNullException(nameof(records)))
            yield return record;
    }

    private static async IAsyncEnumerable<object?> Each<T>(
        IAsyncEnumerable<T> records,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(records);
        await foreach (T record in records.WithCancellation(cancellation).ConfigureAwait(false))
            yield return record;
    }
}
