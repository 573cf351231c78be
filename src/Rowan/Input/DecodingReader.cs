using System.Buffers;
using System.Text;
using Rowan.Running;

namespace Rowan.Input;

/// <summary>The one place where raw bytes become UTF-8 text: gzip, byte-order marks and encodings.</summary>
internal sealed class DecodingReader : IByteReader
{
    private const int LongestCharacter = 4;

    private static readonly NoteKind ReadAsWindows1252 = new("--encoding", (_, name) =>
        $"{name} is not UTF-8, so it was read as Windows-1252. If that is wrong, name its encoding with --encoding."
    );

    private readonly Run run;
    private readonly Source source;
    private PeekingReader bytes;
    private IByteReader? text;
    private bool started;

    public DecodingReader(Run run, Source source, IByteReader raw)
    {
        this.run = run;
        this.source = source;
        bytes = new PeekingReader(raw);
    }

    public ValueTask<int> ReadAsync(Memory<byte> buffer) => text?.ReadAsync(buffer) ?? ReadUndecidedAsync(buffer);

    public void Dispose() => (text ?? bytes).Dispose();

    // ASCII reads the same in UTF-8 and Windows-1252, so the choice waits for the first other byte.
    private async ValueTask<int> ReadUndecidedAsync(Memory<byte> buffer)
    {
        if (!started)
            await StartAsync().ConfigureAwait(false);
        if (text is not null)
            return await text.ReadAsync(buffer).ConfigureAwait(false);

        int count = await bytes.ReadAsync(buffer).ConfigureAwait(false);
        if (Ascii.IsValid(buffer.Span[..count]))
            return count;
        int ascii = buffer.Span[..count].IndexOfAnyExceptInRange((byte)0, (byte)0x7F);
        bytes.Unread(buffer.Span[ascii..count]);
        await bytes.PeekAsync(LongestCharacter).ConfigureAwait(false);
        bool isUtf8 = Rune.DecodeFromUtf8(bytes.Peeked, out _, out _) == OperationStatus.Done;
        if (!isUtf8)
            run.Notes.Add(ReadAsWindows1252, source.Name ?? "the input");
        text = Decode(isUtf8 ? Encoding.UTF8 : Encodings.Windows1252);
        return ascii + await text.ReadAsync(buffer[ascii..]).ConfigureAwait(false);
    }

    private async ValueTask StartAsync()
    {
        started = true;
        await bytes.PeekAsync(Encodings.HeadLength).ConfigureAwait(false);
        if (bytes.Peeked.StartsWith(GzipReader.Signature))
        {
            bytes = new PeekingReader(new GzipReader(run, bytes, source.Name));
            await bytes.PeekAsync(Encodings.HeadLength).ConfigureAwait(false);
        }

        Encoding? named = source.IsUtf8 ? Encoding.UTF8 : run.Options.Encoding;
        var (marked, markLength) = Encodings.FromMark(bytes.Peeked);

        // A mark only settles the byte order of a named encoding: "utf-16" names both.
        if (
            named is not null
            && marked?.GetType().IsInstanceOfType(named) == false
            && marked.CodePage != named.CodePage
        )
        {
            (marked, markLength) = (null, 0);
        }

        bytes.Skip(markLength);

        // A lossless table can hold a zero anywhere, so there it is no sign of a wide encoding.
        bool zerosTell = run.Options is not ToJsonOptions { Lossless: true };
        if ((marked ?? named ?? (zerosTell ? Encodings.FromZeros(bytes.Peeked) : null)) is { } encoding)
            text = Decode(encoding);
    }

    private IByteReader Decode(Encoding encoding) =>
        encoding.CodePage == Encoding.UTF8.CodePage ? bytes : new TranscodingReader(bytes, encoding);
}
