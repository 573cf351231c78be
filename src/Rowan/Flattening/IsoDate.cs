namespace Rowan.Flattening;

/// <summary>A date in the extended form of ISO 8601, with or without a time and an offset.</summary>
/// <param name="Local">The clock time, in whole seconds.</param>
/// <param name="Nanoseconds">The fraction of the second.</param>
/// <param name="Offset">How far the clock is ahead of UTC, if the text says.</param>
/// <param name="HasTime">The text has more than a date.</param>
internal readonly record struct IsoDate(DateTime Local, int Nanoseconds, TimeSpan? Offset, bool HasTime)
{
    /// <summary>The instant in ticks, which can lie just outside what <see cref="DateTime"/> holds. No offset counts as UTC.</summary>
    public long UtcTicks => Local.Ticks - (Offset?.Ticks ?? 0);

    public static IsoDate? Parse(ReadOnlySpan<byte> text)
    {
        if (text is not [_, _, _, _, (byte)'-', _, _, (byte)'-', _, _, ..])
            return null;
        int year = Digits(text[..4]),
            month = Digits(text[5..7]),
            day = Digits(text[8..10]);
        if (year < 1 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth(year, month))
            return null;
        if (text.Length == 10)
            return new IsoDate(new DateTime(year, month, day), 0, null, HasTime: false);

        text = text[10..];
        if (text is not [(byte)'T' or (byte)'t' or (byte)' ', _, _, (byte)':', _, _, ..])
            return null;
        int hour = Digits(text[1..3]),
            minute = Digits(text[4..6]),
            second = 0,
            nanoseconds = 0;
        text = text[6..];
        if (text is [(byte)':', _, _, ..])
        {
            second = Digits(text[1..3]);
            text = text[3..];
            if (text is [(byte)'.' or (byte)',', >= (byte)'0' and <= (byte)'9', ..])
                nanoseconds = Fraction(ref text);
        }

        if (hour is < 0 or > 23 || minute is < 0 or > 59 || second is < 0 or > 59)
            return null;
        TimeSpan? offset = ParseOffset(text);
        return offset is null && !text.IsEmpty
            ? null
            : new IsoDate(new DateTime(year, month, day, hour, minute, second), nanoseconds, offset, HasTime: true);
    }

    /// <summary>The same instant on another clock, or null if that lies outside the years 1 to 9999.</summary>
    public IsoDate? At(TimeSpan offset) =>
        UtcTicks + offset.Ticks is long ticks && ticks >= 0 && ticks <= DateTime.MaxValue.Ticks
            ? this with
            {
                Local = new DateTime(ticks),
                Offset = offset,
            }
            : null;

    private static int Fraction(ref ReadOnlySpan<byte> text)
    {
        int nanoseconds = 0;
        text = text[1..];
        for (int scale = 100_000_000; text is [>= (byte)'0' and <= (byte)'9', ..]; scale /= 10)
        {
            nanoseconds += (text[0] - '0') * scale;
            text = text[1..];
        }

        return nanoseconds;
    }

    private static TimeSpan? ParseOffset(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'Z' or (byte)'z'])
            return TimeSpan.Zero;
        if (text is not [(byte)'+' or (byte)'-', _, _, .. var rest] || rest is not ([] or [_, _] or [(byte)':', _, _]))
            return null;
        int hours = Digits(text[1..3]),
            minutes = rest.IsEmpty ? 0 : Digits(rest[^2..]);
        return hours is < 0 or > 23 || minutes is < 0 or > 59
            ? null
            : TimeSpan.FromMinutes((text[0] == '-' ? -1 : 1) * ((hours * 60) + minutes));
    }

    private static int Digits(ReadOnlySpan<byte> text)
    {
        int value = 0;
        foreach (byte digit in text)
        {
            if (!char.IsAsciiDigit((char)digit))
                return -1;
            value = (value * 10) + digit - '0';
        }

        return value;
    }
}
