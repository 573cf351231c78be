using System.Globalization;
using System.Text;
using Rowan.Formats;
using SpreadCheetah;

namespace Rowan.Excel;

/// <summary>One thread's rows as typed cells, held until their turn.</summary>
internal sealed class SheetRows(WorkbookWriter workbook, TableNotes notes) : RowBatch
{
    private const int MostDigits = 15;
    private const int MostCellsHeld = 50_000;
    private const int MostTextHeld = 2_000_000;

    private static readonly CountedNote LongNumbers = new(null, (count, column) =>
        $"{TableNotes.Count(count, "number")} that Excel would round, "
        + $"the first in {TableNotes.Quote(column)}, became text."
    );

    private readonly List<int> rowEnds = [];
    private DataCell[] cells = new DataCell[256];
    private int count;
    private long textHeld;

    public override bool IsFull => count >= MostCellsHeld || rowEnds.Count >= MostCellsHeld || textHeld >= MostTextHeld;

    public override void Add(in TableRow row)
    {
        int start = count;
        foreach (TableCell cell in row)
        {
            count = start + cell.Column.Index + 1;
            if (count > cells.Length)
                Array.Resize(ref cells, count * 2);
            cells[count - 1] = Typed(cell);
            textHeld += cell.Text.Length;
        }

        rowEnds.Add(count);
    }

    public override async ValueTask WriteAsync()
    {
        int start = 0;
        foreach (int end in rowEnds)
        {
            await workbook.AddRowAsync(cells.AsMemory(start..end)).ConfigureAwait(false);
            start = end;
        }

        Array.Clear(cells, 0, count);
        count = 0;
        textHeld = 0;
        rowEnds.Clear();
    }

    /// <summary>The value of a number that a cell keeps exactly, or null.</summary>
    private static double? Exact(ReadOnlySpan<byte> number)
    {
        if (!double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            return null;
        int exponent = number.IndexOfAny((byte)'e', (byte)'E');
        ReadOnlySpan<byte> digits = (exponent < 0 ? number : number[..exponent]).TrimStart("-0."u8);
        if (digits.Contains((byte)'.'))
            digits = digits.TrimEnd((byte)'0');
        bool isInRange = digits.IsEmpty || Math.Abs(value) is > 2.3e-308 and < 1e308;
        return isInRange && digits.Length - digits.Count((byte)'.') <= MostDigits ? value : null;
    }

    private DataCell Typed(in TableCell cell)
    {
        if (cell.Text.IsEmpty)
            return default;
        if (cell.Type == CellType.Boolean)
            return new DataCell(cell.Text[0] == 't');
        if (cell.Type == CellType.Number)
        {
            if (Exact(cell.Text) is double value)
                return new DataCell(value);
            notes.AddCase(LongNumbers, cell.Column.Name);
        }

        string text = Encoding.UTF8.GetString(cell.Text);
        if (text.Length <= SheetText.Longest)
            return new DataCell(SheetText.Escape(text));
        throw cell.Error(
            $"a value of {TableNotes.Quote(cell.Column.Name)} {SheetText.TooLong} "
                + "Leave it out with --exclude, or write CSV."
        );
    }
}
