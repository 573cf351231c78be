using System.Text;
using System.Text.Json;
using Rowan.Json;
using Rowan.Text;

namespace Rowan.Columns;

/// <summary>The stored form of a <see cref="Schema"/>. Every later release must go on reading each version written here.</summary>
internal static class SchemaFile
{
    private const int Version = 1;

    public static string Write(Schema schema)
    {
        using var scratch = new ByteBuffer();
        string Quoted(string text)
        {
            scratch.Clear();
            JsonStrings.AppendQuoted(Encoding.UTF8.GetBytes(text), scratch);
            return scratch.ToString();
        }

        static string Lines(IEnumerable<string> items) =>
            items.Any() ? $"\n    {string.Join(",\n    ", items)}\n  " : "";
        string options = Lines(
            SchemaOptions
                .Names.Where(schema.Options.ContainsKey)
                .Select(name => $"{Quoted(name)}: {Quoted(schema.Options[name])}")
        );
        return $"{{\n  \"version\": {Version},\n  \"options\": {{{options}}},\n  \"columns\": [{Lines(schema.Columns.Select(Quoted))}],\n"
            + $"  \"empty\": [{Lines(schema.Columns.Where(schema.Empty.Contains).Select(Quoted))}]\n}}\n";
    }

    public static Schema Read(string json, string? name)
    {
        ArgumentNullException.ThrowIfNull(json);
        try
        {
            using var document = JsonDocument.Parse(
                Utf8Text.Encode(json.TrimStart('\uFEFF')),
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            return Read(document.RootElement, reason => new RowanException(reason, name));
        }
        catch (JsonException error)
        {
            throw new RowanException(
                "the schema is not valid JSON.",
                name,
                new TextPosition((error.LineNumber ?? 0) + 1, (error.BytePositionInLine ?? 0) + 1)
            );
        }
        catch (InvalidOperationException)
        {
            throw new RowanException("the schema holds half a surrogate pair, which is not a character.", name);
        }
    }

    private static Schema Read(JsonElement root, Func<string, RowanException> refuse)
    {
        long version =
            root.ValueKind == JsonValueKind.Object
            && root.TryGetProperty("version", out JsonElement stored)
            && stored.ValueKind == JsonValueKind.Number
            && stored.TryGetInt64(out long number)
                ? number
                : 0;
        if (version > Version)
        {
            throw refuse(
                $"the schema is of version {version}, which is newer than this Rowan reads (version {Version}). Update Rowan, or make the schema again."
            );
        }

        if (version < 1 || !root.TryGetProperty("columns", out _))
        {
            throw refuse(
                "this is not a schema, which is an object with a \"version\" and \"columns\". Make one with rowan schema."
            );
        }

        var seen = new HashSet<string>();
        foreach (JsonProperty member in root.EnumerateObject())
        {
            if (member.Name is not ("version" or "options" or "columns" or "empty") || !seen.Add(member.Name))
                throw refuse($"the schema has an unknown or repeated key, {Wording.Quote(member.Name)}.");
        }

        List<string> columns = Names("columns");
        seen.Clear();
        if (columns.Find(column => !seen.Add(column)) is { } repeated)
            throw refuse($"the schema lists the column {Wording.Quote(repeated)} twice.");
        return new Schema(columns, Names("empty").ToHashSet(), Options());

        // Respelled, so that a stray backslash in an edited name cannot hide a repeat.
        List<string> Names(string key) =>
            !root.TryGetProperty(key, out JsonElement list) ? []
            : list.ValueKind == JsonValueKind.Array
            && list.EnumerateArray().All(item => item.ValueKind == JsonValueKind.String)
                ?
                [
                    .. list.EnumerateArray()
                        .Select(item => PathNode.NameOf(DottedPath.Split(item.GetString()!)).Escaped),
                ]
            : throw refuse($"the schema's \"{key}\" must be a list of column names.");

        Dictionary<string, string> Options()
        {
            var options = new Dictionary<string, string>();
            if (!root.TryGetProperty("options", out JsonElement recorded))
                return options;
            if (recorded.ValueKind != JsonValueKind.Object)
                throw refuse("the schema's \"options\" must be an object.");
            foreach (JsonProperty option in recorded.EnumerateObject())
            {
                if (!SchemaOptions.Names.Contains(option.Name) || option.Value.ValueKind != JsonValueKind.String)
                    throw refuse($"the schema's option {Wording.Quote(option.Name)} is unknown, or is not a string.");
                options[option.Name] = option.Value.GetString()!;
            }

            return options;
        }
    }
}
