using Rowan.Formats.Reading;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>Says which columns may have been given another type than was meant.</summary>
internal static class TypeNotes
{
    public static void Add(ColumnTypes types, NoteLog notes)
    {
        string[] Named(Func<SourceColumn, bool> test) => [.. types.Columns.Where(test).Select(column => column.Name)];
        bool IsFound(SourceColumn column, Fits type) =>
            column.Forced == ColumnType.Auto && types.FirstFit(column) == type;
        bool IsForcedNumber(SourceColumn column) =>
            column.Forced == ColumnType.Number && types.FirstFit(column) != Fits.Text;
        void Note(string option, string[] names, Func<string, string> describe)
        {
            if (names.Length > 0)
                notes.Add(option, describe(Wording.List(names)));
        }

        string[] commas = Named(column => IsFound(column, Fits.CommaNumber));
        Note("--type", commas, types.TakesDecimalCommas ? CommasWereRead : CommasStayedText);

        string[] forced = Named(column => IsForcedNumber(column) && !types.CouldBe(column, Fits.Number));
        Note("--type", forced, names => $"--type read the commas in {names} as decimal points.");
        Note("--type", Named(column => IsFound(column, Fits.GroupedNumber)), GroupsStayedText);
        Note("--trim", Named(column => IsFound(column, Fits.PaddedNumber)), PaddingStayedText);

        // Semicolons alone are reason to doubt, since the columns with commas may be left out or hold other text too.
        bool hasCommas = commas.Length + forced.Length > 0;
        bool IsDoubtful(SourceColumn column) =>
            IsForcedNumber(column)
                ? hasCommas
                : IsFound(column, Fits.Number) && (hasCommas || types.TakesDecimalCommas);
        Note("--type", Named(column => IsDoubtful(column) && !types.CouldBe(column, Fits.SureNumber)), PointsWereRead);
    }

    private static string CommasWereRead(string names) =>
        $"the commas in {names} were read as decimal points. --type PATH=text keeps such a column as text.";

    private static string CommasStayedText(string names) =>
        $"{names} stayed text, since a comma in a number may mark decimals or thousands. "
        + "--type PATH=number reads it as the decimal point.";

    private static string GroupsStayedText(string names) =>
        $"{names} stayed text, since its numbers have marks between thousands, or mix points and commas. "
        + "--type PATH=text accepts that.";

    private static string PaddingStayedText(string names) =>
        $"{names} stayed text because of spaces around numbers. --trim removes them.";

    private static string PointsWereRead(string names) =>
        $"the points in {names} were read as decimal points, though in such a file they may stand between thousands. "
        + "--type PATH=text keeps such a column as text.";
}
