using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using Rowan.Text;

namespace Rowan.Csv;

/// <summary>Writes RFC 4180 cells into a buffer. Each cell is followed by the delimiter, and ending a row takes the last one back.</summary>
internal sealed class CsvWriter : IDisposable
{
    private const int MissingRunLength = 256;

    private readonly byte[] delimiter, quote, eol;
    private readonly bool quotesAll;
    private readonly bool isPlainDialect;
    private readonly Vector128<byte> delimiters, quotes;
    private readonly ByteBuffer missingRun = new();
    private int missingLength;
    private int rowStart;

    public CsvWriter(CsvOptions options)
    {
        (delimiter, quote, eol) = (Encoding.UTF8.GetBytes(options.Delimiter), Encoding.UTF8.GetBytes([options.Quote]), Encoding.UTF8.GetBytes(options.Eol));
        quotesAll = options.QuoteAll;
        isPlainDialect = delimiter.Length == 1 && quote.Length == 1 && options.Eol is "\n" or "\r\n" or "\r" && !quotesAll;
        (delimiters, quotes) = (Vector128.Create(delimiter[0]), Vector128.Create(quote[0]));
    }

    public ByteBuffer Output { get; } = new();

    /// <summary>Sets the text that <see cref="AppendMissing"/> writes. Call it before the first cell.</summary>
    public void SetMissing(ReadOnlySpan<byte> text)
    {
        AppendCell(text);
        missingLength = Output.Length;
        do missingRun.Append(Output.Span);
        while (missingRun.Length + missingLength <= MissingRunLength);
        Clear();
    }

    public void Clear() => Output.Length = rowStart = 0;

    /// <summary>Appends a cell that lies in a padded buffer, looking for what needs quotes while it copies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendCell(byte[] padded, int start, int length)
    {
        ByteBuffer output = Output;
        if (isPlainDialect)
        {
            output.Reserve(length);
            byte[] target = output.Bytes;
            int at = output.Length;
            for (int done = 0; ; done += ByteVectors.Width)
            {
                Vector128<byte> block = ByteVectors.Load(padded, start + done);
                ByteVectors.Store(block, target, at + done);
                uint special = (Vector128.Equals(block, delimiters) | Vector128.Equals(block, quotes) | block.Is('\n') | block.Is('\r')).Bits();
                int clean = System.Numerics.BitOperations.TrailingZeroCount(special | (1u << ByteVectors.Width));
                if (done + clean >= length)
                {
                    target[at + length] = delimiters.ToScalar();
                    output.Length = at + length + 1;
                    return;
                }

                if (special != 0) break;
            }
        }

        AppendCell(padded.AsSpan(start, length));
    }

    public void AppendCell(ReadOnlySpan<byte> text)
    {
        if (NeedsQuotes(text)) AppendQuoted(text);
        else Output.Append(text);
        AppendDelimiter();
    }

    /// <summary>Appends a cell in quotes whether it needs them or not.</summary>
    public void AppendQuotedCell(ReadOnlySpan<byte> text)
    {
        AppendQuoted(text);
        AppendDelimiter();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendMissing(int count)
    {
        for (long left = (long)count * missingLength; left > 0; left -= missingRun.Length) Output.Append(missingRun.Span[..(int)Math.Min(left, missingRun.Length)]);
    }

    /// <summary>Ends a row of at least one cell.</summary>
    public void EndRow()
    {
        Output.Length -= delimiter.Length;

        // A blank line would be skipped by most readers, and the row lost.
        if (Output.Length == rowStart) AppendQuoted([]);
        if (eol.Length == 1) Output.Append(eol[0]);
        else Output.Append(eol);
        rowStart = Output.Length;
    }

    public void Dispose()
    {
        Output.Dispose();
        missingRun.Dispose();
    }

    /// <summary>Whether a mark is in the text, or would start in it when written next to it: <c>a|</c> before <c>||</c>.</summary>
    private static bool Meets(ReadOnlySpan<byte> text, ReadOnlySpan<byte> mark)
    {
        for (int length = 1; length < mark.Length; length++)
        {
            if ((text.EndsWith(mark[..length]) && mark.StartsWith(mark[length..])) || (text.StartsWith(mark[length..]) && mark.EndsWith(mark[..length]))) return true;
        }

        return text.IndexOf(mark) >= 0;
    }

    private bool NeedsQuotes(ReadOnlySpan<byte> text) => isPlainDialect
        ? text.IndexOfAny([delimiter[0], quote[0], (byte)'\n', (byte)'\r']) >= 0
        : quotesAll || text.IndexOfAny((byte)'\n', (byte)'\r') >= 0 || text.IndexOf(quote) >= 0 || Meets(text, delimiter) || Meets(text, eol);

    private void AppendDelimiter()
    {
        if (delimiter.Length == 1) Output.Append(delimiter[0]);
        else Output.Append(delimiter);
    }

    private void AppendQuoted(ReadOnlySpan<byte> text)
    {
        Output.Append(quote);
        for (int at; (at = text.IndexOf(quote)) >= 0; text = text[(at + quote.Length)..])
        {
            Output.Append(text[..(at + quote.Length)]);
            Output.Append(quote);
        }

        Output.Append(text);
        Output.Append(quote);
    }
}
