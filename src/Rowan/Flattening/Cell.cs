namespace Rowan.Flattening;

/// <summary>What a cell's bytes are.</summary>
internal enum CellKind : short
{
    /// <summary>A string's content, with no escapes.</summary>
    Text,

    /// <summary>A string's content, with escapes.</summary>
    EscapedText,

    Number,

    /// <summary>The word <c>true</c> or <c>false</c>.</summary>
    Boolean,

    /// <summary>No bytes.</summary>
    Null,

    /// <summary>An array whose elements are to be joined.</summary>
    Joined,

    /// <summary>An object or array to be written as JSON text.</summary>
    Json,

    /// <summary>An array whose elements' values at the column's path are to be gathered.</summary>
    Gathered,

    /// <summary>No bytes: the text is <see cref="FlatRecord.Name"/>.</summary>
    RecordName,
}

/// <summary>A value bound for a column, still lying in the input. It is only turned into text when it is written.</summary>
/// <remarks><c>Level</c> is, for a gathered cell, how many keys lead to its array.</remarks>
[System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Auto)]
internal readonly record struct Cell(int Column, CellKind Kind, int Start, int Length, short Level = 0);
