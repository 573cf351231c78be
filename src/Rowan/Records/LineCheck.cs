using Rowan.Json;
using Rowan.Text;

namespace Rowan.Records;

internal enum LineState
{
    /// <summary>Nothing but white space and comments.</summary>
    Blank,

    /// <summary>One or more whole values.</summary>
    Whole,

    /// <summary>Sound as far as it goes.</summary>
    Unfinished,

    /// <summary>Sound up to a comment that it does not close.</summary>
    InComment,
    Broken,
}

/// <summary>Judges a line by itself, with the reader's own scanner.</summary>
internal sealed class LineCheck(CsvOptions options) : IDisposable
{
    private readonly JsonScanner scanner = new(options.MaxDepth, options.Liberties);
    private readonly BoundaryFinder commentBlanker = new(blankComments: true);
    private readonly ByteBuffer copy = new();

    /// <summary>The line last judged, without comments or white space around it.</summary>
    public ReadOnlySpan<byte> Content => copy.Span.Trim(JsonTokens.Space);

    public LineState Judge(ReadOnlySpan<byte> line)
    {
        copy.Set(line.TrimEnd("\r\n"u8));
        int result = Validate();
        if (result < 0 && !options.Strict && line.Contains((byte)'/'))
        {
            commentBlanker.Reset(topLevel: true);
            commentBlanker.Scan(copy, isComplete: true);
            result = Validate();
        }

        if (result >= 0 && !System.Text.Unicode.Utf8.IsValid(copy.Span))
            return LineState.Broken;
        if (result >= 0)
            return Content.IsEmpty ? LineState.Blank : LineState.Whole;
        ReadOnlySpan<byte> fromFault = copy.Span[~result..];
        if (fromFault.IsEmpty)
            return LineState.Unfinished;
        return !options.Strict && Comments.StartsBlock(fromFault) ? LineState.InComment : LineState.Broken;
    }

    public void Dispose() => copy.Dispose();

    private int Validate()
    {
        scanner.Reset(copy);
        int at = JsonTokens.SkipSpace(copy.Bytes, 0);
        while (at < copy.Length)
        {
            int end = scanner.TryEndTopLevelValue(scanner.TrySkipValue(at, 0));
            if (end < 0)
                return end;
            at = JsonTokens.SkipSpace(copy.Bytes, end);
        }

        return at;
    }
}
