using Rowan.Json;
using Rowan.Text;

namespace Rowan.Records;

/// <summary>Leaves each key of an object once: in its first place, with its last value.</summary>
internal sealed class RepeatedKeyRemover : ObjectRewriter
{
    protected override bool TryReplace(JsonSlice value, ByteBuffer output)
    {
        var members = new List<(JsonSlice Key, JsonSlice Value)>();
        var places = new Dictionary<string, int>();
        foreach (var member in value)
        {
            string name = member.Key.GetString();
            if (places.TryAdd(name, members.Count)) members.Add(member);
            else members[places[name]] = member;
        }

        output.Append((byte)'{');
        foreach (var member in members)
        {
            StartItem(member.Key.Span, output);
            Rewrite(member.Value, output);
        }

        output.Append((byte)'}');
        return true;
    }
}
