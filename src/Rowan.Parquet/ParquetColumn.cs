using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Parquet;
using Parquet.Schema;
using Rowan.Formats;

namespace Rowan.Parquet;

/// <summary>
/// How one column is stored. Parquet.Net's own statistics are wrong for timestamps finer than milliseconds and for
/// text beyond U+FFFF, which makes readers' filters miss rows. So the file declares one field, and the values go in
/// through a twin of the same name and of the physical type: numbers, whose statistics are right, or bytes, which get
/// none. That is not documented, so the package depends on one exact version.
/// </summary>
internal sealed class ParquetColumn
{
    private const int NanosecondsPerMicrosecond = 1000;
    private const int MicrosecondDigits = 6;

    // What 64 bits of nanoseconds reach from 1970, in whole years.
    private const int FirstNanosecondYear = 1678;
    private const int LastNanosecondYear = 2261;

    private readonly DataType type;
    private readonly bool hasNanoseconds;
    private readonly DataField twin;

    public ParquetColumn(string name, DataType type, bool isNullable, bool isUtc = false, bool hasNanoseconds = false)
    {
        this.type = type;
        this.hasNanoseconds = hasNanoseconds;
        DateTimeTimeUnit unit = hasNanoseconds ? DateTimeTimeUnit.Nanos : DateTimeTimeUnit.Micros;
        twin = type switch
        {
            DataType.Integer or DataType.Timestamp => Field<long>(name, isNullable),
            DataType.Number => Field<double>(name, isNullable),
            DataType.Boolean => Field<bool>(name, isNullable),
            DataType.Date => Field<int>(name, isNullable),
            _ => Field<byte[]>(name, isNullable),
        };
        Declared = type switch
        {
            DataType.Date => new DateTimeDataField(name, DateTimeFormat.Date, isNullable: isNullable),
            DataType.Timestamp => new DateTimeDataField(name, DateTimeFormat.Timestamp, isUtc, unit, isNullable),
            DataType.Text => Field<string>(name, isNullable),
            _ => twin,
        };

        // A field can be written to only once some schema has it.
        _ = new ParquetSchema(twin);
    }

    /// <summary>The field of the file's schema.</summary>
    public DataField Declared { get; }

    public bool IsText => type == DataType.Text;

    public static ParquetColumn For(TableColumn column, string name, TableNotes notes)
    {
        bool hasNanoseconds = column.FractionDigits > MicrosecondDigits;
        bool isInRange = column.Earliest.Year >= FirstNanosecondYear && column.Latest.Year <= LastNanosecondYear;
        if (!hasNanoseconds || isInRange)
            return new ParquetColumn(name, column.Type, column.IsNullable, column.IsUtc, hasNanoseconds);
        notes.Add(
            "--dates",
            $"--dates left {TableNotes.Quote(column.Name)} as text, since Parquet holds times finer than microseconds "
                + "only from 1678 to 2261."
        );
        return new ParquetColumn(name, DataType.Text, column.IsNullable);
    }

    public void Add(in TableCell cell, ColumnValues values)
    {
        switch (type)
        {
            case DataType.Integer:
                values.Add(cell.GetInt64());
                break;
            case DataType.Number:
                values.Add(cell.GetDouble());
                break;
            case DataType.Boolean:
                values.Add(cell.GetBoolean());
                break;
            case DataType.Date:
                values.Add((cell.GetDateTime(out _) - DateTime.UnixEpoch).Days);
                break;
            case DataType.Timestamp:
                values.Add(SinceEpoch(cell));
                break;
            default:
                values.AddText(cell.Text);
                break;
        }
    }

    /// <summary>Writes the column's part of a row group.</summary>
    public Task WriteAsync(ParquetRowGroupWriter group, ColumnValues values, int rows) =>
        type switch
        {
            DataType.Integer or DataType.Timestamp => WriteAsync(group, Numbers<long>(values), values, rows),
            DataType.Number => WriteAsync(group, Numbers<double>(values), values, rows),
            DataType.Boolean => WriteAsync(group, Numbers<bool>(values), values, rows),
            DataType.Date => WriteAsync(group, Numbers<int>(values), values, rows),
            _ => WriteAsync(group, Texts(values), values, rows),
        };

    [UnconditionalSuppressMessage("Trimming", "IL2087", Justification = "No member of these plain types is used.")]
    private static DataField Field<T>(string name, bool isNullable) => new(name, typeof(T), isNullable);

    private static PooledList<T> Numbers<T>(ColumnValues values)
        where T : struct
    {
        ReadOnlySpan<T> stored = MemoryMarshal.Cast<byte, T>(values.Bytes.Items.Span);
        var numbers = new PooledList<T>();
        stored.CopyTo(numbers.Extend(stored.Length));
        return numbers;
    }

    private static PooledList<ReadOnlyMemory<byte>> Texts(ColumnValues values)
    {
        var list = new PooledList<ReadOnlyMemory<byte>>();
        ReadOnlySpan<int> lengths = values.Lengths.Items.Span;
        Span<ReadOnlyMemory<byte>> texts = list.Extend(lengths.Length);
        ReadOnlyMemory<byte> rest = values.Bytes.Items;
        for (int index = 0; index < lengths.Length; index++)
        {
            texts[index] = rest[..lengths[index]];
            rest = rest[lengths[index]..];
        }

        return list;
    }

    /// <summary>Parquet's definition levels: 1 for a row with a value, and 0 for a null.</summary>
    private static void MarkRows(ColumnValues values, Span<int> levels)
    {
        levels.Clear();
        foreach (int row in values.Rows.Items.Span)
            levels[row] = 1;
    }

    private long SinceEpoch(in TableCell cell)
    {
        long microseconds =
            (cell.GetDateTime(out int fraction) - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond;
        return hasNanoseconds
            ? (microseconds * NanosecondsPerMicrosecond) + fraction
            : microseconds + (fraction / NanosecondsPerMicrosecond);
    }

    private async Task WriteAsync<T>(ParquetRowGroupWriter group, PooledList<T> present, ColumnValues values, int rows)
        where T : struct
    {
        var marks = new PooledList<int>();
        ReadOnlyMemory<int>? levels = null;
        if (twin.IsNullable)
        {
            MarkRows(values, marks.Extend(rows));
            levels = marks.Items;
        }

        await group.WriteAllPartsAsync<T>(twin, present.Items, levels, null, default).ConfigureAwait(false);
        marks.Release();
        present.Release();
    }
}
