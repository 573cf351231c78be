using System.Runtime.InteropServices;
using Rowan.Input;
using Rowan.Text;

namespace Rowan.Formats.Reading;

/// <summary>Steps through <see cref="PackedRows"/>.</summary>
internal sealed class PackedCursor(int mostCells) : RowCursor(mostCells)
{
    private readonly List<Fits> types = [];

    public override ReadOnlySpan<Fits> Types => CollectionsMarshal.AsSpan(types)[..Count];

    public override RowanException Locate(InputFault fault, Chunk chunk) =>
        PackedRows.Locate(fault, chunk.Text.Span, chunk.InputName);

    public override bool MoveNext()
    {
        if (RowEnd >= End)
            return false;
        RowStart = RowEnd;
        RowEnd = PackedRows.EndOfRow(Bytes, RowStart);
        HasExtraCells = false;
        Count = 0;
        types.Clear();
        for (int at = RowStart + PackedRows.RowHead; at < RowEnd; at = PackedRows.EndOfCell(Bytes, at))
        {
            Add(PackedRows.TextOfCell(Bytes, at));
            types.Add(PackedRows.TypeOfCell(Bytes, at));
        }

        IsBlank = types.Count == 0 || (types.Count == 1 && Fields[0].Length == 0);
        return true;
    }
}
