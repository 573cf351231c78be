using System.Text;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Flattening;

/// <summary>Rewrites ISO 8601 strings as <c>--date-format</c>, <c>--time-zone</c> and <c>--culture</c> ask.</summary>
internal sealed class DateRewriter(CsvOptions options, NoteLog notes)
{
    public const string Iso = "iso";

    private static readonly NoteKind TakenAsUtc = new("--date-format", (_, date) =>
        $"--date-format iso took dates with no offset, such as {date}, to be UTC. A pattern leaves them on their own clock."
    );

    private static readonly NoteKind NotMoved = new("--time-zone", (_, date) =>
        $"times with no offset, such as {date}, name no instant, so --time-zone left them on their own clock."
    );

    private static readonly NoteKind InCultureFormat = new("--culture", (_, date) =>
        $"--culture rewrote dates such as {date} with no offset or fraction of a second. --date-format chooses what they show."
    );

    private readonly DatePattern? pattern = options.DateFormat is { } format
        ? new(format == Iso ? "YYYY-MM-DD[T]HH:mm:ss.SSS[Z]" : format, options.Culture)
        : null;
    private readonly StringBuilder text = new();

    /// <summary>Replaces the content of <paramref name="output"/>, unless <paramref name="value"/> is no date.</summary>
    public bool TryRewrite(ReadOnlySpan<byte> value, ByteBuffer output)
    {
        if (IsoDate.Parse(value) is not { } written || OnWantedClock(written, value) is not { } date)
            return false;
        text.Clear();
        if (pattern is not null)
        {
            pattern.Append(date, text);
        }
        else
        {
            System.Globalization.Calendar calendar = options.Culture!.DateTimeFormat.Calendar;
            if (date.Local < calendar.MinSupportedDateTime || date.Local > calendar.MaxSupportedDateTime)
                return false;
            Note(InCultureFormat, value);
            text.Append(date.Local.ToString(date.HasTime ? "G" : "d", options.Culture));
        }

        output.Clear();
        output.Append(text.ToString());
        return true;
    }

    private IsoDate? OnWantedClock(IsoDate date, ReadOnlySpan<byte> value)
    {
        bool isIso = options.DateFormat == Iso;
        if (!isIso && options.TimeZone is null)
            return date;
        if (date.Offset is null)
        {
            if (isIso || date.HasTime)
                Note(isIso ? TakenAsUtc : NotMoved, value);
            return date;
        }

        IsoDate? utc = date.At(TimeSpan.Zero);
        return isIso || utc is null
            ? utc
            : date.At(options.TimeZone!.GetUtcOffset(DateTime.SpecifyKind(utc.Value.Local, DateTimeKind.Utc)));
    }

    private void Note(NoteKind kind, ReadOnlySpan<byte> example)
    {
        if (!notes.Has(kind))
            notes.Add(kind, Wording.Excerpt(example));
    }
}
