using Rowan.Json;
using Rowan.Reshaping;
using Rowan.Text;

namespace Rowan.Records;

/// <summary>One thread's chunk, made ready to read: checked as UTF-8, unwrapped, and with a cursor on it.</summary>
internal sealed class ChunkRecords : IDisposable
{
    private readonly Unwrapper? unwrapper;

    public ChunkRecords(CsvOptions options, RecordPath path, Unwrapper? unwrapper)
    {
        Scanner = new JsonScanner(options.MaxDepth, options.Liberties);
        Cursor = new RecordCursor(Scanner, path);
        this.unwrapper = unwrapper;
    }

    public JsonChunk Chunk { get; } = new();

    public JsonScanner Scanner { get; }

    public RecordCursor Cursor { get; }

    public void Start()
    {
        Chunk.UndoEdits = null;
        if (Utf8Text.FindInvalid(Chunk.Text.Span) is { } invalid)
            throw Cursor.FindFault(Chunk) is { } earlier && earlier.Offset < invalid.Offset ? earlier : invalid;
        if (unwrapper is not null)
            Unwrap(unwrapper);
        Cursor.Start(Chunk);
    }

    public void Dispose()
    {
        Cursor.Dispose();
        Chunk.Dispose();
    }

    private void Unwrap(Unwrapper step)
    {
        step.Edit(Scanner, Chunk.Text, Chunk.Depth);
        if (!step.Editor.HasEdits)
            return;
        Chunk.Text.Swap(step.Editor.Output);
        Chunk.UndoEdits = UndoEdits;
    }

    private InputFault UndoEdits(InputFault fault)
    {
        TextEditor editor = unwrapper!.Editor;
        Chunk.Text.Swap(editor.Output);
        Chunk.UndoEdits = null;

        // A syntax error quotes what it found, which has to be what the user wrote.
        if (fault.IsSyntax && Cursor.FindFault(Chunk) is { } asWritten)
            return asWritten;
        return fault.At(editor.SourceOffset(fault.Offset));
    }
}
