using static System.Buffers.Binary.BinaryPrimitives;

namespace Rowan.Excel.Reading;

/// <summary>Finds the error cells of a sheet in an .xls file, among the records that [MS-XLS] describes.</summary>
internal static class XlsErrors
{
    private const int Formula = 0x0006;
    private const int EndOfPart = 0x000A;
    private const int FilePass = 0x002F;
    private const int BoundSheet = 0x0085;
    private const int BoolErr = 0x0205;
    private const int StartOfPart = 0x0809;

    // A cell's record starts with its row, column and style.
    private const int ValueAt = 6;

    /// <param name="file">The workbook.</param>
    /// <param name="sheet">The index among its worksheets.</param>
    public static List<ErrorCell> Of(Stream file, int sheet)
    {
        byte[] book = new CompoundFile(file).ReadStream("Workbook", "Book");
        var starts = new List<int>();
        foreach (var (type, body) in RecordsOfPart(book, 0))
        {
            if (type == FilePass)
                return [];
            if (type == BoundSheet && body.Span is [_, _, _, _, _, 0, ..])
                starts.Add(ReadInt32LittleEndian(body.Span));
        }

        var cells = new List<ErrorCell>();
        foreach (var (type, body) in sheet < starts.Count ? RecordsOfPart(book, starts[sheet]) : [])
        {
            if (type is Formula or BoolErr && CodeOf(type, body.Span[ValueAt..]) is { } code)
                cells.Add(new(ReadUInt16LittleEndian(body.Span), ReadUInt16LittleEndian(body.Span[2..]), TextOf(code)));
        }

        return [.. cells.OrderBy(cell => cell.Row)];
    }

    private static byte? CodeOf(int type, ReadOnlySpan<byte> value) =>
        value switch
        {
            [var code, 1, ..] when type == BoolErr => code,
            [2, _, var code, _, _, _, 0xFF, 0xFF, ..] when type == Formula => code,
            _ => null,
        };

    private static string TextOf(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x0F => "#VALUE!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2B => "#GETTING_DATA",
            _ => "#N/A",
        };

    /// <summary>The records of the workbook's globals or of one sheet, less those of the charts inside it.</summary>
    private static IEnumerable<(int Type, ReadOnlyMemory<byte> Body)> RecordsOfPart(byte[] book, int at)
    {
        const int Head = 2 * sizeof(ushort);
        int depth = 0;
        while (at + Head <= book.Length)
        {
            int type = ReadUInt16LittleEndian(book.AsSpan(at));
            int length = ReadUInt16LittleEndian(book.AsSpan(at + sizeof(ushort)));
            if (type == StartOfPart)
                depth++;
            else if (type == EndOfPart)
                depth--;
            if (depth <= 0)
                yield break;
            if (depth == 1)
                yield return (type, book.AsMemory(at + Head, length));
            at += Head + length;
        }
    }
}
