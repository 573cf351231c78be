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

    private readonly RecordKey[] keys;
    private readonly bool arraysAreRows;

    public RecordPath(CsvOptions options)
    {
        keys = options.Records switch
        {
            null => [],
            { } query when options.RecordsIsQuery => [.. RecordQuery.Parse(query)!],
            { } dotted => [.. DottedPath.Split(dotted).Select(key => new RecordKey(key))],
        };
        arraysAreRows = options.HeaderRow || options.HeaderFrom is not null;
        NamesRecords = keys is [.., { IsStar: true }];
        FirstStep = keys.Length == 0 ? Record : 0;
        if (options.Keep.Count > 0 || options.HeaderFrom is not null)
            Kept = new KeptPaths(keys, options);
    }

    private RecordPath()
    {
        keys = [];
        FirstStep = Aside;
    }

    /// <summary>Has no records, so the framer steps into every long container and nothing is held whole.</summary>
    public static RecordPath Nowhere { get; } = new();

    public IReadOnlyList<RecordKey> Keys => keys;

    /// <summary>The records are an object's members, and their names are kept.</summary>
    public bool NamesRecords { get; }

    public int FirstStep { get; }

    /// <summary>What the records take from their ancestors, if anything.</summary>
    public KeptPaths? Kept { get; }

    /// <summary>The step of the items of a value, or null if it is a scalar or a record.</summary>
    public int? StepInside(byte[] bytes, int at, int end, int step) =>
        bytes[at] switch
        {
            (byte)'{' or (byte)'[' when step >= Aside => step,
            (byte)'[' when step == Target => Record,
            (byte)'[' when !arraysAreRows && JsonText.HoldsObject(bytes, at, end) == true => Record,
            _ => null,
        };

    /// <summary>Whether the elements of an array met at <paramref name="step"/> must be counted.</summary>
    public bool PicksElement(int step) => step >= 0 && keys[step].IsIndex;

    /// <summary>The step of a top-level value or of an array's next element.</summary>
    public int StepOfElement(in Scope scope)
    {
        if (scope.IsTopLevel || !PicksElement(scope.Step))
            return scope.Step;
        return scope.Items == keys[scope.Step].Index ? StepAfter(scope.Step) : Aside;
    }

    /// <summary>The step of a member's value, in an object met at <paramref name="step"/>.</summary>
    public int StepOfMember(int step, ReadOnlySpan<byte> key)
    {
        if (step == Aside)
            return Aside;
        if (keys[step].IsStar)
            return step + 1 == keys.Length ? Record : step + 1;

        // A key that holds dots stands for several steps.
        while (!keys[step].IsIndex && key.StartsWith(keys[step].Bytes))
        {
            key = key[keys[step].Bytes.Length..];
            if (key.IsEmpty)
                return StepAfter(step);
            step++;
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

    /// <summary>The keys that lead to the values met at a step, as paths from the top-level value spell them.</summary>
    public IEnumerable<string> KeysBefore(int step) =>
        keys.Take(step).Where(key => !key.IsIndex).Select(key => key.Text);

    private int StepAfter(int step) => step + 1 == keys.Length ? Target : step + 1;
}
