using System.Globalization;
using System.Text;

namespace Rowan.Flattening;

/// <summary>A date pattern in the style of Moment.js. Text in square brackets, and any character that is no token, stands for itself.</summary>
internal sealed class DatePattern
{
    // A token comes before those that it starts with.
    private static readonly string[] Tokens =
    [
        "YYYY",
        "YY",
        "GGGG",
        "Q",
        "MMMM",
        "MMM",
        "MM",
        "M",
        "WW",
        "W",
        "DDDD",
        "DDD",
        "DD",
        "Do",
        "D",
        "dddd",
        "ddd",
        "dd",
        "d",
        "E",
        "HH",
        "H",
        "hh",
        "h",
        "kk",
        "k",
        "mm",
        "m",
        "ss",
        "s",
        "A",
        "a",
        "ZZ",
        "Z",
        "X",
        "x",
        "SSSSSSSSS",
        "SSSSSSSS",
        "SSSSSSS",
        "SSSSSS",
        "SSSSS",
        "SSSS",
        "SSS",
        "SS",
        "S",
    ];

    private readonly List<(string Text, bool IsToken)> parts = [];
    private readonly DateTimeFormatInfo names;

    public DatePattern(string pattern, CultureInfo? culture)
    {
        names = (culture ?? CultureInfo.InvariantCulture).DateTimeFormat;

        // The numbers are Gregorian, so the month names must be too.
        if (names.Calendar is not GregorianCalendar)
        {
            Calendar? gregorian = culture!.OptionalCalendars.FirstOrDefault(calendar => calendar is GregorianCalendar);
            names = gregorian is null ? DateTimeFormatInfo.InvariantInfo : (DateTimeFormatInfo)names.Clone();
            if (gregorian is not null)
                names.Calendar = gregorian;
        }

        for (int at = 0; at < pattern.Length; )
        {
            int close = pattern[at] == '[' ? pattern.IndexOf(']', at) : -1;
            string? token = Array.Find(Tokens, candidate => pattern.AsSpan(at).StartsWith(candidate));
            parts.Add(
                close > 0 ? (pattern[(at + 1)..close], false) : (token ?? pattern[at].ToString(), token is not null)
            );
            at = close > 0 ? close + 1 : at + parts[^1].Text.Length;
        }
    }

    /// <summary>Refuses a pattern that would put the same text in place of every date, or that is written in another style.</summary>
    public static void Validate(string pattern)
    {
        if (pattern == DateRewriter.Iso)
            return;
        var parts = new DatePattern(pattern, null).parts;
        bool isForeign =
            pattern.Contains("%Y")
            || pattern.Contains("%d")
            || parts.Zip(parts.Skip(1)).Any(pair => pair is (("y", false), ("y", false)));
        if (isForeign || !parts.Any(part => part.IsToken))
        {
            throw new ArgumentException(
                $"--date-format \"{pattern}\" is neither iso nor a pattern such as \"YYYY-MM-DD HH:mm:ss\", where YYYY is the year and DD the day."
            );
        }
    }

    public void Append(IsoDate date, StringBuilder output)
    {
        foreach (var (text, isToken) in parts)
            output.Append(isToken ? Format(text, date) : text);
    }

    private static string Padded(long value, int width) =>
        value.ToString(CultureInfo.InvariantCulture).PadLeft(width, '0');

    private string Format(string token, IsoDate date)
    {
        DateTime time = date.Local;
        TimeSpan offset = date.Offset ?? TimeSpan.Zero;
        long unixSeconds = (date.UtcTicks - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerSecond;
        return token switch
        {
            "YYYY" => Padded(time.Year, 4),
            "YY" => Padded(time.Year % 100, 2),
            "GGGG" => Padded(ISOWeek.GetYear(time), 4),
            "Q" => Padded((time.Month + 2) / 3, 1),
            "MMMM" => names.GetMonthName(time.Month),
            "MMM" => names.GetAbbreviatedMonthName(time.Month),
            "MM" or "M" => Padded(time.Month, token.Length),
            "WW" or "W" => Padded(ISOWeek.GetWeekOfYear(time), token.Length),
            "DDDD" or "DDD" => Padded(time.DayOfYear, token.Length == 4 ? 3 : 1),
            "DD" or "D" => Padded(time.Day, token.Length),
            "Do" => Padded(time.Day, 1)
                + time.Day switch
                {
                    1 or 21 or 31 => "st",
                    2 or 22 => "nd",
                    3 or 23 => "rd",
                    _ => "th",
                },
            "dddd" => names.GetDayName(time.DayOfWeek),
            "ddd" => names.GetAbbreviatedDayName(time.DayOfWeek),
            "dd" => names.GetShortestDayName(time.DayOfWeek),
            "d" => Padded((int)time.DayOfWeek, 1),
            "E" => Padded((((int)time.DayOfWeek + 6) % 7) + 1, 1),
            "HH" or "H" => Padded(time.Hour, token.Length),
            "hh" or "h" => Padded(((time.Hour + 11) % 12) + 1, token.Length),
            "kk" or "k" => Padded(time.Hour == 0 ? 24 : time.Hour, token.Length),
            "mm" or "m" => Padded(time.Minute, token.Length),
            "ss" or "s" => Padded(time.Second, token.Length),
            "A" => time.Hour < 12 ? "AM" : "PM",
            "a" => time.Hour < 12 ? "am" : "pm",
            "Z" or "ZZ" => (offset < TimeSpan.Zero ? "-" : "+")
                + Padded(Math.Abs(offset.Hours), 2)
                + (token == "Z" ? ":" : "")
                + Padded(Math.Abs(offset.Minutes), 2),
            "X" => Padded(unixSeconds, 1),
            "x" => Padded((unixSeconds * 1000) + (date.Nanoseconds / 1_000_000), 1),
            _ => Padded(date.Nanoseconds, 9)[..token.Length],
        };
    }
}
