using System.Collections;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Rowan.Running;

namespace Rowan.Objects;

/// <summary>
/// Writes objects through the handlers for .NET types. A converter is never told a value's key or parent, so this follows
/// System.Text.Json's contracts itself, and hands it every value that has no members.
/// </summary>
internal sealed class TypeHandlers(ValueHandler[] handlers, Utf8JsonWriter writer, JsonSerializerOptions options)
{
    private readonly HashSet<object> ancestors = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<JsonPropertyInfo, JsonTypeInfo> ownContracts = [];

    public void Write(object? value, Func<JsonTypeInfo> declared, ValuePlace place)
    {
        Run.EnsureStack();
        ValueHandler? handler = value is null
            ? null
            : Array.Find(handlers, candidate => candidate.Type!.IsInstanceOfType(value));
        if (handler is not null && handler.Handle(value!, place) is { } replacement)
            replacement.WriteTo(writer);
        else if (handler is not null || value is null)
            writer.WriteNullValue();
        else
            WriteByContract(value, declared());
    }

    private void WriteByContract(object value, JsonTypeInfo type)
    {
        JsonDerivedType? derived = type
            .PolymorphismOptions?.DerivedTypes.Cast<JsonDerivedType?>()
            .FirstOrDefault(candidate => candidate!.Value.DerivedType == value.GetType());
        string? discriminator = type.PolymorphismOptions?.TypeDiscriminatorPropertyName;
        if (
            derived is not null
            || type.Type == typeof(object)
            || Nullable.GetUnderlyingType(type.Type) is not null && type.Options == options
        )
        {
            type = options.GetTypeInfo(value.GetType());
        }

        if (type.Kind == JsonTypeInfoKind.None || (type.Kind != JsonTypeInfoKind.Object && value is not IEnumerable))
        {
            JsonSerializer.Serialize(writer, value, type);
            return;
        }

        if (!ancestors.Add(value))
        {
            if (options.ReferenceHandler != ReferenceHandler.IgnoreCycles)
                throw new JsonException("A possible object cycle was detected.");
            writer.WriteNullValue();
            return;
        }

        if (type.Kind == JsonTypeInfoKind.Enumerable)
        {
            writer.WriteStartArray();
            int index = 0;
            foreach (object? item in (IEnumerable)value)
                Write(item, () => Contracts.OfItem(type, item!), new ValuePlace(null, index++, value));
            writer.WriteEndArray();
        }
        else
        {
            writer.WriteStartObject();
            if (derived?.TypeDiscriminator is int number)
                writer.WriteNumber(discriminator!, number);
            if (derived?.TypeDiscriminator is string name)
                writer.WriteString(discriminator!, name);
            if (type.Kind == JsonTypeInfoKind.Dictionary)
                WriteEntries(value, type);
            else
                WriteProperties(value, type);
            writer.WriteEndObject();
        }

        ancestors.Remove(value);
    }

    private void WriteEntries(object dictionary, JsonTypeInfo type)
    {
        IEnumerable<(object Key, object? Value)> entries =
            dictionary is IDictionary plain ? plain.Keys.Cast<object>().Select(key => (key, plain[key]))
            : dictionary is IEnumerable<KeyValuePair<string, object?>> pairs
                ? pairs.Select(pair => ((object)pair.Key, pair.Value))
            : throw new NotSupportedException(
                $"Handlers cannot look into a {dictionary.GetType().Name}. Copy it to a Dictionary."
            );
        foreach (var (key, item) in entries)
        {
            string name = key is DateTime or DateTimeOffset or DateOnly
                ? ((IFormattable)key).ToString("O", CultureInfo.InvariantCulture)
                : Convert.ToString(key, CultureInfo.InvariantCulture)!;
            writer.WritePropertyName(name = options.DictionaryKeyPolicy?.ConvertName(name) ?? name);
            Write(item, () => Contracts.OfItem(type, item!), new ValuePlace(name, null, dictionary));
        }
    }

    private void WriteProperties(object parent, JsonTypeInfo type)
    {
        type.OnSerializing?.Invoke(parent);
        foreach (JsonPropertyInfo property in type.Properties.Where(property => property.Get is not null))
        {
            object? value = property.Get!(parent);
            if (!(property.ShouldSerialize?.Invoke(parent, value) ?? IsWrittenByDefault(property, value)))
                continue;
            if (!property.IsExtensionData)
            {
                writer.WritePropertyName(property.Name);
                Write(value, () => ContractOf(property), new ValuePlace(property.Name, null, parent));
            }
            else if (value is not null)
            {
                WriteEntries(value, ContractOf(property));
            }
        }

        type.OnSerialized?.Invoke(parent);
    }

    private bool IsWrittenByDefault(JsonPropertyInfo property, object? value) =>
        !(options.IgnoreReadOnlyProperties && property.Set is null && value is string or not IEnumerable)
        && options.DefaultIgnoreCondition switch
        {
            JsonIgnoreCondition.WhenWritingNull => value is not null,
            JsonIgnoreCondition.WhenWritingDefault => value is not null
                && !(property.PropertyType.IsValueType && value.Equals(Zero(property.PropertyType))),
            _ => true,
        };

    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
        "Trimming",
        "IL2067",
        Justification = "A struct needs no constructor, and one of this type is at hand."
    )]
    private static object? Zero(Type type) =>
        Nullable.GetUnderlyingType(type) is null
            ? System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(type)
            : null;

    private JsonTypeInfo ContractOf(JsonPropertyInfo property)
    {
        if (property.CustomConverter is null && property.NumberHandling is null)
            return options.GetTypeInfo(property.PropertyType);
        if (ownContracts.TryGetValue(property, out JsonTypeInfo? known))
            return known;
        var own = new JsonSerializerOptions(options)
        {
            NumberHandling = property.NumberHandling ?? options.NumberHandling,
        };
        if (property.CustomConverter is not null)
            own.Converters.Insert(0, property.CustomConverter);
        return ownContracts[property] = own.GetTypeInfo(property.PropertyType);
    }
}
