using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Rowan.Objects;
using Rowan.Running;

namespace Rowan;

public static partial class JsonCsv
{
    /// <summary>
    /// Reads CSV text as objects, through System.Text.Json. By default names match in any case, and enums may be names.
    /// </summary>
    [RequiresUnreferencedCode(Contracts.NeedsReflection)]
    [RequiresDynamicCode(Contracts.NeedsReflection)]
    public static IEnumerable<T> Deserialize<T>(
        string csv,
        ToJsonOptions? options = null,
        JsonSerializerOptions? serializerOptions = null,
        Action<Report>? onReport = null
    ) => Deserialize(csv, Contracts.ForReading<T>(serializerOptions), options, onReport);

    /// <summary>Reads CSV text as objects, in a way that is safe under trimming and AOT.</summary>
    public static IEnumerable<T> Deserialize<T>(
        string csv,
        JsonTypeInfo<T> type,
        ToJsonOptions? options = null,
        Action<Report>? onReport = null
    ) =>
        new[] { csv ?? throw new ArgumentNullException(nameof(csv)) }.SelectMany(text =>
            Deserialize(Source.FromText(text), type, options, onReport)
        );

    /// <summary>
    /// Reads a stream or file of CSV as objects, one by one. <paramref name="onReport"/> gets the counts and notes
    /// after the last.
    /// </summary>
    [RequiresUnreferencedCode(Contracts.NeedsReflection)]
    [RequiresDynamicCode(Contracts.NeedsReflection)]
    public static IEnumerable<T> Deserialize<T>(
        Source input,
        ToJsonOptions? options = null,
        JsonSerializerOptions? serializerOptions = null,
        Action<Report>? onReport = null
    ) => Deserialize(input, Contracts.ForReading<T>(serializerOptions), options, onReport);

    /// <summary>
    /// Reads a stream or file of CSV as objects, one by one, in a way that is safe under trimming and AOT.
    /// </summary>
    public static IEnumerable<T> Deserialize<T>(
        Source input,
        JsonTypeInfo<T> type,
        ToJsonOptions? options = null,
        Action<Report>? onReport = null
    )
    {
        ArgumentNullException.ThrowIfNull(type);
        return ObjectReader
            .ReadAsync(
                new Run(ObjectReader.For(type, options), isAsync: false, CancellationToken.None),
                input,
                type,
                onReport
            )
            .ToBlockingEnumerable();
    }

    /// <inheritdoc cref="Deserialize{T}(Source, ToJsonOptions?, JsonSerializerOptions?, Action{Report}?)"/>
    [RequiresUnreferencedCode(Contracts.NeedsReflection)]
    [RequiresDynamicCode(Contracts.NeedsReflection)]
    public static IAsyncEnumerable<T> DeserializeAsync<T>(
        Source input,
        ToJsonOptions? options = null,
        JsonSerializerOptions? serializerOptions = null,
        Action<Report>? onReport = null,
        CancellationToken cancellationToken = default
    ) => DeserializeAsync(input, Contracts.ForReading<T>(serializerOptions), options, onReport, cancellationToken);

    /// <inheritdoc cref="Deserialize{T}(Source, JsonTypeInfo{T}, ToJsonOptions?, Action{Report}?)"/>
    public static async IAsyncEnumerable<T> DeserializeAsync<T>(
        Source input,
        JsonTypeInfo<T> type,
        ToJsonOptions? options = null,
        Action<Report>? onReport = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(type);
        var run = new Run(ObjectReader.For(type, options), isAsync: true, cancellationToken);
        await foreach (T item in ObjectReader.ReadAsync(run, input, type, onReport).ConfigureAwait(false))
            yield return item;
    }
}
