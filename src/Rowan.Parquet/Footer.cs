using System.Buffers.Binary;

namespace Rowan.Parquet;

/// <summary>
/// A file's footer, joined from those of files with one row group each. Until its file ends, Parquet.Net keeps most of
/// a kilobyte of objects for each column of each group, which a wide table cannot afford. As bytes it is a twentieth.
/// </summary>
/// <remarks>
/// In Thrift's compact form a footer is the schema, the number of rows, the list of row groups and the writer's name.
/// Only the middle two differ between files of one schema.
/// </remarks>
/// <param name="empty">How a file with no rows ends.</param>
internal sealed class Footer(byte[] empty)
{
    private const byte NextFieldIsList = 0x19;
    private const byte OfStructs = 0x0C;
    private const byte OneItem = 0x10;
    private const byte CountFollows = 0xF0;
    private const byte MoreFollows = 0x80;
    private const int MostItemsInHeader = 14;

    // The footer's length, and the letters PAR1.
    private const int TrailerLength = 8;

    private static readonly byte[] NoRows = [0, NextFieldIsList, OfStructs];

    private readonly List<byte[]> groups = [];
    private int schemaLength;
    private long rows;

    private ReadOnlyMemory<byte> Tail => empty.AsMemory(schemaLength + NoRows.Length);

    /// <param name="ending">How a file with only this group ends.</param>
    /// <param name="rowCount">The group's rows, of which there is at least one.</param>
    public void Add(ReadOnlySpan<byte> ending, int rowCount)
    {
        schemaLength = ending.CommonPrefixLength(empty);
        byte[] counts = Counts(rowCount, groupCount: 1);
        if (!empty.AsSpan(schemaLength).StartsWith(NoRows) || !ending[schemaLength..].StartsWith(counts))
            throw new InvalidOperationException("This version of Parquet.Net lays out its footer in another way.");
        groups.Add(ending[(schemaLength + counts.Length)..^Tail.Length].ToArray());
        rows += rowCount;
    }

    /// <summary>How the file with all the groups ends.</summary>
    public List<ReadOnlyMemory<byte>> Pieces()
    {
        if (groups.Count == 0)
            return [empty];
        List<ReadOnlyMemory<byte>> pieces =
        [
            empty.AsMemory(0, schemaLength),
            Counts(rows, groups.Count),
            .. groups,
            Tail[..^TrailerLength],
        ];
        long length = pieces.Sum(piece => (long)piece.Length);
        if (length > int.MaxValue)
            throw new IOException("the table is too wide and long for one Parquet file, whose footer holds 2 GB.");
        byte[] trailer = empty[^TrailerLength..];
        BinaryPrimitives.WriteInt32LittleEndian(trailer, (int)length);
        return [.. pieces, trailer];
    }

    /// <summary>The number of rows, and the start of the list of groups.</summary>
    private static byte[] Counts(long rowCount, int groupCount)
    {
        byte[] list =
            groupCount <= MostItemsInHeader
                ? [(byte)((groupCount * OneItem) | OfStructs)]
                : [CountFollows | OfStructs, .. Varint(groupCount)];

        // A signed number is doubled, to leave its lowest bit for the sign.
        return [.. Varint(rowCount * 2), NextFieldIsList, .. list];
    }

    private static IEnumerable<byte> Varint(long value)
    {
        while (value >= MoreFollows)
        {
            yield return (byte)(value | MoreFollows);
            value >>= 7;
        }

        yield return (byte)value;
    }
}
