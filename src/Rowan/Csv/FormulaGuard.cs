using System.Buffers;
using System.Runtime.CompilerServices;

namespace Rowan.Csv;

/// <summary>Tells which text a spreadsheet would run as a formula.</summary>
internal static class FormulaGuard
{
    private static readonly SearchValues<byte> Letters = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"u8);

    // A 1 at each of tab, CR, +, -, = and @. A table, so that the test is one load and no branch on the data.
    private static ReadOnlySpan<byte> Starters =>
    [
        0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0,
        1, 0,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayStartWith(byte first) => Starters[Math.Min((int)first, Starters.Length - 1)] != 0;

    /// <summary>Without a letter and a call, a pipe or a sheet reference, text such as a phone number can do no harm.</summary>
    public static bool Applies(ReadOnlySpan<byte> text, Formulas mode) =>
        mode != Formulas.Keep && !text.IsEmpty && MayStartWith(text[0])
        && (mode == Formulas.Strict || text[0] == '=' || (text.ContainsAny(Letters) && text.IndexOfAny("(|!"u8) >= 0));
}
