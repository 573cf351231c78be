using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Records.Unwrapping;

/// <summary>Removes one system's type wrappers.</summary>
internal abstract class Unwrapper : ObjectRewriter, IDisposable
{
    private readonly JsonProbe probe = new();

    public static Unwrapper? Create(Unwrap kind, NoteLog notes) =>
        kind switch
        {
            Unwrap.Mongo => new MongoUnwrapper(),
            Unwrap.DynamoDb => new DynamoDbUnwrapper(),
            Unwrap.GraphQL => new GraphQLUnwrapper(notes),
            _ => null,
        };

    /// <summary>Whether an object that starts with this key might be a wrapper, and so has to be read in one piece.</summary>
    public static bool MayWrap(Unwrap kind, ReadOnlySpan<byte> firstKey) =>
        kind switch
        {
            Unwrap.Mongo => firstKey.StartsWith("$"u8),
            Unwrap.DynamoDb => DynamoDbUnwrapper.IsWrapperKey(firstKey),
            _ => kind == Unwrap.GraphQL,
        };

    public void Dispose() => probe.Dispose();

    /// <summary>Writes a string of digits as the number it is, and anything else (such as "NaN") as it stands.</summary>
    protected void AppendNumber(JsonSlice value, ByteBuffer output) =>
        output.Append(value.IsString && probe.IsNumber(value.Content) ? value.Content : value.Span);
}
