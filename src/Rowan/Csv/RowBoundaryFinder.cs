namespace Rowan.Csv;

/// <summary>
/// Finds where rows can be cut, which is the serial share of reading CSV. Where the text in front of a quote tells
/// whether a cell starts there, it hops from quote to quote. In other dialects it walks from cell to cell, as
/// <see cref="CsvReader"/> does. A property test holds both equal to that reader.
/// </summary>
internal sealed class RowBoundaryFinder(CsvDialect dialect)
{
    private const int CrlfLength = 2;

    // Marks of several characters can overlap, as "::" does in ":::", and a space may be a mark or be skipped.
    private readonly bool canHop =
        dialect is { DelimiterText.Length: 1, LineEnd: null } && !(dialect.SkipsSpaces && dialect.DelimiterText == " ");

    // What a mark near the end means depends on what comes next.
    private readonly int lookahead = Math.Max(
        Math.Max(dialect.Delimiter.Length, dialect.LineEnd?.Length ?? CrlfLength),
        2 * dialect.Quote.Length
    );

    private int at;
    private bool isInCell;

    /// <summary>The offset after the last whole row seen, or zero.</summary>
    public int Boundary { get; private set; }

    /// <summary>Where the quote that is still open stands, or -1.</summary>
    public int OpenQuote { get; private set; } = -1;

    public void Reset()
    {
        at = 0;
        isInCell = false;
        Boundary = 0;
        OpenQuote = -1;
    }

    /// <param name="text">Starts a row, and may have grown since the last call.</param>
    /// <param name="isAll">Nothing follows it.</param>
    public void Scan(ReadOnlySpan<byte> text, bool isAll = false)
    {
        int stop = isAll ? text.Length : text.Length - lookahead;
        while (at < stop)
        {
            if (OpenQuote >= 0)
                PassQuoted(text, stop);
            else if (canHop)
                HopToQuote(text, stop);
            else
                Walk(text, stop);
        }
    }

    private int NextQuote(ReadOnlySpan<byte> text, int stop)
    {
        int distance = text[at..].IndexOf(dialect.Quote);
        return distance < 0 ? stop : Math.Min(at + distance, stop);
    }

    private void PassQuoted(ReadOnlySpan<byte> text, int stop)
    {
        at = NextQuote(text, stop);
        if (at == stop)
            return;
        at += dialect.Quote.Length;
        if (text[at..].StartsWith(dialect.Quote))
            at += dialect.Quote.Length;
        else
            OpenQuote = -1;
    }

    private void HopToQuote(ReadOnlySpan<byte> text, int stop)
    {
        int quote = NextQuote(text, stop);
        int lastLineEnd = text[at..quote].LastIndexOfAny((byte)'\n', (byte)'\r');
        if (lastLineEnd >= 0)
            Boundary = at + lastLineEnd + CsvDialect.UsualLineEndAt(text[(at + lastLineEnd)..]);
        at = quote;
        if (quote == stop)
            return;
        if (StartsCell(text[..quote]))
            OpenQuote = quote;
        at += dialect.Quote.Length;
    }

    private bool StartsCell(ReadOnlySpan<byte> before)
    {
        if (dialect.SkipsSpaces)
            before = before.TrimEnd((byte)' ');
        return before.IsEmpty || before.EndsWith(dialect.Delimiter) || before[^1] is (byte)'\n' or (byte)'\r';
    }

    private void Walk(ReadOnlySpan<byte> text, int stop)
    {
        ReadOnlySpan<byte> rest = text[at..];
        if (isInCell)
        {
            PassRestOfCell(text, stop);
        }
        else if (dialect.SkipsSpaces && rest[0] == ' ')
        {
            at++;
        }
        else
        {
            isInCell = true;
            if (!rest.StartsWith(dialect.Quote))
                return;
            OpenQuote = at;
            at += dialect.Quote.Length;
        }
    }

    private void PassRestOfCell(ReadOnlySpan<byte> text, int stop)
    {
        at = Math.Min(at + dialect.MeasureBareCell(text[at..]), stop);
        if (at == stop)
            return;
        isInCell = false;
        if (text[at..].StartsWith(dialect.Delimiter))
        {
            at += dialect.Delimiter.Length;
            return;
        }

        at += dialect.LineEndAt(text[at..]);
        Boundary = at;
    }
}
