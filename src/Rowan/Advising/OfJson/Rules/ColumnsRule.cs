using Rowan.Records;

namespace Rowan.Advising.OfJson.Rules;

/// <summary>Advises <c>--transpose</c> for an object of columns.</summary>
internal static class ColumnsRule
{
    public static IEnumerable<Finding> Find(JsonSample sample)
    {
        IReadOnlyList<Sketch> records = sample.Records;
        if (sample.Options.Transpose || records.Count == 0 || sample.Options.Arrays != ArrayMode.Auto)
            return [];
        if (
            !records.All(record => 2 * WeightOfColumns(record) >= record.Weight)
            || records[0]
                .Items.Any(column =>
                    sample.NamesBeneath(column.Key)
                    || sample.IsLaidOut(sample.Root.Children.First(place => place.Key == column.Key))
                )
        )
        {
            return [];
        }

        // Several are pages of one table only if each is a document with nothing else. Otherwise each is a record.
        bool IsPage(Sketch record) =>
            record.Items.All(member => member.IsContainer || PagingNames.Includes(member.Key));
        bool arePages =
            sample.Documents.Count > 1 && sample.Documents.All(value => value.IsObject) && records.All(IsPage);
        if (records.Count > 1 && !arePages)
            return [];
        return [new("the values stand in columns", Advice.Of("transpose").Sure(), "make a row of each position")];
    }

    /// <summary>How much of a value is columns: none, unless it has at least two.</summary>
    public static long WeightOfColumns(Sketch value)
    {
        if (!value.IsObject)
            return 0;
        bool hasArrays = value.Items.Any(member => member.IsArray);
        Sketch[] columns = [.. value.Items.Where(member => hasArrays ? member.IsArray : member.IsObject)];
        if (
            columns.Length < 2
            || columns[0].Count < 2
            || !Array.TrueForAll(columns, column => Fits(column, columns[0]))
        )
        {
            return 0;
        }

        // Lists of objects may be of one length by chance, and pairing them would put values beside strangers.
        int nested = columns.Count(column => column.Items.Any(cell => cell.IsContainer));
        if (
            columns.Length - nested <= 2 * nested
            || !(hasArrays || columns[0].Items.All(cell => Ids.IsIndex(cell.Key)))
        )
        {
            return 0;
        }
        return value.Weight - value.Items.Except(columns).Sum(member => member.WeightWithKey);
    }

    private static bool Fits(Sketch column, Sketch first) =>
        column.IsArray ? column.Count == first.Count : Ids.HaveSameKeys(column, first);
}
