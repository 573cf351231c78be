namespace Rowan.Formats.Reading;

/// <summary>
/// The types that a cell could have. A column takes the first that all of its cells could, or is text if there is none.
/// </summary>
[Flags]
internal enum Fits : byte
{
    Text = 0,
    Number = 1,

    /// <summary>A whole number, or one with a comma for its point.</summary>
    CommaNumber = 2,
    Boolean = 4,
    Json = 8,

    /// <summary>A number but for white space around it. It stays text, with a note.</summary>
    PaddedNumber = 16,

    /// <summary>A number, perhaps with its thousands marked, which no one rule can read. It stays text too.</summary>
    GroupedNumber = 32,

    /// <summary>A number, unless its point could as well stand between thousands, as in 2.155.</summary>
    SureNumber = 64,
    Any = 127,

    /// <summary>For a column: each cell has the type that the input gives it.</summary>
    Own = 128,
}
