using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Rowan.Objects;

/// <summary>The System.Text.Json contracts for calls that bring none. Options are reused, since each instance has its own cache of them.</summary>
internal static class Contracts
{
    public const string NeedsReflection =
        "Finds the members of types by reflection. Under trimming or AOT, use the overload that takes a JsonTypeInfo.";

    private static JsonSerializerOptions? reading;
    private static JsonSerializerOptions? writing;

    [RequiresUnreferencedCode(NeedsReflection)]
    [RequiresDynamicCode(NeedsReflection)]
    public static JsonTypeInfo<T> ForReading<T>(JsonSerializerOptions? given) =>
        (JsonTypeInfo<T>)
            Ready(
                    given
                        ?? (
                            reading ??= new JsonSerializerOptions
                            {
                                PropertyNameCaseInsensitive = true,
                                NumberHandling = JsonNumberHandling.AllowReadingFromString,
                                Converters = { new JsonStringEnumConverter() },
                            }
                        )
                )
                .GetTypeInfo(typeof(T));

    /// <summary>The contract of one of a collection's items: that of their declared type where it is plain to see, or else of the item's own.</summary>
    public static JsonTypeInfo OfItem(JsonTypeInfo collection, object? item)
    {
        Type? declared = collection.Type.GetElementType() ?? collection.Type.GenericTypeArguments.LastOrDefault();
        return
            declared is not null
            && (item is null || declared.IsInstanceOfType(item))
            && collection.Options.TryGetTypeInfo(declared, out JsonTypeInfo? known)
            ? known
            : collection.Options.GetTypeInfo(item?.GetType() ?? typeof(object));
    }

    /// <summary>Fields are included, since leaving out those of a tuple would lose its values silently.</summary>
    [RequiresUnreferencedCode(NeedsReflection)]
    [RequiresDynamicCode(NeedsReflection)]
    public static JsonSerializerOptions ForWriting(JsonSerializerOptions? given) =>
        Ready(
            given
                ?? (
                    writing ??= new JsonSerializerOptions
                    {
                        IncludeFields = true,
                        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
                        MaxDepth = 1000,
                    }
                )
        );

    [RequiresUnreferencedCode(NeedsReflection)]
    [RequiresDynamicCode(NeedsReflection)]
    private static JsonSerializerOptions Ready(JsonSerializerOptions options)
    {
        options.MakeReadOnly(populateMissingResolver: true);
        return options;
    }
}
