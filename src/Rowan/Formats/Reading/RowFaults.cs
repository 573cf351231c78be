using Rowan.Running;
using Rowan.Text;

namespace Rowan.Formats.Reading;

/// <summary>What can be wrong with a row, above the header as well as below it.</summary>
internal static class RowFaults
{
    public static readonly NoteKind EmptyRows = new("--lossless", (count, _) =>
        $"skipped {Wording.Count(count, "row")} with no filled cell. Only --lossless reads such rows."
    );

    public static InputFault TooLarge(int at, ToJsonOptions options) =>
        new(
            at,
            $"this record is larger than {Wording.Count(options.MaxRecordSize, "byte")}. "
                + "Look for a quote that is never closed, or raise --max-record-size."
        );
}
