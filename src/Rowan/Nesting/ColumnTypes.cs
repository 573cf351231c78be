using System.Text;
using Rowan.Formats.Reading;
using Rowan.Json;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>Narrows each column's type cell by cell. Each thread has its own, and they are merged in turn.</summary>
internal sealed class ColumnTypes : IDisposable
{
    private readonly CellClassifier classifier = new();
    private readonly ToJsonOptions options;
    private readonly SourceColumn[] columns;
    private readonly byte[] join;
    private readonly bool inputHasTypes;

    // What each column could still be.
    private readonly Fits[] possible;

    public ColumnTypes(IEnumerable<SourceColumn> columns, ToJsonOptions options, RowWindow input)
    {
        this.columns = [.. columns];
        this.options = options;
        join = Encoding.UTF8.GetBytes(options.Join);
        inputHasTypes = input.HasTypes;
        TakesDecimalCommas = input.TakesDecimalCommas;
        possible = Array.ConvertAll(this.columns, column => IsWatched(column) ? Fits.Any : Fits.Text);
        AreSettled = !Array.Exists(this.columns, IsWatched);
    }

    public bool TakesDecimalCommas { get; }

    public IReadOnlyList<SourceColumn> Columns => columns;

    /// <summary>No cell can change a type, or be refused by one.</summary>
    public bool AreSettled { get; }

    public bool CouldBe(SourceColumn column, Fits type) => (possible[column.Leaf] & type) != 0;

    /// <summary>The first type that all cells seen so far could have.</summary>
    public Fits FirstFit(SourceColumn column)
    {
        int all = (int)possible[column.Leaf];
        int lowestBit = all & -all;
        return (Fits)lowestBit;
    }

    /// <summary>The type to write each column with, by the cells seen so far.</summary>
    public Fits[] Decide() => Array.ConvertAll(columns, Decide);

    /// <summary>Takes in what another has seen, and tells it the rest. Returns whether there was news.</summary>
    public bool Merge(ColumnTypes other)
    {
        bool changed = false;
        for (int leaf = 0; leaf < possible.Length; leaf++)
        {
            Fits both = possible[leaf] & other.possible[leaf];
            changed |= both != possible[leaf];
            possible[leaf] = both;
            other.possible[leaf] = both;
        }

        return changed;
    }

    public void Observe(RowCursor row)
    {
        byte[] bytes = row.Bytes;
        ReadOnlySpan<Field> cells = row.Cells;
        Fits[] fits = possible;
        for (int leaf = 0; leaf < fits.Length; leaf++)
        {
            if (fits[leaf] == Fits.Text)
                continue;
            SourceColumn column = columns[leaf];
            if ((uint)column.Cell >= (uint)cells.Length)
                continue;
            Field cell = cells[column.Cell];
            if (cell.Length == 0)
                continue;

            ReadOnlySpan<byte> text = bytes.AsSpan(cell.Start, cell.Length);
            if (column.MayBeOneNumber && JsonTokens.SkipPlainNumber(bytes, cell.Start) == cell.End)
                fits[leaf] = CellClassifier.NarrowByNumber(fits[leaf], text);
            else
                ObservePieces(column, text, cell.Start);
        }
    }

    public void Dispose() => classifier.Dispose();

    private bool KeepsOwnTypes(SourceColumn column) =>
        inputHasTypes && column.Forced == ColumnType.Auto && !column.Splits;

    private bool IsWatched(SourceColumn column) =>
        options.Values.TypesColumns && !options.Lossless && column.Forced != ColumnType.Text && !KeepsOwnTypes(column);

    private Fits Decide(SourceColumn column)
    {
        if (options.Lossless)
            return Fits.Json;
        if (KeepsOwnTypes(column))
            return Fits.Own;
        return column.Forced switch
        {
            ColumnType.Number => Fits.CommaNumber,
            ColumnType.Boolean => Fits.Boolean,
            ColumnType.Json => Fits.Json,
            _ => FirstFit(column) switch
            {
                Fits.CommaNumber when !TakesDecimalCommas => Fits.Text,
                Fits.PaddedNumber or Fits.GroupedNumber => Fits.Text,
                Fits type => type,
            },
        };
    }

    private void ObservePieces(SourceColumn column, ReadOnlySpan<byte> cell, int at)
    {
        foreach (ReadOnlySpan<byte> text in new Pieces(cell, column.Splits ? join : [], options.Trim))
        {
            if (text.IsEmpty)
                continue;
            if (column.Forced == ColumnType.Auto)
                possible[column.Leaf] &= classifier.Classify(text);
            else
                ObserveForced(column, text, at);
        }
    }

    private void ObserveForced(SourceColumn column, ReadOnlySpan<byte> text, int at)
    {
        if (!classifier.CanBe(column.Forced, text, TakesDecimalCommas))
        {
            string type = column.Forced.ToString().ToLowerInvariant();
            throw new InputFault(
                at,
                $"{Wording.Quote(text)} in {Wording.Quote(column.Name)} is not of the type {type} "
                    + "that --type asks for.",
                column.Name
            );
        }

        if (column.Forced != ColumnType.Number)
            return;
        if (text.Contains((byte)','))
            possible[column.Leaf] &= ~Fits.Number;
        else
            possible[column.Leaf] = CellClassifier.NarrowByNumber(possible[column.Leaf], text);
    }
}
