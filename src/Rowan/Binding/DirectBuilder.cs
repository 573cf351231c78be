using System.Reflection;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Rowan.Formats.Reading;
using Rowan.Objects;

namespace Rowan.Binding;

/// <summary>
/// Makes a plain object from one row, by its contract's own setters and constructor and with no JSON in between. It
/// takes only what is sure to give the same as <see cref="RecordJson"/>, and a property test holds the two equal.
/// </summary>
internal sealed class DirectBuilder
{
    private readonly BoundNode node;
    private readonly Part[] parts;
    private readonly Func<object>? create;
    private readonly ConstructorInvoker? constructor;

    // The constructor's arguments, and after them the values that are set.
    private readonly object?[] values;
    private readonly int arguments;

    private DirectBuilder(BoundNode node, Part[] parts, ConstructorInfo? constructor, object?[] defaults)
    {
        this.node = node;
        this.parts = parts;
        this.constructor = constructor is null ? null : ConstructorInvoker.Create(constructor);
        create = node.Shape.Contract.CreateObject;
        arguments = defaults.Length;
        values = [.. defaults, .. new object?[parts.Length]];
    }

    /// <summary>Null if the type or its columns need the general way.</summary>
    public static DirectBuilder? For(BoundNode node)
    {
        if (
            !IsPlain(node)
            || !TryFindConstructor(node.Shape.Contract, out ConstructorInfo? constructor, out var defaults)
        )
        {
            return null;
        }
        var parts = new List<Part>();
        foreach (BoundNode child in node.Children)
        {
            JsonPropertyInfo? property = child.Member?.Property;
            int argument = constructor is null ? -1 : ArgumentOf(property);
            BoundColumn? column = child.Shape.Kind == ShapeKind.Scalar ? child.Typed : null;
            DirectBuilder? inner = column is null ? For(child) : null;
            if (
                (column is null && inner is null)
                || (argument < 0 && property?.Set is null)
                || property!.ObjectCreationHandling is not null
            )
            {
                return null;
            }
            parts.Add(
                argument < 0
                    ? new Part(column, inner, defaults.Length + parts.Count, property.Set)
                    : new Part(column, inner, argument, null)
            );
        }

        return new DirectBuilder(node, [.. parts], constructor, defaults);
    }

    /// <summary>The object of the cursor's row.</summary>
    public object Build(RowCursor row)
    {
        bool hasTypes = !row.Types.IsEmpty;
        foreach (Part part in parts)
        {
            if (part.Column is { } column)
            {
                int cell = column.Source.Cell;
                values[part.Place] = column.Read(
                    column.Unguard(row.TextAt(cell)),
                    hasTypes ? row.TypeAt(cell) : Fits.Text,
                    0
                );
            }
            else
            {
                values[part.Place] = part.Inner!.IsNull(row) ? null : part.Inner.Build(row);
            }
        }

        object made = constructor is null ? create!() : constructor.Invoke(values.AsSpan(0, arguments));
        foreach (Part part in parts)
            part.Set?.Invoke(made, values[part.Place]);
        return made;
    }

    private static bool IsPlain(BoundNode node) =>
        node is { Column: null, Shape.Kind: ShapeKind.Object }
        && node.Shape.Contract
            is {
                PolymorphismOptions: null,
                OnDeserializing: null,
                OnDeserialized: null,
                PreferredPropertyObjectCreationHandling: null,
                Options.PreferredObjectCreationHandling: JsonObjectCreationHandling.Replace,
#if NET9_0_OR_GREATER
                Options.RespectNullableAnnotations: false,
#endif
            }
        && Array.TrueForAll(node.Shape.Members, member =>
            !member.Property!.IsRequired || node.Find(member.Name) is not null
        );

#if NET9_0_OR_GREATER
    private static int ArgumentOf(JsonPropertyInfo? property) => property?.AssociatedParameter?.Position ?? -1;

    private static bool TryFindConstructor(
        JsonTypeInfo contract,
        out ConstructorInfo? constructor,
        out object?[] defaults
    )
    {
        JsonParameterInfo[] parameters =
        [
            .. contract
                .Properties.Select(property => property.AssociatedParameter)
                .OfType<JsonParameterInfo>()
                .OrderBy(each => each.Position),
        ];
        constructor = null;
        defaults = [];
        if (contract.CreateObject is not null)
            return true;
        constructor = contract.ConstructorAttributeProvider as ConstructorInfo;
        defaults = Array.ConvertAll(parameters, parameter => parameter.HasDefaultValue ? parameter.DefaultValue : null);
        return constructor?.GetParameters().Length == parameters.Length
            && !contract.Type.IsAbstract
            && Array.TrueForAll(parameters, parameter => !parameter.IsMemberInitializer && HasOwnType(parameter));
    }

    /// <summary>Reflection gives the default of a nullable enum as a number.</summary>
    private static bool HasOwnType(JsonParameterInfo parameter) =>
        !parameter.HasDefaultValue
        || parameter.DefaultValue is null
        || parameter.ParameterType.IsInstanceOfType(parameter.DefaultValue);
#else
    // Before version 9, a contract does not tell of its constructor.
    private static int ArgumentOf(JsonPropertyInfo? _) => -1;

    private static bool TryFindConstructor(
        JsonTypeInfo contract,
        out ConstructorInfo? constructor,
        out object?[] defaults
    )
    {
        constructor = null;
        defaults = [];
        return contract.CreateObject is not null;
    }
#endif

    private bool IsNull(RowCursor row)
    {
        foreach (int cell in node.Cells)
        {
            if (!row.TextAt(cell).IsEmpty)
                return false;
        }

        return node.EmptyIsNull;
    }

    /// <param name="Column">The column of a scalar.</param>
    /// <param name="Inner">Or what makes an object.</param>
    /// <param name="Place">Where its value waits.</param>
    /// <param name="Set">Its setter, unless the constructor takes it.</param>
    private sealed record Part(BoundColumn? Column, DirectBuilder? Inner, int Place, Action<object, object?>? Set);
}
