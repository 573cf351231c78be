using System.Text;
using System.Text.Json.Serialization.Metadata;
using Rowan.Objects;
using Rowan.Text;

namespace Rowan.Binding;

/// <summary>Reads an enum by name, by display name, by number, or as its converter does.</summary>
internal sealed class EnumParser : CellParser
{
    // A column has few different texts, unless they are mistakes.
    private const int MostRemembered = 1000;

    private readonly Type type;
    private readonly JsonTypeInfo contract;
    private readonly Dictionary<string, object> byFoldedName = [];
    private readonly Dictionary<string, object?> remembered = [];

    public EnumParser(Type type, JsonTypeInfo contract)
    {
        this.type = type;
        this.contract = contract;
        foreach (string name in Enum.GetNames(type))
            byFoldedName.TryAdd(LooseNames.Fold(name), Enum.Parse(type, name));
        foreach (string name in Enum.GetNames(type))
        {
            if (DisplayRules.NameOfEnum(type, name) is { } shown)
                byFoldedName.TryAdd(LooseNames.Fold(shown), Enum.Parse(type, name));
        }
    }

    public override string Expected => $"one of {Wording.List(Enum.GetNames(type))}";

    public override object? Parse(ReadOnlySpan<byte> text, bool isNumber)
    {
        string name = Encoding.UTF8.GetString(text);
        if (remembered.TryGetValue(name, out object? value))
            return value;

        // Enum.TryParse, like the serializer, would add up "Monday, Tuesday" to Wednesday.
        bool isList = name.Contains(',') && !type.IsDefined(typeof(FlagsAttribute), inherit: false);
        value = (isList ? null : Deserialize(text, contract) ?? ByName(name))
            ?? byFoldedName.GetValueOrDefault(LooseNames.Fold(name));
        if (remembered.Count < MostRemembered)
            remembered.Add(name, value);
        return value;
    }

    private object? ByName(string name) =>
        Enum.TryParse(type, name, out object? value) || Enum.TryParse(type, name, ignoreCase: true, out value)
            ? value
            : null;
}
