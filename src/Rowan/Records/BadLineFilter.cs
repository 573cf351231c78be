using Rowan.Input;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Records;

/// <summary>How far one input's broken lines have been set aside, so that a later pass does not write them again.</summary>
internal sealed class BadLines
{
    public long LastLine { get; set; }
}

/// <summary>Moves the broken lines of NDJSON to <see cref="CsvOptions.SkipBad"/>, leaving them blank so that line numbers hold.</summary>
internal sealed class BadLineFilter(Run run, CsvOptions options, IByteReader inner, BadLines written, NoteKind note)
    : IByteReader
{
    // A first line that opens an array and goes on for this long is a document, which must not be held whole.
    private const int LongestFirstArrayLine = 4 << 20;

    private readonly JsonScanner scanner = new(options.MaxDepth, options.Liberties);
    private readonly BoundaryFinder commentBlanker = new(blankComments: true);
    private readonly ByteBuffer text = new();
    private readonly ByteBuffer line = new();
    private readonly ByteBuffer rejected = new();
    private int readAt;
    private int checkedEnd;
    private long lineNumber;
    private bool sawContent;
    private bool passesAll;
    private bool ended;

    public async ValueTask<int> ReadAsync(Memory<byte> buffer)
    {
        while (readAt == checkedEnd && !ended)
        {
            text.Span[readAt..].CopyTo(text.Span);
            (text.Length, readAt, checkedEnd) = (text.Length - readAt, 0, 0);
            int read = await inner
                .ReadAsync(text.GetMemory(options.ChunkSize)[..options.ChunkSize])
                .ConfigureAwait(false);
            text.Advance(read);
            ended = read == 0;
            CheckLines(searchFrom: text.Length - read);

            if (rejected.Length == 0)
                continue;
            await run.WriteAsync(options.SkipBad!, rejected.Memory).ConfigureAwait(false);
            await run.FlushAsync(options.SkipBad!).ConfigureAwait(false);
            rejected.Clear();
        }

        int count = Math.Min(buffer.Length, checkedEnd - readAt);
        text.Span.Slice(readAt, count).CopyTo(buffer.Span);
        readAt += count;
        return count;
    }

    public void Dispose()
    {
        text.Dispose();
        line.Dispose();
        rejected.Dispose();
        inner.Dispose();
    }

    private void CheckLines(int searchFrom)
    {
        while (!passesAll && checkedEnd < text.Length)
        {
            int found = text.Span[searchFrom..].IndexOf((byte)'\n');
            if (found < 0 && !ended)
            {
                Span<byte> open = text.Span[checkedEnd..];
                if (
                    open.Length > options.MaxRecordSize + options.ChunkSize
                    || (!sawContent && open.Length > LongestFirstArrayLine && open[0] == '[')
                )
                {
                    PassAll();
                }

                break;
            }

            int end = found < 0 ? text.Length : searchFrom + found;
            CheckLine(text.Span[checkedEnd..end]);
            searchFrom = checkedEnd = Math.Min(end + 1, text.Length);
        }

        if (passesAll)
            checkedEnd = text.Length;
    }

    private void CheckLine(Span<byte> candidate)
    {
        lineNumber++;
        line.Set(candidate);
        int result = Validate();
        if (result < 0 && !options.Strict && candidate.Contains((byte)'/'))
        {
            commentBlanker.Reset(topLevel: true);
            commentBlanker.Scan(line, isComplete: true);
            result = Validate();
        }

        ReadOnlySpan<byte> content = line.Span.Trim(" \t\r"u8);
        bool opensDocument = !sawContent && result == ~line.Length && content is [(byte)'{'] or [(byte)'[', ..];
        sawContent |= !content.IsEmpty;
        if (opensDocument)
            PassAll();
        if (opensDocument || (result >= 0 && System.Text.Unicode.Utf8.IsValid(candidate)))
            return;

        run.Notes.Add(note, Wording.Number(lineNumber));
        if (lineNumber > written.LastLine)
        {
            written.LastLine = lineNumber;
            rejected.Append(candidate);
            rejected.Append((byte)'\n');
        }

        candidate.Fill((byte)' ');
    }

    private int Validate()
    {
        scanner.Reset(line);
        int at = 0;
        while (at >= 0 && (at = JsonTokens.SkipSpace(line.Bytes, at)) < line.Length)
            at = scanner.TryEndTopLevelValue(scanner.TrySkipValue(at, 0));
        return at;
    }

    private void PassAll()
    {
        passesAll = true;
        run.Notes.Add(
            "--skip-bad",
            "the input does not have one value on each line, so --skip-bad had no lines to check."
        );
    }
}
