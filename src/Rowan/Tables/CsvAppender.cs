using Rowan.Csv;
using Rowan.Input;
using Rowan.Running;

namespace Rowan.Tables;

/// <summary>Adds rows to a CSV table, under its own header and in its own dialect.</summary>
internal static class CsvAppender
{
    public static async ValueTask<Report> AppendAsync(Run run, IEnumerable<Source> sources, Stream table)
    {
        ArgumentNullException.ThrowIfNull(table);
        var options = (CsvOptions)run.Options;
        if (table is not { CanRead: true, CanWrite: true, CanSeek: true })
            throw new ArgumentException("--append needs a file, or a stream that can read, write and seek.");
        if (options.Vertical)
            throw new ArgumentException("--append needs a header, which --vertical has none of.");

        long length = table.Length;
        try
        {
            if (length > 0)
                run = run.With(await MatchAsync(run, options, table).ConfigureAwait(false));
            table.Position = table.Length;
            return await CsvOutput.ConvertAsync(run, sources, table).ConfigureAwait(false);
        }
        catch
        {
            if (table.Length > length)
                table.SetLength(length);
            throw;
        }
    }

    /// <summary>The options that fit the table, whose last row is ended if it was not.</summary>
    private static async ValueTask<CsvOptions> MatchAsync(Run run, CsvOptions options, Stream stream)
    {
        stream.Position = 0;
        using var inputs = new InputSet(
            run.With(ToJsonOptions.Default),
            [Source.FromStream(stream, "the table appended to")],
            readOnce: true
        );
        using (var head = new PeekingReader(inputs[0].OpenRaw()))
        {
            await head.PeekAsync(64 * 1024).ConfigureAwait(false);
            if (!IsUtf8(head.Peeked))
            {
                throw new RowanException(
                    "the table appended to is not plain UTF-8, so new rows would not match it. Save it as UTF-8 first."
                );
            }
        }

        var reading = new ToJsonOptions
        {
            Delimiter = options.Delimiter == "," && !options.Lossless ? null : options.Delimiter,
            Quote = options.Quote,
            Lossless = options.Lossless,
            MaxColumns = options.MaxColumns,
            Guesses = false,
        };
        if (options.Eol is not ("\n" or "\r\n" or "\r"))
            reading = reading with { LineEnd = options.Eol };
        using var table = new CsvTable(inputs[0].OpenText(), inputs[0].Source.Name, reading, new NoteLog());
        await table.OpenAsync().ConfigureAwait(false);
        if (table.Header.Length == 0)
            return options with { Bom = false };

        options = options with
        {
            ExistingHeader = table.Header,
            Delimiter = table.Dialect.DelimiterText,
            Eol = options.Eol is "\n" or "\r\n" ? (table.UsesCrlf ? "\r\n" : "\n") : options.Eol,
        };
        byte[] eol = System.Text.Encoding.UTF8.GetBytes(options.Eol),
            last = new byte[1];
        stream.Position = stream.Length - 1;
        await run.ReadAsync(stream, last).ConfigureAwait(false);
        if (last[0] != eol[^1])
            await run.WriteAsync(stream, eol).ConfigureAwait(false);
        return options;
    }

    // The head may end in the middle of a character.
    private static bool IsUtf8(ReadOnlySpan<byte> head) =>
        !head.StartsWith(GzipReader.Signature)
        && Encodings.FromZeros(head) is null
        && (
            Text.Utf8Text.FindInvalid(head) is not { } invalid
            || (head.Length >= 64 * 1024 && invalid.Offset > head.Length - 4)
        );
}
