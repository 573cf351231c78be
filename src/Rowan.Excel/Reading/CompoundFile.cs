using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Rowan.Excel.Reading;

/// <summary>The container of an .xls file, as [MS-CFB] describes it: streams as chains of sectors.</summary>
internal sealed class CompoundFile
{
    private const int HeaderLength = 512;
    private const int EntryLength = 128;
    private const int MiniSectorLength = 64;

    // Where the header has each field.
    private const int SectorShiftAt = 30;
    private const int DirectoryAt = 48;
    private const int MiniCutoffAt = 56;
    private const int MiniTableAt = 60;
    private const int MoreTableSectorsAt = 68;
    private const int TableSectorsAt = 76;

    // Where an entry of the directory has each.
    private const int NameLengthAt = 64;
    private const int StartAt = 116;
    private const int SizeAt = 120;

    private readonly Stream file;
    private readonly byte[] header = new byte[HeaderLength];
    private readonly int sectorLength;
    private readonly List<int> table = [];

    public CompoundFile(Stream file)
    {
        this.file = file;
        file.Position = 0;
        file.ReadExactly(header);
        sectorLength = header[SectorShiftAt] == 12 ? 4096 : HeaderLength;

        List<int> tableSectors = Numbers(header.AsSpan(TableSectorsAt));
        int more = NumberAt(header, MoreTableSectorsAt);
        while (more >= 0 && tableSectors.Count < SectorCount)
        {
            List<int> sectors = Numbers(ReadSector(more));
            tableSectors.AddRange(sectors[..^1]);
            more = sectors[^1];
        }

        foreach (int sector in tableSectors.Where(sector => sector >= 0).TakeWhile(_ => table.Count < SectorCount))
            table.AddRange(Numbers(ReadSector(sector)));
    }

    private long SectorCount => file.Length / sectorLength;

    /// <summary>The first stream with one of these names, or nothing.</summary>
    public byte[] ReadStream(params string[] names)
    {
        byte[][] entries = [.. ReadChain(NumberAt(header, DirectoryAt)).Chunk(EntryLength)];
        string NameOf(byte[] entry) =>
            Encoding.Unicode.GetString(entry, 0, Math.Max(entry[NameLengthAt] - sizeof(char), 0));
        if (
            Array.Find(entries, entry => names.Contains(NameOf(entry), StringComparer.OrdinalIgnoreCase))
            is not { } found
        )
        {
            return [];
        }
        if (NumberAt(found, SizeAt) >= NumberAt(header, MiniCutoffAt))
            return ReadChain(NumberAt(found, StartAt));

        // Small streams lie in small sectors, inside the stream of the root.
        byte[] all = ReadChain(NumberAt(entries[0], StartAt));
        List<int> miniTable = Numbers(ReadChain(NumberAt(header, MiniTableAt)));
        return
        [
            .. Follow(miniTable, NumberAt(found, StartAt))
                .SelectMany(sector => all.AsSpan(sector * MiniSectorLength, MiniSectorLength).ToArray()),
        ];
    }

    private static int NumberAt(ReadOnlySpan<byte> bytes, int at) => ReadInt32LittleEndian(bytes[at..]);

    private static List<int> Numbers(ReadOnlySpan<byte> bytes)
    {
        var numbers = new List<int>();
        for (int at = 0; at < bytes.Length; at += sizeof(int))
            numbers.Add(NumberAt(bytes, at));
        return numbers;
    }

    private static List<int> Follow(List<int> links, int start)
    {
        var chain = new List<int>();
        for (int sector = start; sector >= 0; sector = links[sector])
        {
            if (chain.Count > links.Count)
                throw new InvalidDataException("A chain of sectors runs in a circle.");
            chain.Add(sector);
        }

        return chain;
    }

    private byte[] ReadChain(int start)
    {
        List<int> chain = Follow(table, start);
        byte[] bytes = new byte[checked(chain.Count * sectorLength)];
        for (int index = 0; index < chain.Count; index++)
            ReadSector(chain[index]).CopyTo(bytes, index * sectorLength);
        return bytes;
    }

    // Some writers leave the last sector short.
    private byte[] ReadSector(int sector)
    {
        byte[] bytes = new byte[sectorLength];
        file.Position = (sector + 1L) * sectorLength;
        file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return bytes;
    }
}
