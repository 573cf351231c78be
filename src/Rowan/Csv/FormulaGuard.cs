using System.Buffers;
using System.Runtime.CompilerServices;

namespace Rowan.Csv;

/// <summary>Tells which text a spreadsheet would run as a formula.</summary>
internal static class FormulaGuard
{
    private static readonly SearchValues<byte> Letters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"u8
    );

    /// <summary>Whether <paramref name="first"/> is one of the six characters, all of which lie from 1 to 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayStartWith(byte first)
    {
        const ulong Starters =
            (1UL << ('\t' - 1))
            | (1UL << ('\r' - 1))
            | (1UL << ('+' - 1))
            | (1UL << ('-' - 1))
            | (1UL << ('=' - 1))
            | (1UL << ('@' - 1));
        return (uint)(first - 1) < 64 && ((Starters >> (first - 1)) & 1) != 0;
    }

    /// <summary>Without a letter and a call, a pipe or a sheet reference, text such as a phone number can do no harm.</summary>
    public static bool Applies(ReadOnlySpan<byte> text, Formulas mode) =>
        mode != Formulas.Keep
        && !text.IsEmpty
        && MayStartWith(text[0])
        && (mode == Formulas.Strict || text[0] == '=' || (text.ContainsAny(Letters) && text.IndexOfAny("(|!"u8) >= 0));
}
