namespace Rowan.Input;

/// <summary>Hands out the lines at the start of a text, waiting for no more than each one needs.</summary>
/// <param name="text">The text.</param>
/// <param name="mostBytes">Where to stop, even within a line.</param>
internal sealed class LineReader(IByteReader text, int mostBytes) : IDisposable
{
    private const int ReadSize = 16 * 1024;

    private readonly TextWindow window = new(text, inputName: null, ReadSize);
    private int start;
    private int end;
    private int next;
    private int dropped;

    /// <summary>The line, without its end.</summary>
    public ReadOnlySpan<byte> Current => window.Text.Span[start..end];

    /// <summary>The line goes on beyond the limit.</summary>
    public bool IsCut { get; private set; }

    public async ValueTask<bool> MoveNextAsync()
    {
        bool followsReturn = next > end && window.Text.Bytes[end] == '\r';
        bool found = await ReadLineAsync().ConfigureAwait(false);
        bool isHalfOfLineEnd = found && followsReturn && Current.IsEmpty && window.Text.Bytes[end] == '\n';
        return isHalfOfLineEnd ? await ReadLineAsync().ConfigureAwait(false) : found;
    }

    public void Dispose() => window.Dispose();

    private async ValueTask<bool> ReadLineAsync()
    {
        if (IsCut)
            return false;
        if (next >= ReadSize)
        {
            window.Skip(next);
            dropped += next;
            next = 0;
        }

        start = next;
        end = next;
        while (true)
        {
            int reach = Math.Min(window.Text.Length, mostBytes - dropped);
            int found = window.Text.Span[end..reach].IndexOfAny("\r\n"u8);
            end = found < 0 ? reach : end + found;
            next = found < 0 ? end : end + 1;
            IsCut = found < 0 && reach == mostBytes - dropped;
            if (found >= 0 || IsCut || window.AtEnd)
                return next > start;
            await window.FillAsync(stopAtPause: true).ConfigureAwait(false);
        }
    }
}
