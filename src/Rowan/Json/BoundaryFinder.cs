using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rowan.Text;

namespace Rowan.Json;

/// <summary>
/// Finds where a run of JSON items can be cut, by following only strings and brackets. This is the serial share of a
/// conversion, so it takes 64 bytes at a time and validates nothing: bad JSON gets some cut, and the error comes from
/// whoever reads the piece. It also overwrites comments with spaces, so that no later stage knows of them.
/// </summary>
internal sealed class BoundaryFinder(bool blankComments)
{
    private const int Block = 64;

    private int at;
    private int depth;
    private bool inString;
    private bool escaped;
    private bool isTopLevel;

    /// <summary>The offset after the last whole item or separator seen, or zero.</summary>
    public int Boundary { get; private set; }

    /// <summary>The container around the items has closed, just before <see cref="Boundary"/>.</summary>
    public bool Closed => depth < 0;

    public bool SawComment { get; private set; }

    /// <summary>Starts at the beginning of a text, between items: those of a container, or top-level values.</summary>
    public void Reset(bool topLevel) =>
        (at, depth, inString, escaped, isTopLevel, Boundary) = (0, 0, false, false, topLevel, 0);

    /// <summary>Goes on through <paramref name="text"/>, which may have grown since the last call.</summary>
    /// <param name="text">The text, whose comments are blanked in place.</param>
    /// <param name="isComplete">No more will follow, so a line comment ends with it.</param>
    public void Scan(ByteBuffer text, bool isComplete)
    {
        while (!Closed && at < text.Length)
        {
            ScanBlocks(text.Bytes, text.Length);
            for (int stop = Math.Min(text.Length, at + Block); at < stop && !Closed; )
            {
                if (!ScanByte(text.Span, isComplete))
                    return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> BracketsAndSlashes(Vector128<byte> block)
    {
        Vector128<byte> folded = block | Vector128.Create((byte)0x20);
        return folded.Is('{') | folded.Is('}') | block.Is('/');
    }

    /// <summary>The bytes that follow an unescaped backslash. <paramref name="carry"/> is the same for a block's first byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EscapedBytes(ulong backslashes, ref ulong carry)
    {
        // Adding a run's first bit carries out of its far end. A run that starts on an even bit escapes odd bits, and the other way round.
        const ulong Even = 0x5555_5555_5555_5555;
        backslashes &= ~carry;
        ulong starts = backslashes & ~(backslashes << 1);
        ulong evenRuns = backslashes & ~(backslashes + (starts & Even));
        ulong escapers = (evenRuns & Even) | (backslashes & ~evenRuns & ~Even);
        ulong result = (escapers << 1) | carry;
        carry = escapers >> 63;
        return result;
    }

    /// <summary>Takes whole blocks, up to the first that may hold a comment.</summary>
    private void ScanBlocks(byte[] bytes, int end)
    {
        int start = at,
            level = depth,
            boundary = Boundary;
        ulong stringCarry = inString ? ulong.MaxValue : 0,
            escapeCarry = escaped ? 1UL : 0;
        for (; start + Block <= end; start += Block)
        {
            Vector128<byte> a = ByteVectors.Load(bytes, start),
                b = ByteVectors.Load(bytes, start + 16);
            Vector128<byte> c = ByteVectors.Load(bytes, start + 32),
                d = ByteVectors.Load(bytes, start + 48);
            ulong quotes = ByteVectors.Bits(a.Is('"'), b.Is('"'), c.Is('"'), d.Is('"'));
            if (((a.Is('\\') | b.Is('\\') | c.Is('\\') | d.Is('\\')).Bits() | escapeCarry) != 0)
            {
                quotes &= ~EscapedBytes(
                    ByteVectors.Bits(a.Is('\\'), b.Is('\\'), c.Is('\\'), d.Is('\\')),
                    ref escapeCarry
                );
            }

            ulong strings = ByteVectors.RunningParity(quotes) ^ stringCarry;
            stringCarry = (ulong)((long)strings >> 63);
            ulong marks = ByteVectors.Bits(
                BracketsAndSlashes(a),
                BracketsAndSlashes(b),
                BracketsAndSlashes(c),
                BracketsAndSlashes(d)
            );

            // A separator matters only where no bracket ends the items, so most blocks need not look for one.
            if (level == 0)
            {
                char separator = isTopLevel ? '\n' : ',',
                    other = isTopLevel ? ' ' : ',';
                marks |= ByteVectors.Bits(
                    a.Is(separator) | a.Is(other),
                    b.Is(separator) | b.Is(other),
                    c.Is(separator) | c.Is(other),
                    d.Is(separator) | d.Is(other)
                );
            }

            for (marks &= ~strings; marks != 0; marks &= marks - 1)
            {
                int mark = start + BitOperations.TrailingZeroCount(marks);
                int folded = bytes[mark] | 0x20;
                if (folded == '/')
                {
                    (at, depth, Boundary, inString, escaped) = (mark, level, boundary, false, false);
                    return;
                }

                level += (folded == '{' ? 1 : 0) - (folded == '}' ? 1 : 0);
                if (level > 0)
                    continue;
                boundary = mark + 1;
                if (level < 0)
                {
                    (at, depth, Boundary) = (boundary, level, boundary);
                    return;
                }
            }
        }

        (at, depth, Boundary, inString, escaped) = (start, level, boundary, stringCarry != 0, escapeCarry != 0);
    }

    /// <summary>Takes one byte or one comment. Returns false if that needs text that has not come yet.</summary>
    private bool ScanByte(Span<byte> text, bool isComplete)
    {
        byte value = text[at];
        if (escaped)
        {
            escaped = false;
        }
        else if (value == '\\')
        {
            escaped = true;
        }
        else if (value == '"')
        {
            inString = !inString;
        }
        else if (!inString && value == '/' && blankComments)
        {
            return BlankComment(text[at..], isComplete);
        }
        else if (!inString && (value | 0x20) == '{')
        {
            depth++;
        }
        else if (
            !inString
            && (
                (value | 0x20) == '}'
                    ? --depth <= 0
                    : depth == 0 && (isTopLevel ? value is (byte)'\n' or (byte)' ' : value == ',')
            )
        )
        {
            Boundary = at + 1;
        }

        at++;
        return true;
    }

    private bool BlankComment(Span<byte> rest, bool isComplete)
    {
        int length = rest switch
        {
            [_] => -1,
            [_, (byte)'/', ..] => rest.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and int lineEnd ? lineEnd
            : isComplete ? rest.Length
            : -1,
            [_, (byte)'*', ..] => rest[2..].IndexOf("*/"u8) is >= 0 and int close ? close + 4 : -1,
            _ => 0,
        };
        if (length < 0)
            return false;

        foreach (ref byte value in rest[..length])
        {
            if (value is not ((byte)'\n' or (byte)'\r'))
                value = (byte)' ';
        }

        SawComment |= length > 0;
        at += Math.Max(length, 1);
        return true;
    }
}
