using Rowan.Running;
using Rowan.Text;

namespace Rowan.Formats;

/// <summary>A writer that only finds each column's type, for another that <see cref="TableWriter.NeedsTypes"/>.</summary>
internal sealed class TypeSurvey : TableWriter
{
    private Dictionary<Table, Findings> totals = [];

    [Flags]
    private enum Fits
    {
        None = 0,
        Integer = 1,
        Number = 2,
        Boolean = 4,

        /// <summary>A number, whether or not a type holds it.</summary>
        AnyNumber = 8,
        All = Integer | Number | Boolean | AnyNumber,
    }

    public override string Description => "a survey of types";

    /// <summary>The tables last begun.</summary>
    public IReadOnlyList<Table> Tables { get; private set; } = [];

    internal override bool CanRestart => true;

    public override ValueTask BeginAsync(IReadOnlyList<Table> tables, TableContext context)
    {
        Tables = tables;
        totals = tables.ToDictionary(table => table, table => new Findings(table));
        return default;
    }

    public override RowBatch CreateBatch(TableNotes notes) => new Batch(totals);

    public override ValueTask EndAsync() => default;

    /// <summary>Gives the columns of <see cref="Tables"/> what was found.</summary>
    public void Apply(NoteLog notes)
    {
        var rounded = new List<string>();
        foreach (Table table in Tables)
        {
            Findings findings = totals[table];
            foreach (TableColumn column in table.Columns)
            {
                ColumnFindings found = findings.Columns[column.Index];
                column.Type = found.Values == 0 ? DataType.Text : TypeOf(found.Fits);
                column.IsNullable = found.Values < findings.Rows || found.Values == 0;
                column.Longest = found.Longest;
                if (found.Fits == Fits.AnyNumber)
                    rounded.Add(column.Name);
            }
        }

        if (rounded.Count > 0)
        {
            notes.Add(
                null,
                $"{Wording.List(rounded)} became text, since a column of numbers would round some of them."
            );
        }
    }

    private static DataType TypeOf(Fits fits)
    {
        if (fits.HasFlag(Fits.Integer))
            return DataType.Integer;
        if (fits.HasFlag(Fits.Number))
            return DataType.Number;
        return fits.HasFlag(Fits.Boolean) ? DataType.Boolean : DataType.Text;
    }

    /// <summary>Those of the <paramref name="possible"/> types that a cell fits.</summary>
    private static Fits Narrow(Fits possible, in TableCell cell)
    {
        if (cell.Type != CellType.Number)
            return cell.Type == CellType.Boolean ? possible & Fits.Boolean : Fits.None;
        if (possible.HasFlag(Fits.Integer) && !ExactNumbers.FitsLong(cell.Text))
            possible &= ~Fits.Integer;
        if (possible.HasFlag(Fits.Number) && !ExactNumbers.FitsDouble(cell.Text))
            possible &= ~Fits.Number;
        return possible & ~Fits.Boolean;
    }

    private record struct ColumnFindings(Fits Fits, long Values, int Longest);

    private sealed class Findings(Table table)
    {
        public ColumnFindings[] Columns { get; } = [.. table.Columns.Select(_ => new ColumnFindings(Fits.All, 0, 0))];

        public long Rows { get; private set; }

        public void Add(in TableRow row)
        {
            Rows++;
            foreach (TableCell cell in row)
            {
                if (cell.Type == CellType.Null)
                    continue;
                ref ColumnFindings found = ref Columns[cell.Column.Index];
                found.Fits = Narrow(found.Fits, cell);
                found.Values++;
                found.Longest = Math.Max(found.Longest, cell.Text.Length);
            }
        }

        public void MoveTo(Findings total)
        {
            for (int column = 0; column < Columns.Length; column++)
            {
                ref ColumnFindings sum = ref total.Columns[column];
                sum.Fits &= Columns[column].Fits;
                sum.Values += Columns[column].Values;
                sum.Longest = Math.Max(sum.Longest, Columns[column].Longest);
                Columns[column] = new ColumnFindings(sum.Fits, 0, 0);
            }

            total.Rows += Rows;
            Rows = 0;
        }
    }

    private sealed class Batch(Dictionary<Table, Findings> totals) : RowBatch
    {
        private readonly Dictionary<Table, Findings> own = totals.Keys.ToDictionary(
            table => table,
            table => new Findings(table)
        );

        public override bool IsFull => false;

        public override void Add(in TableRow row) => own[row.Table].Add(row);

        public override ValueTask WriteAsync()
        {
            foreach (var (table, findings) in own)
                findings.MoveTo(totals[table]);
            return default;
        }
    }
}
