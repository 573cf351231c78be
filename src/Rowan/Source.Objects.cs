using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Rowan.Objects;

namespace Rowan;

public sealed partial class Source
{
    /// <summary>
    /// A .NET value, as System.Text.Json writes its declared type. A sequence is a list of records, enumerated once and
    /// never held whole.
    /// </summary>
    [RequiresUnreferencedCode(Contracts.NeedsReflection)]
    [RequiresDynamicCode(Contracts.NeedsReflection)]
    public static Source FromObjects<T>(T value, JsonSerializerOptions? serializerOptions = null)
    {
        JsonSerializerOptions options = Contracts.ForWriting(serializerOptions);
        if (value is null)
            return FromLoneValue(null, options, typeof(object));

        Type type = typeof(T) == typeof(object) ? value.GetType() : typeof(T);
        Type? asyncItem = Contracts.ItemType(type, typeof(IAsyncEnumerable<>));
        if (asyncItem is not null)
            return FromAsyncSequence(value, new ItemContract(asyncItem, options, null));
        if (value is not IEnumerable sequence || !Contracts.IsSequence(type, options, out Type item))
            return FromLoneValue(value, options, typeof(T));
        return FromItems(Sequences.Of(sequence), sequence, options, item);
    }

    /// <summary>The same, by the type that the value has at run time.</summary>
    [RequiresUnreferencedCode(Contracts.NeedsReflection)]
    [RequiresDynamicCode(Contracts.NeedsReflection)]
    public static Source FromObjects(object? value, JsonSerializerOptions? serializerOptions = null) =>
        FromObjects<object?>(value, serializerOptions);

    /// <summary>Records, each as System.Text.Json writes a <typeparamref name="T"/>.</summary>
    [RequiresUnreferencedCode(Contracts.NeedsReflection)]
    [RequiresDynamicCode(Contracts.NeedsReflection)]
    public static Source FromObjects<T>(IAsyncEnumerable<T> records, JsonSerializerOptions? serializerOptions = null)
    {
        ArgumentNullException.ThrowIfNull(records);
        return FromItems(Sequences.OfAsync(records), records, Contracts.ForWriting(serializerOptions), typeof(T));
    }

    /// <summary>The same, in a way that is safe under trimming and AOT.</summary>
    public static Source FromObjects<T>(T value, JsonTypeInfo<T> type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return value is IEnumerable sequence && type.Kind == JsonTypeInfoKind.Enumerable
            ? FromItems(Sequences.Of(sequence), sequence, type.Options, Contracts.ItemTypeOf(type))
            : FromItems(Sequences.Of(new[] { value }), null, type.Options, typeof(T), type);
    }

    /// <inheritdoc cref="FromObjects{T}(T, JsonTypeInfo{T})"/>
    public static Source FromObjects<T>(IEnumerable<T> records, JsonTypeInfo<T> type)
    {
        ArgumentNullException.ThrowIfNull(records);
        ArgumentNullException.ThrowIfNull(type);
        return FromItems(Sequences.Of(records), records, type.Options, typeof(T), type);
    }

    /// <inheritdoc cref="FromObjects{T}(T, JsonTypeInfo{T})"/>
    public static Source FromObjects<T>(IAsyncEnumerable<T> records, JsonTypeInfo<T> type)
    {
        ArgumentNullException.ThrowIfNull(records);
        ArgumentNullException.ThrowIfNull(type);
        return FromItems(Sequences.OfAsync(records), records, type.Options, typeof(T), type);
    }

    /// <summary>A sequence that can be read both ways, as a database query can, is read as the call is made.</summary>
    [RequiresUnreferencedCode(Contracts.NeedsReflection)]
    [RequiresDynamicCode(Contracts.NeedsReflection)]
    private static Source FromAsyncSequence(object sequence, ItemContract item)
    {
        IAsyncEnumerable<object?> Items(bool isAsync) =>
            !isAsync && sequence is IEnumerable plain
                ? Sequences.Of(plain)
                : Sequences.OfUntypedAsync(sequence, item.Type);
        return new(null, null, null)
        {
            IsUtf8 = true,
            Open = run => new ObjectStream(run, Items(run.IsAsync), sequence, item),
        };
    }

    private static Source FromLoneValue(object? value, JsonSerializerOptions options, Type type) =>
        FromItems(Sequences.Of(new[] { value }), null, options, type);

    private static Source FromItems(
        IAsyncEnumerable<object?> items,
        object? sequence,
        JsonSerializerOptions options,
        Type itemType,
        JsonTypeInfo? given = null
    ) =>
        new(null, null, null)
        {
            IsUtf8 = true,
            Open = run => new ObjectStream(run, items, sequence, new ItemContract(itemType, options, given)),
        };
}
