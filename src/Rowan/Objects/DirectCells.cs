using System.Buffers;
using System.Globalization;
using System.Text.Json;
using System.Text.Unicode;
using Rowan.Flattening;
using Rowan.Formats;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Objects;

/// <summary>One plain object at a time as a row. A string that JSON would escape lies here as it is.</summary>
internal sealed class DirectCells : CellSource, IDisposable
{
    // Any decimal, double or long, with its sign and exponent.
    private const int LongestNumber = 40;
    private const int MostBytesPerChar = 3;

    private static readonly SearchValues<byte> NotVerbatim = SearchValues.Create([
        .. Enumerable.Range(0, ' ').Select(control => (byte)control),
        (byte)'"',
    ]);

    private readonly Table table;
    private readonly DirectMember[] members;
    private readonly ByteBuffer text = new();
    private readonly ByteBuffer json = new();
    private readonly ItemWriter serializer;
    private readonly ScalarText scalars;
    private readonly Cell[] cells;
    private readonly bool isInOrder;
    private int count;

    public DirectCells(Run run, Table table, DirectMember[] members, JsonSerializerOptions serializerOptions)
    {
        var options = (CsvOptions)run.Options;
        this.table = table;
        this.members = members;
        serializer = new ItemWriter(run, json, serializerOptions, isSequence: true);
        scalars = new ScalarText(options, run.Notes);
        cells = new Cell[table.Columns.Count];
        int[] columns = [.. ColumnsOf(members)];
        isInOrder = columns.Order().SequenceEqual(columns);
        MissingText = System.Text.Encoding.UTF8.GetBytes(options.Missing);
        CellKind[] kinds = [CellKind.Text, CellKind.Number, CellKind.Boolean, CellKind.Null];
        VerbatimKinds = kinds.Where(scalars.Keeps).Sum(BitOf);
    }

    public override ReadOnlySpan<byte> TextOf(in Cell cell, out CellType type)
    {
        CellKind kind = cell.Kind == CellKind.EscapedText ? CellKind.Text : cell.Kind;
        return scalars.Of(kind, Bytes.AsSpan(cell.Start, cell.Length), out type);
    }

    public void AddRow(object? record, long number, RowBatch batch)
    {
        serializer.Number = number;
        text.Clear();
        count = 0;
        if (record is not null)
            AddMembers(record, members);
        text.Terminate();
        if (Bytes != text.Bytes)
            Bytes = text.Bytes;
        Span<Cell> row = cells.AsSpan(0, count);
        if (!isInOrder)
            row.Sort((one, other) => one.Column - other.Column);
        batch.Add(new TableRow(table, this, row, startsRecord: true));
    }

    public void Dispose()
    {
        serializer.Dispose();
        scalars.Dispose();
        text.Dispose();
        json.Dispose();
    }

    private static IEnumerable<int> ColumnsOf(DirectMember[] members) =>
        members.SelectMany(member => member.Members is null ? [member.Column] : ColumnsOf(member.Members));

    private void AddMembers(object owner, DirectMember[] own)
    {
        foreach (DirectMember member in own)
        {
            object? value = member.Get(owner);
            if (member.Members is null)
            {
                int start = text.Length;
                CellKind kind = Append(value, member);
                cells[count] = new Cell(member.Column, kind, start, text.Length - start);
                count++;
            }
            else if (value is not null)
            {
                AddMembers(value, member.Members);
            }
        }
    }

    private CellKind Append(object? value, DirectMember member) =>
        member.Form switch
        {
            TextForm.Serialized => AppendSerialized(value, member),
            _ when value is null => CellKind.Null,
            TextForm.String => AppendString((string)value),
            TextForm.Int32 => AppendNumber((int)value),
            TextForm.Int64 => AppendNumber((long)value),
            TextForm.Decimal => AppendNumber((decimal)value),
            TextForm.Double when double.IsFinite((double)value) => AppendNumber((double)value),
            TextForm.Boolean => AppendBoolean((bool)value),
            _ => AppendSerialized(value, member),
        };

    private CellKind AppendBoolean(bool value)
    {
        text.Append(value ? "true"u8 : "false"u8);
        return CellKind.Boolean;
    }

    private CellKind AppendNumber<T>(T value)
        where T : IUtf8SpanFormattable
    {
        text.Reserve(LongestNumber);
        value.TryFormat(text.Bytes.AsSpan(text.Length), out int length, default, NumberFormatInfo.InvariantInfo);
        text.Advance(length);
        return CellKind.Number;
    }

    private CellKind AppendString(string value)
    {
        text.Reserve((long)MostBytesPerChar * value.Length);
        Span<byte> room = text.Bytes.AsSpan(text.Length);
        if (Utf8.FromUtf16(value, room, out _, out int length, replaceInvalidSequences: false) != OperationStatus.Done)
        {
            Utf8.FromUtf16(value, room, out _, out length);
            serializer.NoteHalfSurrogate();
        }

        text.Advance(length);
        return KindOfText(room[..length]);
    }

    private static CellKind KindOfText(ReadOnlySpan<byte> content) =>
        content.ContainsAny(NotVerbatim) ? CellKind.EscapedText : CellKind.Text;

    private CellKind AppendSerialized(object? value, DirectMember member)
    {
        // Only a converter of the member's own may have a text for null.
        if (value is null && member.FindContract().Type != typeof(object))
            return CellKind.Null;
        json.Clear();
        serializer.Write(value, member.FindContract);
        ReadOnlySpan<byte> written = json.Span;
        if (written[0] == 'n')
            return CellKind.Null;
        if (written[0] != '"')
        {
            text.Append(written);
            return written[0] is (byte)'t' or (byte)'f' ? CellKind.Boolean : CellKind.Number;
        }

        if (JsonNodes.HasReplacement(written))
            serializer.NoteHalfSurrogate();
        int start = text.Length;
        JsonStrings.AppendUnescaped(written[1..^1], text);
        return KindOfText(text.Span[start..]);
    }
}
