using System.Diagnostics.CodeAnalysis;
using Parquet;
using Parquet.Schema;
using Rowan.Formats;

namespace Rowan.Parquet;

/// <summary>
/// One table's file. Parquet.Net writes to memory, which is passed on with the conversion's own kind of I/O, so the
/// caller's stream is never touched once a conversion has ended.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Its stream holds nothing but memory.")]
internal sealed class ParquetFile
{
    private const int MostBytesPooled = 12 << 20;

    private readonly Stream output;
    private readonly TableContext context;
    private readonly HeldBytes held = new();
    private Footer? footer;
    private ColumnarRows sealedRows;

    public ParquetFile(Table table, Stream output, TableContext context)
    {
        this.output = output;
        this.context = context;
        Columns = [.. table.Columns.Select(column => ParquetColumn.For(column, NameOf(column, table), context.Notes))];
        if (Columns.Length == 0)
        {
            context.Notes.Add(null, "a Parquet file needs a column, so it has an empty one, \"value\".");
            Columns = [new ParquetColumn("value", DataType.Text, isNullable: true)];
        }

        Filling = new ColumnarRows(Columns);
        sealedRows = new ColumnarRows(Columns);
    }

    public ParquetColumn[] Columns { get; }

    /// <summary>The next row group.</summary>
    public ColumnarRows Filling { get; private set; }

    /// <summary>
    /// Sets the rows so far aside for <see cref="EncodeAsync"/>, which must have dealt with the last.
    /// </summary>
    public void Seal() => (Filling, sealedRows) = (sealedRows, Filling);

    /// <summary>Makes a row group of the sealed rows. <see cref="Filling"/> may grow meanwhile.</summary>
    public async ValueTask EncodeAsync()
    {
        footer ??= await StartAsync().ConfigureAwait(false);

        // Each group is written as a file of its own, of which only the middle is kept.
        long start = held.Position;
        ParquetWriter writer = await OpenAsync().ConfigureAwait(false);
        held.TakeFrom(start);
        using (ParquetRowGroupWriter group = writer.CreateRowGroup())
        {
            foreach (var (column, values) in Columns.Zip(sealedRows.Values))
                await column.WriteAsync(group, values, sealedRows.Count).ConfigureAwait(false);
        }

        footer.Add(await TakeEndingAsync(writer).ConfigureAwait(false), sealedRows.Count);
        sealedRows.Clear();
    }

    public async ValueTask PassOnAsync()
    {
        await context.WriteAsync(output, held.Bytes).ConfigureAwait(false);
        held.Forget();
    }

    public async ValueTask FinishAsync()
    {
        footer ??= await StartAsync().ConfigureAwait(false);
        await PassOnAsync().ConfigureAwait(false);
        foreach (ReadOnlyMemory<byte> piece in footer.Pieces())
            await context.WriteAsync(output, piece).ConfigureAwait(false);
        await context.FlushAsync(output).ConfigureAwait(false);
    }

    /// <summary>Writes the letters that a file starts with.</summary>
    private async ValueTask<Footer> StartAsync()
    {
        ParquetWriter writer = await OpenAsync().ConfigureAwait(false);
        return new Footer(await TakeEndingAsync(writer).ConfigureAwait(false));
    }

    private async ValueTask<byte[]> TakeEndingAsync(ParquetWriter writer)
    {
        long end = held.Position;
        await writer.DisposeAsync().ConfigureAwait(false);
        return held.TakeFrom(end);
    }

    // Parquet.Net would leave an empty name out of the column's path.
    private string NameOf(TableColumn column, Table table)
    {
        if (column.Header.Length > 0)
            return column.Header;
        string name = "_";
        while (table.Columns.Any(other => other.Header == name))
            name += "_";
        context.Notes.Add("--rename", $"a column in Parquet needs a name, so the one with none is {name}.");
        return name;
    }

    private Task<ParquetWriter> OpenAsync()
    {
        var settings = new ParquetOptions
        {
            CompressionMethod = CompressionMethod.Snappy,
            MaximumSmallPoolFreeBytes = MostBytesPooled,
            MaximumLargePoolFreeBytes = MostBytesPooled,
        };
        return ParquetWriter.CreateAsync(new ParquetSchema(Columns.Select(column => column.Declared)), held, settings);
    }
}
