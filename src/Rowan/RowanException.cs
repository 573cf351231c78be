using Rowan.Text;

namespace Rowan;

/// <summary>
/// The input cannot be converted. The message says where, what was found and the remedy if there is one.
/// Bad options throw <see cref="ArgumentException"/> instead, and a stream's own exceptions pass through.
/// </summary>
public sealed class RowanException : Exception
{
    internal RowanException(string reason, string? inputName = null, TextPosition? position = null, string? path = null)
        : base(Compose(reason, inputName, position))
    {
        Reason = reason;
        InputName = inputName;
        Line = position?.Line;
        Column = position?.Column;
        Path = path;
    }

    /// <summary>The message without its place.</summary>
    public string Reason { get; }

    /// <summary>The name of the input at fault, if it has one.</summary>
    public string? InputName { get; }

    /// <summary>The line of the fault, counted from 1, if it has a place.</summary>
    public long? Line { get; }

    /// <summary>The character within <see cref="Line"/>, counted from 1.</summary>
    public long? Column { get; }

    /// <summary>The dotted name of the column or array at fault, if there is one.</summary>
    public string? Path { get; }

    private static string Compose(string reason, string? inputName, TextPosition? position) =>
        (inputName is null ? "" : $"{inputName}: ") + (position is null ? "" : $"{position}: ") + reason;
}
