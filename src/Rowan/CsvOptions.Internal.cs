using Rowan.Columns;

namespace Rowan;

// What the stand-ins need of the engine. None of it is on by default, and none of it is public.
public sealed partial record CsvOptions
{
    /// <summary>Only a path that has a value gets a column, <c>null</c> counts as one, and columns come in the order of their first values.</summary>
    internal bool ColumnsFollowValues { get; init; }

    /// <summary><c>{}</c> and <c>[]</c> are values, and an object also fills its path's own column, as JSON text.</summary>
    internal bool ContainersAreValues { get; init; }

    /// <summary>Walking a record in order, each value goes on the current row, and each later element of an array starts a new one.</summary>
    internal bool UsesCursor { get; init; }

    /// <summary>A record or element with no value takes no row.</summary>
    internal bool SkipsEmptyBlocks { get; init; }

    /// <summary>Arrays of arrays of scalars are joined as one list.</summary>
    internal bool JoinsNestedArrays { get; init; }

    /// <summary>Each column beneath an array gets one cell of all the elements' values for it.</summary>
    internal Gathering Gathering { get; init; }

    /// <summary>The text of a cell whose parent is missing or false in JavaScript's sense, in place of <see cref="Missing"/>.</summary>
    internal string? MissingWithoutParent { get; init; }

    /// <summary>An input that is one object is written as <c>name,value</c> lines, in its own order and with its empty values.</summary>
    internal bool VerticalIfLone { get; init; }

    /// <summary>The last row has no line end, and neither a row's only empty cell nor a missing one is ever quoted.</summary>
    internal bool IsTerse { get; init; }

    internal bool QuotesBooleans { get; init; }

    /// <summary>Has the last word on the columns, in place of selecting, naming and sorting them.</summary>
    internal Func<ColumnDraft, List<OutputColumn>>? ShapeColumns { get; init; }

    /// <summary>Whether an array with no output column beneath it is expanded all the same.</summary>
    internal Func<PathNode, bool>? ExpandsWithoutOutput { get; init; }
}

/// <summary>How an array's values are gathered into one cell.</summary>
internal enum Gathering
{
    None,

    /// <summary>As a JSON array with a place for each element.</summary>
    Whole,

    /// <summary>Less the empty ones, and with no array around a single one.</summary>
    Reduced,
}
