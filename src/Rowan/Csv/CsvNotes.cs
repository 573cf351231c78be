using Rowan.Running;
using Rowan.Text;

namespace Rowan.Csv;

/// <summary>The notes about rows, which come up above the header as well as below it.</summary>
internal static class CsvNotes
{
    public static readonly NoteKind EmptyRows = new("--lossless", (count, _) =>
        $"skipped {Wording.Count(count, "row")} with no filled cell. Only --lossless reads such rows."
    );

    public static readonly NoteKind ExtraCells = new(null, (count, _) =>
        $"left out the cells that have no header, in {Wording.Count(count, "row")}."
    );
}
