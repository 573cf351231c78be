using System.Reflection;
using Rowan.Csv;
using Rowan.Formats.Reading;
using Rowan.Nesting;
using Rowan.Objects;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Binding;

/// <summary>A cell or row that does not fit its type.</summary>
/// <param name="row">Which of its record's rows it is in.</param>
/// <param name="column">Its column, or null if the fault is the whole row's.</param>
/// <param name="reason">What is wrong, as the rest of a sentence about the cell.</param>
internal sealed class BindingFault(int row, SourceColumn? column, string reason) : Exception(reason)
{
    public int Row => row;

    public SourceColumn? Column => column;
}

/// <summary>A column whose type says what its cells, or their pieces, must be.</summary>
internal sealed class BoundColumn(SourceColumn source, TypeShape shape, CellParser parser, NoteLog notes)
{
    private static readonly NoteKind Unguarded = new("--lossless", (count, text) =>
        $"took the ' from before {Wording.Count(count, "cell")} that it kept from running as a formula, "
        + $"the first being {text}. Lossless tells it from one that belongs to the text."
    );

    private readonly bool isText = shape.Type == typeof(string);

    public SourceColumn Source => source;

    /// <summary>An empty cell is an empty string, and not null.</summary>
    public bool EmptyIsText { get; init; }

    public bool RefusesEmpty => !shape.CanBeNull;

    /// <summary>The text that a <c>[DisplayFormat]</c> writes for null.</summary>
    public byte[]? NullText { get; init; }

    public static bool TakesEmptyText(TypeShape shape, ToJsonOptions options) =>
        shape.Type == typeof(string)
        && (options.Empty == EmptyCells.Text || shape.Nullability == NullabilityState.NotNull);

    /// <summary>A cell without the mark that the formula guard put before it.</summary>
    public ReadOnlySpan<byte> Unguard(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'\'', ..] || !FormulaGuard.Applies(text[1..], Formulas.Guard))
            return text;
        notes.Add(Unguarded, notes.Has(Unguarded) ? "" : Wording.Quote(text));
        return text[1..];
    }

    /// <summary>The value of a cell or a piece of one.</summary>
    public object? Read(ReadOnlySpan<byte> text, Fits ownType, int row)
    {
        if (
            !isText
            && !text.IsEmpty
            && !(IsVisibleAscii(text[0]) && IsVisibleAscii(text[^1]))
            && shape.Type != typeof(char)
        )
        {
            text = Utf8Text.Trim(text);
        }
        if (text.IsEmpty || (NullText is not null && text.SequenceEqual(NullText)))
            return ReadEmpty(row);
        return parser.Parse(text, ownType == Fits.Number)
            ?? throw new BindingFault(row, source, $"is not {parser.Expected}.");
    }

    private static bool IsVisibleAscii(byte letter) => letter is > (byte)' ' and <= (byte)'~';

    private string? ReadEmpty(int row)
    {
        if (RefusesEmpty)
            throw new BindingFault(row, source, $"is empty, and {shape.Type.Name} cannot be null.");
        return EmptyIsText ? "" : null;
    }
}
