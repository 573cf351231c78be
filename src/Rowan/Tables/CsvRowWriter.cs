using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using Rowan.Csv;
using Rowan.Formats;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Tables;

/// <summary>Writes a table's header and rows as CSV, with the formula guard.</summary>
internal class CsvRowWriter : IDisposable
{
    private static readonly NoteKind Guarded = new("--formulas", (count, text) =>
        $"put ' before {Wording.Count(count, "cell")} that a spreadsheet could run as a formula, "
        + $"the first being {text}. --formulas keep leaves them as they are."
    )
    {
        Advise = _ => [Advice.Of("formulas", "keep")],
    };

    private readonly NoteLog notes;
    private readonly Formulas formulas;
    private readonly ByteBuffer scratch = new();
    private readonly Vector128<byte> delimiters;

    public CsvRowWriter(CsvOptions options, NoteLog notes)
    {
        this.notes = notes;
        formulas = options.Formulas;
        Csv = new CsvWriter(options);
        Csv.SetMissing(Encoding.UTF8.GetBytes(options.Missing), isBare: false);
        delimiters = Csv.Delimiters ?? default;
        CopiesCells = Csv.Delimiters is not null;
        Markers = Array.ConvertAll(
            Array.FindAll([options.Null, options.Missing], text => text != ""),
            Encoding.UTF8.GetBytes
        );
    }

    public CsvWriter Csv { get; }

    /// <summary>A cell that needs no change may be copied straight from the input, past <see cref="AppendText"/>.</summary>
    protected bool CopiesCells { get; init; }

    /// <summary>The texts that stand for no value. A value that equals one is quoted, as databases expect.</summary>
    protected byte[][] Markers { get; init; }

    /// <summary>See <see cref="CsvWriter.EndRow"/>.</summary>
    protected bool ProtectsRows { get; init; } = true;

    public void WriteHeader(IEnumerable<string> headers)
    {
        foreach (string header in headers)
            AppendHeader(header);
        EndRow();
    }

    /// <summary>Writes a row as <paramref name="width"/> cells, which is at least one.</summary>
    public void WriteRow(in TableRow row, int width)
    {
        CellSource source = row.Source;
        ReadOnlySpan<Cell> cells = row.Cells;
        bool copies = CopiesCells && (Markers.Length == 0 || !HoldsMarker(source.Bytes, cells));
        int copiedKinds = copies ? source.VerbatimKinds : 0;
        int column = 0;
        while (!cells.IsEmpty)
        {
            int copied = CopyPlainCells(source.Bytes, cells, column, copiedKinds);
            column += copied;
            cells = cells[copied..];
            if (cells.IsEmpty)
                break;

            if (cells[0].Column != column)
            {
                AppendMissing(source, column, cells[0].Column);
                column = cells[0].Column;
            }
            else
            {
                AppendValue(source.TextOf(cells[0], out CellType type), type);
                column++;
                cells = cells[1..];
            }
        }

        if (column != width)
            AppendMissing(source, column, width);
        EndRow();
    }

    /// <summary>Writes one line of the vertical form.</summary>
    public void WritePair(string header, ReadOnlySpan<byte> text, CellType type)
    {
        AppendHeader(header);
        AppendValue(text, type);
        EndRow();
    }

    public void Dispose()
    {
        Csv.Dispose();
        scratch.Dispose();
    }

    /// <summary>Appends a cell's finished text.</summary>
    protected virtual void AppendText(ReadOnlySpan<byte> text) => Csv.AppendCell(text);

    private void EndRow() => Csv.EndRow(ProtectsRows);

    private void AppendHeader(string header) => AppendText(Guard(Encoding.UTF8.GetBytes(header)));

    private void AppendValue(ReadOnlySpan<byte> text, CellType type)
    {
        if (type == CellType.Text)
            text = Guard(text);
        if (type is not (CellType.Null or CellType.Missing) && IsMarker(text))
            Csv.AppendQuotedCell(text);
        else
            AppendText(text);
    }

    private ReadOnlySpan<byte> Guard(ReadOnlySpan<byte> text)
    {
        if (!FormulaGuard.Applies(text, formulas))
            return text;
        notes.Add(Guarded, notes.Has(Guarded) ? "" : Wording.Quote(text));
        scratch.Set("'"u8);
        scratch.Append(text);
        return scratch.Span;
    }

    /// <summary>
    /// Copies cells for as long as they are adjacent and need no change, and returns how many. It makes no call, so all
    /// stays in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int CopyPlainCells(byte[] bytes, ReadOnlySpan<Cell> cells, int column, int kinds)
    {
        Vector128<byte> marks = delimiters;
        byte[] output = Csv.Output.Bytes;
        int at = Csv.Output.Length;
        int count = 0;
        for (; count < cells.Length; count++)
        {
            ref readonly Cell cell = ref cells[count];
            if (cell.Column != column + count || (kinds & CellSource.BitOf(cell.Kind)) == 0)
                break;
            if (cell.Kind == CellKind.Text && FormulaGuard.MayStartWith(bytes[cell.Start]))
                break;

            int end = CsvWriter.TryCopyCell(bytes, cell.Start, cell.Length, output, at, marks);
            if (end < 0)
                break;
            at = end;
        }

        Csv.Output.Length = at;
        return count;
    }

    private void AppendMissing(CellSource source, int first, int end)
    {
        if (source.MissingText is not null)
        {
            Csv.AppendMissing(end - first);
            return;
        }

        for (int column = first; column < end; column++)
            AppendValue(source.TextOfMissing(column, out CellType type), type);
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
        foreach (byte[] marker in Markers)
        {
            if (text.SequenceEqual(marker))
                return true;
        }

        return false;
    }
}
