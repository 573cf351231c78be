using System.Runtime.CompilerServices;
using System.Text;
using Rowan.Csv;
using Rowan.Flattening;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Tables;

/// <summary>Writes headers and cells as CSV, with the formula guard.</summary>
internal sealed class CsvRowWriter : IDisposable
{
    private static readonly NoteKind Guarded = new("--formulas", (count, text) =>
        $"put ' before {Wording.Count(count, "cell")} that a spreadsheet could run as a formula, the first being {text}. --formulas keep leaves them as they are.");

    private readonly CellText cellText;
    private readonly NoteLog notes;
    private readonly Formulas formulas;
    private readonly ByteBuffer scratch = new();
    private readonly bool missingIsConstant;

    public CsvRowWriter(CsvOptions options, CellText cellText, NoteLog notes)
    {
        (this.cellText, this.notes, formulas) = (cellText, notes, options.Formulas);
        Csv = new CsvWriter(options);
        missingIsConstant = cellText.MissingIsConstant;
        if (missingIsConstant) Csv.SetMissing(cellText.OfMissing(0, out _));
    }

    public CsvWriter Csv { get; }

    public void AppendHeader(string header) => AppendText(Encoding.UTF8.GetBytes(header), TextKind.Text);

    /// <summary>Appends the columns from <paramref name="first"/> up to <paramref name="end"/>, given those of them that have a value, in order.</summary>
    public void AppendCells(FlatRecord record, ReadOnlySpan<Cell> cells, int first, int end)
    {
        byte[] bytes = record.Scanner.Bytes;
        foreach (ref readonly Cell cell in cells)
        {
            if (cell.Column != first) AppendMissing(first, cell.Column);
            first = cell.Column + 1;
            if (cellText.IsVerbatim(cell.Kind) && !(FormulaGuard.MayStartWith(bytes[cell.Start]) & cell.Kind == CellKind.Text)) Csv.AppendCell(bytes, cell.Start, cell.Length);
            else AppendFormatted(record, cell);
        }

        if (first != end) AppendMissing(first, end);
    }

    public void AppendText(ReadOnlySpan<byte> text, TextKind kind)
    {
        if (kind == TextKind.Text && FormulaGuard.Applies(text, formulas))
        {
            notes.Add(Guarded, notes.Has(Guarded) ? "" : Wording.Quote(text));
            scratch.Set("'"u8);
            scratch.Append(text);
            text = scratch.Span;
        }

        Csv.AppendCell(text);
    }

    public void Dispose()
    {
        Csv.Dispose();
        scratch.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AppendFormatted(FlatRecord record, in Cell cell) => AppendText(cellText.Of(record, cell, out TextKind kind), kind);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AppendMissing(int first, int end)
    {
        if (missingIsConstant) Csv.AppendMissing(end - first);
        else for (; first < end; first++) AppendText(cellText.OfMissing(first, out TextKind kind), kind);
    }
}
