using System.Globalization;
using System.Text;
using Rowan.Columns;
using Rowan.Flattening;
using Rowan.Running;
using Rowan.Text;
using SpreadCheetah;
using Cell = Rowan.Flattening.Cell;

namespace Rowan.Excel;

/// <summary>One thread's rows as typed cells, held until their turn.</summary>
internal sealed class SheetRows(CsvOptions options, ColumnPlan plan, CellText cellText, NoteLog notes)
{
    private const int MostDigits = 15;
    private const int MostCellsHeld = 50_000;

    private static readonly NoteKind LongNumbers = new(null, (count, column) =>
        $"{Wording.Count(count, "number")} that Excel would round, the first in {Wording.Quote(column)}, became text."
    );

    private readonly List<int> rowEnds = [];
    private DataCell[] cells = new DataCell[256];
    private int count;

    public bool IsFull => count >= MostCellsHeld || rowEnds.Count >= MostCellsHeld;

    public void Add(ReadOnlySpan<long> numbers, FlatRecord record, ReadOnlySpan<Cell> values)
    {
        foreach (long number in numbers)
            Add(new DataCell(number));
        int column = 0;
        foreach (ref readonly Cell value in values)
        {
            for (; column < value.Column; column++)
                Add(Typed(cellText.OfMissing(column, out TextKind missing), missing, column, 0));
            Add(Typed(cellText.Of(record, value, out TextKind kind), kind, column++, value.Start));
        }

        for (; column < plan.Columns.Count && !(options.Missing == "" && cellText.MissingIsConstant); column++)
            Add(Typed(cellText.OfMissing(column, out TextKind missing), missing, column, 0));
        rowEnds.Add(count);
    }

    public async ValueTask MoveToAsync(Workbook workbook)
    {
        int start = 0;
        foreach (int end in rowEnds)
        {
            await workbook.AddRowAsync(cells.AsMemory(start..end)).ConfigureAwait(false);
            start = end;
        }

        Array.Clear(cells, 0, count);
        count = 0;
        rowEnds.Clear();
    }

    /// <summary>The value of a number that a cell keeps exactly, or null.</summary>
    private static double? Exact(ReadOnlySpan<byte> number)
    {
        if (!double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            return null;
        ReadOnlySpan<byte> digits = (
            number.IndexOfAny((byte)'e', (byte)'E') is >= 0 and int exponent ? number[..exponent] : number
        ).TrimStart("-0."u8);
        if (digits.Contains((byte)'.'))
            digits = digits.TrimEnd((byte)'0');
        return
            digits.Length - digits.Count((byte)'.') <= MostDigits
            && (digits.IsEmpty || Math.Abs(value) is > 2.3e-308 and < 1e308)
            ? value
            : null;
    }

    private void Add(DataCell cell)
    {
        if (count == cells.Length)
            Array.Resize(ref cells, count * 2);
        cells[count++] = cell;
    }

    private DataCell Typed(ReadOnlySpan<byte> text, TextKind kind, int column, int at)
    {
        if (text.IsEmpty)
            return default;
        if (kind == TextKind.Boolean && (text.SequenceEqual("true"u8) || text.SequenceEqual("false"u8)))
            return new DataCell(text[0] == 't');
        if (kind == TextKind.Number)
        {
            if (Exact(text) is double value)
                return new DataCell(value);
            notes.Add(LongNumbers, plan.Columns[column].Name);
        }

        string whole = Encoding.UTF8.GetString(text),
            name = plan.Columns[column].Name;
        return whole.Length <= SheetText.Longest
            ? new DataCell(SheetText.Escape(whole))
            : throw new InputFault(
                at,
                $"a value of {Wording.Quote(name)} is longer than the {Wording.Number(SheetText.Longest)} characters that a cell in Excel holds. Leave it out with --exclude, or write CSV.",
                name
            );
    }
}
