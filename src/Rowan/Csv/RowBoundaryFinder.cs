namespace Rowan.Csv;

/// <summary>Finds where rows can be cut, by hopping from quote to quote. This is the serial share of reading CSV.</summary>
internal sealed class RowBoundaryFinder(CsvDialect dialect)
{
    private int at;

    /// <summary>The offset after the last whole row seen, or zero.</summary>
    public int Boundary { get; private set; }

    /// <summary>Where the quote that is still open stands, or -1.</summary>
    public int OpenQuote { get; private set; } = -1;

    public void Reset() => (at, Boundary, OpenQuote) = (0, 0, -1);

    /// <summary>Goes on through <paramref name="text"/>, which starts a row and may have grown since the last call.</summary>
    public void Scan(ReadOnlySpan<byte> text)
    {
        // What a CR or a quote at the very end means depends on what comes next.
        byte[] quote = dialect.Quote;
        int stop = text.Length - (2 * quote.Length);
        while (at < stop)
        {
            int found = text[at..].IndexOf(quote) is >= 0 and int distance ? Math.Min(at + distance, stop) : stop;
            if (OpenQuote < 0)
                NoteLineEnds(text, found);
            at = found;
            if (found == stop)
                return;

            at += quote.Length;
            if (OpenQuote < 0)
                OpenQuote = dialect.StartsCell(text[..found]) ? found : -1;
            else if (text[at..].StartsWith(quote))
                at += quote.Length;
            else
                OpenQuote = -1;
        }
    }

    private void NoteLineEnds(ReadOnlySpan<byte> text, int end)
    {
        int from = Math.Max(Boundary, at - ((dialect.LineEnd?.Length ?? 1) - 1)),
            length = from < end ? dialect.AfterLastLineEnd(text[from..end]) : 0;
        if (length > 0)
        {
            Boundary =
                from + length + (dialect.LineEnd is null && text[(from + length - 1)..].StartsWith("\r\n"u8) ? 1 : 0);
        }
    }
}
