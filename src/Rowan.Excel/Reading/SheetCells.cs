using System.Globalization;
using ExcelDataReader;
using Rowan.Formats.Reading;

namespace Rowan.Excel.Reading;

/// <summary>Gives a sheet's cell the type and text that it has in JSON.</summary>
internal static class SheetCells
{
    // Every whole number up to this is exact as a double.
    private const double LargestWhole = 1L << 53;

    private const int DaysBetweenSystems = 1462;

    // A time alone is a date on day zero, which the library puts here, or at the start of 1904.
    private static readonly DateTime FirstDay = new(1900, 1, 1);
    private static readonly DateTime FirstDayOf1904 = new(1904, 1, 1);

    public static void Add(IExcelDataReader sheet, ErrorCells errors, bool movesTo1904, int column, RawRow row)
    {
        switch (errors.At(column) ?? sheet.GetValue(column))
        {
            case double number when double.IsInteger(number) && Math.Abs(number) <= LargestWhole:
                row.Add((long)number);
                break;
            case double number:
                row.Add(number);
                break;
            case int number:
                row.Add(number);
                break;
            case bool value:
                row.Add(value);
                break;
            case DateTime date:
                row.Add(TextOf(movesTo1904 ? CountedFrom1904(date) : date, sheet.GetNumberFormatString(column) ?? ""));
                break;
            case TimeSpan duration:
                row.Add(TextOf(duration));
                break;
            case var other:
                row.Add(Convert.ToString(other, CultureInfo.InvariantCulture));
                break;
        }
    }

    // The count from 1900 has a 29 February that never was.
    private static DateTime CountedFrom1904(DateTime date) =>
        date.AddDays(date < new DateTime(1900, 3, 1) ? DaysBetweenSystems - 1 : DaysBetweenSystems);

    private static string TextOf(DateTime date, string format)
    {
        // What stands in brackets or quotes is a locale, a colour or mere text.
        string fields = string.Concat(format.Split('[', ']', '"').Where((_, index) => index % 2 == 0));
        bool showsDay = fields.AsSpan().ContainsAny("dDyY");
        bool showsTime = fields.AsSpan().ContainsAny("hHsS");
        string pattern = "yyyy-MM-dd'T'HH:mm:ss.FFF";
        if (showsTime && !showsDay && (date < FirstDay || date.Date == FirstDayOf1904))
            pattern = "HH:mm:ss.FFF";
        else if (!showsTime && date.TimeOfDay == TimeSpan.Zero)
            pattern = "yyyy-MM-dd";
        return date.ToString(pattern, CultureInfo.InvariantCulture);
    }

    private static string TextOf(TimeSpan duration) => System.Xml.XmlConvert.ToString(duration);
}
