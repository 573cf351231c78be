using Rowan.Json;
using Rowan.Text;

namespace Rowan.Records;

/// <summary>
/// Steps from record to record of a chunk, validating all that lies between them. The caller reads each record itself
/// and says where it ended, so no byte is parsed twice.
/// </summary>
internal sealed class RecordCursor(JsonScanner scanner, RecordPath path) : IDisposable
{
    private readonly ByteBuffer scratch = new();
    private readonly Stack<Scope> outer = new();
    private Scope scope;
    private JsonChunk chunk = null!;
    private bool takesItems;

    /// <summary>Where the current record starts.</summary>
    public int At { get; private set; }

    /// <summary>How many containers lie around the current record.</summary>
    public int Depth => chunk.Depth + outer.Count;

    /// <summary>The current record's name, where records are named.</summary>
    public ByteBuffer RecordName { get; } = new();

    /// <summary>The path has led somewhere, even if to no record.</summary>
    public bool Matched { get; private set; }

    /// <param name="source">The chunk to read.</param>
    /// <param name="everyItem">Stops at each of the chunk's own items, whether it is a record or not.</param>
    public void Start(JsonChunk source, bool everyItem = false)
    {
        chunk = source;
        scope = source.Scope;
        takesItems = everyItem;
        At = 0;
        outer.Clear();
        scanner.Reset(source.Text);
        RecordName.Set(source.RecordName);
        Matched |= !scope.IsTopLevel && path.IsMatch(scope.IsObject, scope.Step);
    }

    /// <summary>The first fault in a chunk's syntax, if it has one.</summary>
    public InputFault? FindFault(JsonChunk source)
    {
        try
        {
            Start(source, everyItem: true);
            while (MoveNext())
                EndValue(scanner.SkipValue(At, Depth));
            return null;
        }
        catch (InputFault fault)
        {
            return fault;
        }
    }

    public bool MoveNext()
    {
        byte[] bytes = scanner.Bytes;
        while (true)
        {
            At = JsonTokens.SkipSpace(bytes, At);
            if (At == scanner.End && outer.Count == 0 && (scope.IsTopLevel || !chunk.EndsInput))
                return false;
            if (scope.IsTopLevel || (scope.After != After.Item && bytes[At] != scope.Closer))
            {
                if (StartValue(bytes))
                    return true;
            }
            else if (bytes[At] == ',')
            {
                scope.After = After.Comma;
                At++;
            }
            else if (bytes[At] == scope.Closer)
            {
                if (scope.IsInMember)
                    throw scanner.Fault(At, scope.After == After.Key ? Expected.Colon : Expected.Value);
                if (scope.After == After.Comma)
                    scanner.AcceptTrailingComma(At);
                if (!outer.TryPop(out scope))
                    return false;
                EndValue(At + 1);
            }
            else
            {
                throw scanner.Fault(At, scope.IsObject ? Expected.CommaOrEndOfObject : Expected.CommaOrEndOfArray);
            }
        }
    }

    /// <summary>Moves past the current value.</summary>
    public void EndValue(int end)
    {
        At = scope.IsTopLevel ? scanner.EndTopLevelValue(end) : end;
        scope.After = After.Item;
    }

    public void Dispose()
    {
        scratch.Dispose();
        RecordName.Dispose();
    }

    /// <summary>Returns true at a record. Any other value is entered or skipped.</summary>
    private bool StartValue(byte[] bytes)
    {
        int step = scope.IsObject ? ReadKey() : scope.Step;
        if (takesItems || (step == RecordPath.Record && bytes[At] == '{'))
            return true;

        Matched |= step == RecordPath.Target;
        if (step != RecordPath.Aside && RecordPath.StepInside(bytes, At, scanner.End, step) is int inside)
        {
            outer.Push(scope);
            scope = Scope.Inside(bytes[At], inside);
            Matched |= path.IsMatch(scope.IsObject, inside);
            At = scanner.Open(At, Depth);
            return false;
        }

        if (step == RecordPath.Record || (step == RecordPath.Target && bytes[At] != 'n'))
            return true;
        EndValue(scanner.SkipValue(At, Depth));
        return false;
    }

    private int ReadKey()
    {
        if (scope.After == After.Key)
            At = scanner.SkipColon(At);
        if (scope.IsInMember)
            return scope.MemberStep;

        int end = scanner.SkipKey(At);
        ReadOnlySpan<byte> content = scanner.Bytes.AsSpan(At + 1, end - At - 2);
        int step = path.StepOfMember(scope.Step, JsonStrings.Unescaped(content, scratch));
        if (step == RecordPath.Record)
            RecordName.Set(content);
        At = scanner.SkipColon(end);
        return step;
    }
}
