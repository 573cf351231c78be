using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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
        $"put ' before {Wording.Count(count, "cell")} that a spreadsheet could run as a formula, the first being {text}. --formulas keep leaves them as they are."
    );

    private readonly CellText cellText;
    private readonly NoteLog notes;
    private readonly Formulas formulas;
    private readonly ByteBuffer scratch = new();
    private readonly bool missingIsConstant,
        quotesBooleans;
    private readonly int copiedKinds;
    private readonly byte[][] markers;
    private readonly Vector128<byte> delimiters;

    public CsvRowWriter(CsvOptions options, CellText cellText, NoteLog notes)
    {
        (this.cellText, this.notes, formulas) = (cellText, notes, options.Formulas);
        Csv = new CsvWriter(options);
        quotesBooleans = options.QuotesBooleans;
        copiedKinds = Csv.Delimiters is null || quotesBooleans ? 0 : cellText.VerbatimKinds;
        string[] markerTexts = options.IsTerse ? [] : [options.Null, options.Missing];
        markers = [.. markerTexts.Where(text => text != "").Select(Encoding.UTF8.GetBytes)];
        delimiters = Csv.Delimiters ?? default;
        missingIsConstant = cellText.MissingIsConstant;
        if (missingIsConstant)
            Csv.SetMissing(cellText.OfMissing(0, out _));
    }

    public CsvWriter Csv { get; }

    public void AppendHeader(string header) => AppendText(Encoding.UTF8.GetBytes(header), TextKind.Text);

    /// <summary>Appends the columns from <paramref name="first"/> up to <paramref name="end"/>, given those of them that have a value, in order.</summary>
    public void AppendCells(FlatRecord record, ReadOnlySpan<Cell> cells, int first, int end)
    {
        bool copies = markers.Length == 0 || !HoldsMarker(record.Scanner.Bytes, cells);
        while (!cells.IsEmpty)
        {
            int copied = copies ? CopyPlainCells(record.Scanner.Bytes, cells, first) : 0;
            first += copied;
            cells = cells[copied..];
            if (cells.IsEmpty)
                break;

            if (cells[0].Column != first)
            {
                AppendMissing(first, cells[0].Column);
                first = cells[0].Column;
            }
            else
            {
                ReadOnlySpan<byte> text = cellText.Of(record, cells[0], out TextKind kind);
                if (kind != TextKind.Literal && IsMarker(text) && !FormulaGuard.Applies(text, formulas))
                    Csv.AppendQuotedCell(text);
                else
                    AppendText(text, kind);
                first++;
                cells = cells[1..];
            }
        }

        if (first != end)
            AppendMissing(first, end);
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

        if (quotesBooleans && (text.SequenceEqual("true"u8) || text.SequenceEqual("false"u8)))
            Csv.AppendQuotedCell(text);
        else
            Csv.AppendCell(text);
    }

    public void Dispose()
    {
        Csv.Dispose();
        scratch.Dispose();
    }

    /// <summary>Copies cells for as long as they are adjacent and need no change, and returns how many. It makes no call, so all stays in registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int CopyPlainCells(byte[] bytes, ReadOnlySpan<Cell> cells, int column)
    {
        Vector128<byte> marks = delimiters;
        byte[] output = Csv.Output.Bytes;
        int at = Csv.Output.Length,
            count = 0,
            kinds = copiedKinds;
        for (; count < cells.Length; count++)
        {
            ref readonly Cell cell = ref cells[count];
            if (
                cell.Column != column + count
                || (kinds & (1 << (int)cell.Kind)) == 0
                || (cell.Kind == CellKind.Text && FormulaGuard.MayStartWith(bytes[cell.Start]))
            )
            {
                break;
            }

            int end = CsvWriter.TryCopyCell(bytes, cell.Start, cell.Length, output, at, marks);
            if (end < 0)
                break;
            at = end;
        }

        Csv.Output.Length = at;
        return count;
    }

    private void AppendMissing(int first, int end)
    {
        if (missingIsConstant)
        {
            Csv.AppendMissing(end - first);
        }
        else
        {
            for (; first < end; first++)
                AppendText(cellText.OfMissing(first, out TextKind kind), kind);
        }
    }

    private bool HoldsMarker(byte[] bytes, ReadOnlySpan<Cell> cells)
    {
        foreach (ref readonly Cell cell in cells)
        {
            if (IsMarker(bytes.AsSpan(cell.Start, cell.Length)))
                return true;
        }

        return false;
    }

    private bool IsMarker(ReadOnlySpan<byte> text)
    {
        foreach (byte[] marker in markers)
        {
            if (text.SequenceEqual(marker))
                return true;
        }

        return false;
    }
}
