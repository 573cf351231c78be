using System.Runtime.Intrinsics;
using Rowan.Text;

namespace Rowan.Json;

/// <summary>Questions about, and copies of, JSON that has been validated.</summary>
internal static class JsonText
{
    /// <summary>Appends the value from <paramref name="at"/> to <paramref name="end"/> of a padded buffer without white space between tokens or trailing commas.</summary>
    public static void AppendCompact(byte[] bytes, int at, int end, ByteBuffer output)
    {
        int pending = at;
        while (at < end)
        {
            byte next = bytes[at];
            if (next == '"')
            {
                at = EndOfString(bytes, at);
            }
            else if (next <= ' ' || (next == ',' && (bytes[JsonTokens.SkipSpace(bytes, at + 1)] | 0x20) == '}'))
            {
                output.Append(bytes.AsSpan(pending, at - pending));
                pending = at = JsonTokens.SkipSpace(bytes, at + 1);
            }
            else
            {
                at++;
            }
        }

        output.Append(bytes.AsSpan(pending, end - pending));
    }

    /// <summary>
    /// Appends an array of several plain numbers with <paramref name="join"/> in place of its commas, a block at a time.
    /// Returns false, having added nothing, for any other array.
    /// </summary>
    public static bool TryJoinNumbers(byte[] bytes, int at, int end, byte join, ByteBuffer output)
    {
        int length = end - ++at - 1;
        output.Reserve(length);
        uint sawComma = 0;
        for (int done = 0; done < length; done += ByteVectors.Width)
        {
            Vector128<byte> block = ByteVectors.Load(bytes, at + done),
                commas = block.Is(',');
            uint inside = (1u << Math.Min(length - done, ByteVectors.Width)) - 1;

            // From the comma to the nine lie the minus, the point, a slash that only a string could hold, and the digits.
            if (
                (
                    Vector128
                        .GreaterThan(block - Vector128.Create((byte)','), Vector128.Create((byte)('9' - ',')))
                        .Bits() & inside
                ) != 0
            )
            {
                return false;
            }

            ByteVectors.Store(
                Vector128.ConditionalSelect(commas, Vector128.Create(join), block),
                output.Bytes,
                output.Length + done
            );
            sawComma |= commas.Bits() & inside;
        }

        if (sawComma == 0 || bytes[end - 2] == ',')
            return false;
        output.Advance(length);
        return true;
    }

    /// <summary>
    /// Whether the array at <paramref name="at"/> holds an object at any array depth, or null if the text ends, or a
    /// comment that is not yet blanked begins, before that shows. What is not valid is reported when it is read.
    /// </summary>
    public static bool? HoldsObject(byte[] bytes, int at, int end)
    {
        int depth = 0;
        while (at < end && bytes[at] != '/')
        {
            byte next = bytes[at];
            if (next == '{')
                return true;
            if (next == '[')
                depth++;
            else if (next == ']')
                depth--;
            if (depth == 0)
                return false;
            at = next == '"' ? EndOfString(bytes, at) : at + 1;
        }

        return null;
    }

    /// <summary>The offset after the string at <paramref name="at"/>, or after the control character that breaks it off.</summary>
    public static int EndOfString(byte[] bytes, int at)
    {
        at = JsonTokens.SkipPlainText(bytes, at + 1);
        while (bytes[at] == '\\' && bytes[at + 1] != 0)
            at = JsonTokens.SkipPlainText(bytes, at + 2);
        return at + 1;
    }
}
