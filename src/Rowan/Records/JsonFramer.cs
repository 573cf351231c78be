using Rowan.Input;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Records;

/// <summary>
/// Cuts one input into chunks of whole items. When a single item outgrows a chunk and is not itself a record (the big
/// array, or an envelope around it), the framer steps into it and cuts between its items instead. So only a record is
/// ever held whole.
/// </summary>
internal sealed class JsonFramer : IDisposable
{
    // How much is held before an item is checked for faults, or a first array of scalars is taken to stand alone.
    private const int LookaheadChunks = 8;

    // A cut can leave this much of a word or an escape unfinished, which is no error yet.
    private const int LongestToken = 12;

    private readonly TextWindow window;
    private readonly CsvOptions options;
    private readonly RecordPath path;
    private readonly BoundaryFinder finder;
    private readonly JsonScanner scanner;
    private readonly UnwrapLookahead? unwrapping;
    private readonly Stack<Scope> outer = new();
    private readonly bool stopsAtPauses;
    private Scope scope;
    private byte[] recordName = [];
    private bool mayBeLoneArray;
    private bool assumedLone;
    private bool followsLine;
    private bool finished;

    /// <param name="window">The input.</param>
    /// <param name="options">The conversion's options.</param>
    /// <param name="path">Where the records are.</param>
    /// <param name="hasSeveralValues">The input is known to hold more than one top-level value.</param>
    /// <param name="stopsAtPauses">Hands out whatever has arrived, rather than wait for a full chunk.</param>
    public JsonFramer(TextWindow window, CsvOptions options, RecordPath path, bool hasSeveralValues, bool stopsAtPauses)
    {
        this.window = window;
        this.options = options;
        this.path = path;
        this.stopsAtPauses = stopsAtPauses;
        finder = new BoundaryFinder(blankComments: !options.Strict);
        finder.Reset(topLevel: true);
        scanner = new JsonScanner(options.MaxDepth, options.Liberties);
        unwrapping = UnwrapLookahead.For(options);
        scope = new Scope('\0', path.FirstStep);
        mayBeLoneArray = options.Records is null && !hasSeveralValues;
    }

    /// <summary>Finds the first fault in an unfinished item, in place of a check of its syntax alone.</summary>
    public Func<JsonChunk, InputFault?>? FindFault { get; init; }

    /// <summary>NDJSON may be cut between lines without a scan. See <see cref="JsonChunk.IsGuessed"/>.</summary>
    public bool GuessesCuts { get; init; }

    public bool SawComment => finder.SawComment;

    public bool StartedWithArray { get; private set; }

    private ByteBuffer Text => window.Text;

    private long Lookahead => (long)LookaheadChunks * options.ChunkSize;

    /// <exception cref="StartOverSignal">The input must be read again, now known to hold several values.</exception>
    public async ValueTask<Taken> ReadAsync(JsonChunk chunk)
    {
        if (finished)
            return Taken.Nothing;
        if (GuessesCuts && followsLine && !window.AtEnd)
        {
            await window.FillAsync().ConfigureAwait(false);
            if (TryCutBetweenLines(chunk))
                return Taken.Chunk;
        }

        finder.Scan(Text, window.AtEnd);
        long nextCheck = options.ChunkSize;
        for (bool needsText = finder.Boundary == 0; ; needsText = true)
        {
            if (needsText)
                await window.FillAsync(stopsAtPauses).ConfigureAwait(false);
            finder.Scan(Text, window.AtEnd);
            if (mayBeLoneArray && !TrySettleLoneArray())
                continue;

            // Each look at an unfinished item reads it all again, so look only when it has doubled.
            if (
                finder.Boundary == 0
                && !window.AtEnd
                && (Text.Length >= nextCheck || window.IsPaused && Text.Length < options.ChunkSize)
            )
            {
                while (finder.Boundary == 0 && TryStepIn())
                    finder.Scan(Text, window.AtEnd);
                if (
                    finder.Boundary == 0
                    && Text.Length >= Math.Max(nextCheck, Math.Min(Lookahead, options.MaxRecordSize))
                )
                {
                    CheckUnfinishedItem(chunk);
                }

                nextCheck = Math.Max(
                    options.ChunkSize,
                    Math.Min(Text.Length * 2L, options.MaxRecordSize + options.ChunkSize)
                );
            }

            if (finder.Boundary > 0 || window.AtEnd)
                return Cut(chunk);
        }
    }

    public void Dispose()
    {
        window.Dispose();
        unwrapping?.Dispose();
    }

    private Taken Cut(JsonChunk chunk)
    {
        finished = window.AtEnd && !(finder.Closed && !scope.IsTopLevel);
        Describe(chunk);
        window.Take(finished ? Text.Length : finder.Boundary, chunk);

        ReadOnlySpan<byte> content = chunk.Text.Span.TrimEnd(" \t\r\n"u8);
        if (assumedLone && scope.IsTopLevel && !content.IsEmpty)
            throw new StartOverSignal();
        if (finder.Closed && outer.Count > 0)
            scope = outer.Pop();
        else if (!content.IsEmpty)
            scope.After = content[^1] == ',' ? After.Comma : After.Item;
        finder.Reset(scope.IsTopLevel);
        followsLine = scope.IsTopLevel && chunk.Scope.IsTopLevel && !assumedLone;
        return window.Describe(chunk);
    }

    /// <summary>Comments aside, only at the top level can one line end with a closing brace and the next start with an opening one.</summary>
    private bool TryCutBetweenLines(JsonChunk chunk)
    {
        int at = window.AtEnd ? -1 : Text.Span.LastIndexOf("\n{"u8);
        if (at < 0 || Text.Span[..at] is not ([.., (byte)'}'] or [.., (byte)'}', (byte)'\r']))
            return false;
        Describe(chunk);
        chunk.IsGuessed = true;
        window.Take(at + 1, chunk);
        return true;
    }

    private void Describe(JsonChunk chunk) =>
        (chunk.Scope, chunk.Depth, chunk.RecordName, chunk.EndsInput, chunk.IsGuessed) = (
            scope,
            outer.Count,
            recordName,
            finished,
            false
        );

    /// <summary>
    /// The elements of a lone array are records, but an array of scalars among other values is one record, so the
    /// first array must wait for what follows it. Returns false if that takes more text.
    /// </summary>
    private bool TrySettleLoneArray()
    {
        scanner.Reset(Text);
        byte[] bytes = Text.Bytes;
        bool mustDecide = window.AtEnd || Text.Length >= Lookahead;
        int at = JsonTokens.SkipSpace(bytes, 0);
        if (!window.AtEnd && (at == Text.Length || (bytes[at] == '/' && !mustDecide)))
        {
            window.Skip(at);
            finder.Reset(topLevel: true);
            return false;
        }

        if (bytes[at] == '[')
        {
            StartedWithArray = true;
            bool holdsObject =
                JsonText.HoldsObject(bytes, at, Text.Length) == true && unwrapping?.KeepsAnObject(scanner, at) != false;
            int next = holdsObject ? -1 : scanner.TrySkipValue(at, 0);
            bool isFollowed =
                next >= 0 && (next = JsonTokens.SkipSpace(bytes, next)) < Text.Length && bytes[next] != '/';
            if (!holdsObject && !isFollowed && !mustDecide)
                return false;
            if (!isFollowed)
            {
                assumedLone = !holdsObject && !window.AtEnd;
                StepIn(at, RecordPath.Record);
                finder.Scan(Text, window.AtEnd);
            }
        }

        mayBeLoneArray = false;
        return true;
    }

    /// <summary>Steps into the unfinished item at the start of the window, unless it is a record or a scalar.</summary>
    private bool TryStepIn()
    {
        scanner.Reset(Text);
        byte[] bytes = Text.Bytes;
        int at = JsonTokens.SkipSpace(bytes, 0),
            step = scope.Step;
        if (scope.After == After.Item && !scope.IsTopLevel || outer.Count >= options.MaxDepth)
            return false;
        if (assumedLone && scope.IsTopLevel && (bytes[at] | 0x20) == '{')
            throw new StartOverSignal();

        byte[] name = recordName;
        if (scope.IsObject)
        {
            if (scanner.StringAt(at) is not { } key || bytes[at = JsonTokens.SkipSpace(bytes, key.End)] != ':')
                return false;
            using var scratch = new ByteBuffer();
            step = path.StepOfMember(step, JsonStrings.Unescaped(key.Content, scratch));
            if (step == RecordPath.Record)
                name = key.Content.ToArray();
            at = JsonTokens.SkipSpace(bytes, at + 1);
        }

        if (
            RecordPath.StepInside(bytes, at, Text.Length, step) is not int inside
            || Utf8Text.FindInvalid(Text.Span[..at]) is not null
        )
        {
            return false;
        }

        if (bytes[at] == '{' && unwrapping?.StaysObject(scanner, at) == false)
            return false;
        if (step == RecordPath.Record && unwrapping?.KeepsAnObject(scanner, at) == false)
            return false;

        recordName = name;
        StepIn(at, inside);
        return true;
    }

    private void StepIn(int opener, int step)
    {
        outer.Push(scope with { After = After.Item });
        scope = Scope.Inside(Text.Bytes[opener], step);
        window.Skip(opener + 1);
        finder.Reset(topLevel: false);
    }

    /// <summary>A lost quote or bracket makes the rest of the file look like one item, so find the error before holding more.</summary>
    private void CheckUnfinishedItem(JsonChunk chunk)
    {
        using var cursor = new RecordCursor(scanner, path);
        Describe(chunk);
        chunk.Text.Swap(Text);
        InputFault? fault = FindFault is null ? cursor.FindFault(chunk) : FindFault(chunk);
        chunk.Text.Swap(Text);

        bool isOpenComment =
            fault is not null
            && !options.Strict
            && Text.Span[fault.Offset..] is [(byte)'/', (byte)'/' or (byte)'*', ..];
        if (fault?.Offset < Text.Length - LongestToken - SyntaxMessages.LongestWord && !isOpenComment)
        {
            throw window.Locate(
                Utf8Text.FindInvalid(Text.Span[..(fault.Offset + 4)]) is { } invalid && invalid.Offset <= fault.Offset
                    ? invalid
                    : fault
            );
        }

        int at = JsonTokens.SkipSpace(Text.Bytes, 0);
        if (scope.IsObject && scanner.StringAt(at) is { } key)
            at = JsonTokens.SkipSpace(Text.Bytes, Math.Min(JsonTokens.SkipSpace(Text.Bytes, key.End) + 1, Text.Length));
        if (Text.Length - at > options.MaxRecordSize)
            throw window.Locate(RecordFaults.TooLarge(scanner, at, options));
    }
}

/// <summary>A guess about how to cut the input was wrong, and it must be read again without that guess.</summary>
internal sealed class StartOverSignal : Exception;
