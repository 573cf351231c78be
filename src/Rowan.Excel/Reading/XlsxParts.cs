using System.Globalization;
using System.IO.Compression;
using System.Xml;

namespace Rowan.Excel.Reading;

/// <summary>Reads from an .xlsx file what the library misses.</summary>
internal static class XlsxParts
{
    private const int Letters = 26;

    public static IEnumerable<ErrorCell> FindErrors(Stream file, string sheetName)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        if (FindSheet(zip, sheetName) is not { } part || !MayHaveErrors(part))
            yield break;
        using XmlReader xml = Open(part);
        int row = -1;
        int column = -1;
        bool isError = false;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            if (xml.LocalName == "row")
            {
                row = int.TryParse(xml["r"], CultureInfo.InvariantCulture, out int number) ? number - 1 : row + 1;
                column = -1;
            }
            else if (xml.LocalName == "c")
            {
                column = xml["r"] is { } reference ? ColumnOf(reference) : column + 1;
                isError = xml["t"] == "e";
            }
            else if (isError && xml is { LocalName: "v", IsEmptyElement: false } && xml.Read())
            {
                yield return new ErrorCell(row, column, xml.Value);
            }
        }
    }

    /// <summary>Whether the dates count from 1904 in LibreOffice's spelling, which the library overlooks.</summary>
    public static bool HidesYear1904(Stream file)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        return Lookup(Find(zip, "xl/workbook.xml"), "date1904", "true", "date1904") is not null;
    }

    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (sum * Letters) + letter - 'A' + 1)
        - 1;

    private static XmlReader Open(ZipArchiveEntry part) => XmlReader.Create(part.Open(), new() { CloseInput = true });

    private static ZipArchiveEntry? Find(ZipArchive zip, string path) =>
        zip.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)
        );

    private static ZipArchiveEntry? FindSheet(ZipArchive zip, string name)
    {
        string? id = Lookup(Find(zip, "xl/workbook.xml"), "name", name, "id");
        string? target = id is null ? null : Lookup(Find(zip, "xl/_rels/workbook.xml.rels"), "Id", id, "Target");
        if (target is null)
            return null;
        return Find(zip, target.StartsWith('/') ? target[1..] : $"xl/{target}");
    }

    /// <summary>One attribute of the first element that has a given value in another.</summary>
    private static string? Lookup(ZipArchiveEntry? part, string key, string value, string wanted)
    {
        if (part is null)
            return null;
        using XmlReader xml = Open(part);
        while (xml.Read())
        {
            bool isMatch = xml.NodeType == XmlNodeType.Element && xml[key] == value;
            while (isMatch && xml.MoveToNextAttribute())
            {
                if (xml.LocalName == wanted)
                    return xml.Value;
            }
        }

        return null;
    }

    // Searching bytes is far quicker than parsing them, and most sheets have no error.
    private static bool MayHaveErrors(ZipArchiveEntry part)
    {
        const int Overlap = 2;
        using Stream stream = part.Open();
        byte[] block = new byte[64 * 1024];
        while (true)
        {
            int count = stream.Read(block, Overlap, block.Length - Overlap);
            if (count == 0)
                return false;
            Span<byte> text = block.AsSpan(0, Overlap + count);
            if (text.IndexOf("\"e\""u8) >= 0 || text.IndexOf("'e'"u8) >= 0)
                return true;
            text[^Overlap..].CopyTo(block);
        }
    }
}
