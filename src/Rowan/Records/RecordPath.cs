using System.Text;
using Rowan.Json;
using Rowan.Text;

namespace Rowan.Records;

/// <summary>
/// The rule for which values are records. Each value is met at a step: an index into the keys of <c>--records</c>, or
/// <see cref="Target"/>, <see cref="Record"/> or <see cref="Aside"/>. The framer and the cursor both ask here, so it
/// makes no difference which of them opens a container.
/// </summary>
internal sealed class RecordPath
{
    /// <summary>Off the path: only validated.</summary>
    public const int Aside = -1;

    /// <summary>A record, or a list of them.</summary>
    public const int Record = -2;

    /// <summary>At the end of the path.</summary>
    public const int Target = -3;

    private readonly byte[][] keys;

    public RecordPath(string? path)
    {
        keys = path is null ? [] : [.. DottedPath.Split(path).Select(Encoding.UTF8.GetBytes)];
        NamesRecords = keys.Length > 0 && IsWildcard(keys.Length - 1);
    }

    /// <summary>The records are an object's members, and their names are kept.</summary>
    public bool NamesRecords { get; }

    public int FirstStep => keys.Length == 0 ? Record : 0;

    /// <summary>The step of the items of a value, or null if it is a scalar or a record.</summary>
    public static int? StepInside(byte[] bytes, int at, int end, int step) =>
        bytes[at] switch
        {
            (byte)'{' when step >= Aside => step,
            (byte)'[' when step >= Aside => step,
            (byte)'[' when step == Target || JsonText.HoldsObject(bytes, at, end) == true => Record,
            _ => null,
        };

    /// <summary>The step of a member's value, in an object met at <paramref name="step"/>.</summary>
    public int StepOfMember(int step, ReadOnlySpan<byte> key)
    {
        if (step == Aside)
            return Aside;
        if (IsWildcard(step))
            return step + 1 == keys.Length ? Record : step + 1;

        // A key that holds dots stands for several steps.
        while (key.StartsWith(keys[step]))
        {
            key = key[keys[step].Length..];
            step++;
            if (key.IsEmpty)
                return step == keys.Length ? Target : step;
            if (step == keys.Length || key[0] != '.')
                break;
            key = key[1..];
        }

        return Aside;
    }

    /// <summary>
    /// Whether a container whose items are met at this step is what the path asks for, even if empty.
    /// </summary>
    public bool IsMatch(bool isObject, int step) => isObject ? NamesRecords && step == keys.Length - 1 : step == Record;

    private bool IsWildcard(int step) => keys[step] is [(byte)'*'];
}
