using Rowan.Json;
using Rowan.Records.Unwrapping;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Records;

/// <summary>One thread's chunk, made ready to read: checked as UTF-8, unwrapped, and with a cursor on its records.</summary>
internal sealed class ChunkRecords : IDisposable
{
    private readonly Unwrapper? unwrapper;
    private readonly ByteBuffer unwrapped = new();

    public ChunkRecords(CsvOptions options, RecordPath path, NoteLog notes)
    {
        Scanner = new JsonScanner(options.MaxDepth, options.Liberties);
        Cursor = new RecordCursor(Scanner, path);
        unwrapper = Unwrapper.Create(options.Unwrap, notes);
    }

    public JsonChunk Chunk { get; } = new();

    public JsonScanner Scanner { get; }

    public RecordCursor Cursor { get; }

    public void Start()
    {
        if (Utf8Text.FindInvalid(Chunk.Text.Span) is { } invalid)
            throw Cursor.FindFault(Chunk) is { } earlier && earlier.Offset < invalid.Offset ? earlier : invalid;
        if (unwrapper is not null && Chunk.Scope.Step != RecordPath.Aside)
            Unwrap(unwrapper);
        Cursor.Start(Chunk);
    }

    public void Dispose()
    {
        unwrapper?.Dispose();
        unwrapped.Dispose();
        Cursor.Dispose();
        Chunk.Dispose();
    }

    private void Unwrap(Unwrapper rewriter)
    {
        unwrapped.Clear();
        int copied = 0;
        for (Cursor.Start(Chunk, everyItem: true); Cursor.MoveNext(); Cursor.EndValue(copied))
        {
            var item = new JsonSlice(Scanner, Cursor.At, Scanner.SkipValue(Cursor.At, Cursor.Depth));
            unwrapped.Append(Chunk.Text.Span[copied..item.Start]);
            rewriter.Rewrite(item, unwrapped);

            // Its line ends stay, so that later errors name the right line. The space keeps two bare values apart.
            unwrapped.Append((byte)' ');
            for (int lineEnds = ByteVectors.CountLineEnds(item.Span); lineEnds > 0; lineEnds--)
                unwrapped.Append((byte)'\n');
            copied = item.End;
        }

        unwrapped.Append(Chunk.Text.Span[copied..]);
        Chunk.Text.Swap(unwrapped);
    }
}
