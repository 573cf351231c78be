using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Records.Unwrapping;

/// <summary>GraphQL's connections, which become the list of their nodes.</summary>
internal sealed class GraphQLUnwrapper(NoteLog notes) : Unwrapper
{
    private static readonly NoteKind LeftOut = new("--unwrap", (_, key) =>
        $"--unwrap graphql kept only the nodes of each connection, and left out what stood beside them, such as {Wording.Quote(key)}."
    );

    protected override bool TryReplace(JsonSlice value, ByteBuffer output)
    {
        JsonSlice? edges = value.Member("edges"u8);
        if (edges is { IsArray: true } list && HasOnlyNodes(list))
        {
            NoteOthers(value, "edges"u8);
            output.Append((byte)'[');
            foreach (var (_, edge) in list)
            {
                StartItem([], output);
                if (!edge.IsNull)
                    NoteOthers(edge, "node"u8);
                Rewrite(edge.IsNull ? edge : edge.Member("node"u8)!.Value, output);
            }

            output.Append((byte)']');
            return true;
        }

        // Nodes beside edges that hold none are a graph, not a connection.
        if (edges is not null || value.Member("nodes"u8) is not { IsArray: true } nodes)
            return false;
        NoteOthers(value, "nodes"u8);
        Rewrite(nodes, output);
        return true;
    }

    private static bool HasOnlyNodes(JsonSlice edges)
    {
        foreach (var (_, edge) in edges)
        {
            if (!edge.IsNull && (!edge.IsObject || edge.Member("node"u8) is null))
                return false;
        }

        return true;
    }

    private void NoteOthers(JsonSlice wrapper, ReadOnlySpan<byte> kept)
    {
        if (notes.Has(LeftOut))
            return;
        foreach (var (key, _) in wrapper)
        {
            if (!key.Is(kept))
                notes.Add(LeftOut, key.GetString());
        }
    }
}
