using System.Text;
using CsCheck;

namespace Rowan.Tests.Support;

/// <summary>
/// Random JSON text. Few keys, so that records share paths and repeat keys, and strings that stress every boundary.
/// </summary>
internal static class JsonGen
{
    private static readonly Gen<string> Space = Gen.Frequency(
        (8, Gen.Const("")),
        (1, Gen.OneOf(" ", "\n", "\r\n", "\t", "\n                    "))
    );

    private static readonly Gen<string> Piece = Gen.OneOf(
        "a",
        "bc",
        " ",
        ",",
        ";",
        "=",
        "-",
        "@",
        "(",
        "|",
        "é",
        "抹",
        "😀",
        "{",
        "}",
        "[",
        "]",
        "//",
        "/*",
        ":",
        "'",
        "0123456789abcdef0123456789",
        @"\""",
        @"\\",
        @"\\\\",
        @"\n",
        @"\r",
        @"\t",
        @"\/",
        @"\u00e9",
        @"\u0022",
        @"\u002C",
        @"\ud83d\ude00",
        @"\u0000"
    );

    public static readonly Gen<string> Key = Gen.Frequency(
            (10, Gen.OneOf("a", "b", "c", "d", "e")),
            (
                2,
                Gen.OneOf(
                    "",
                    "0",
                    "value",
                    "a.b",
                    @"a\\.b",
                    @"\u0061",
                    "é",
                    "x,y",
                    "=k",
                    "a key of more than thirty-two bytes: 1",
                    "a key of more than thirty-two bytes: 2"
                )
            )
        )
        .Select(key => $"\"{key}\"");

    public static readonly Gen<string> Scalar = Gen.OneOf(
        Piece.Array[0, 6].Select(pieces => $"\"{string.Concat(pieces)}\""),
        Gen.OneOf(
            "0",
            "-0",
            "7",
            "-12",
            "2.50",
            "1e400",
            "-1.5E-7",
            "9007199254740993",
            "0.12345678901234567890123456789"
        ),
        Gen.OneOf("true", "false", "null")
    );

    public static readonly Gen<string> Record = ObjectOf(Value(3));

    /// <summary>A whole input: one array, or values one after another.</summary>
    public static readonly Gen<string> Document = Gen.Select(
        Gen.Frequency((6, Record), (1, Value(3))).Array[0, 12],
        Gen.Int[0, 2],
        Space,
        (values, form, space) =>
            form == 0 ? string.Join("\n" + space, values) : $"{space}[{string.Join("," + space, values)}]{space}"
    );

    public static Gen<string> Value(int depth)
    {
        if (depth == 0)
            return Scalar;
        Gen<string> inner = Value(depth - 1);
        return Gen.Frequency((5, Scalar), (2, ObjectOf(inner)), (1, ArrayOf(inner)), (1, ArrayOf(ObjectOf(inner))));
    }

    /// <summary>Valid JSON with a few bytes dropped, doubled or replaced.</summary>
    public static Gen<byte[]> Damaged(Gen<string> texts) =>
        Gen.Select(texts, Gen.Select(Gen.Int[0, 100_000], Gen.Int[0, 3], Gen.Int[0, 100]).Array[1, 2], (text, edits) =>
        {
            List<byte> bytes = [.. Encoding.UTF8.GetBytes(text)];
            byte[] noise = [.. "\"\\{}[],:0-.eu \nt"u8, 1];
            foreach (var (place, kind, pick) in edits.Where(_ => bytes.Count > 0))
            {
                int at = place % bytes.Count;
                if (kind == 0)
                    bytes.RemoveAt(at);
                else if (kind == 1)
                    bytes.Insert(at, noise[pick % noise.Length]);
                else if (kind == 2)
                    bytes[at] = noise[pick % noise.Length];
                else
                    bytes.RemoveRange(at, bytes.Count - at);
            }

            return bytes.ToArray();
        });

    private static Gen<string> ArrayOf(Gen<string> element) =>
        Gen.Select(element.Array[0, 3], Space, (items, space) =>
            $"[{space}{string.Join(space + "," + space, items)}{space}]"
        );

    private static Gen<string> ObjectOf(Gen<string> value) =>
        Gen.Select(
            Gen.Select(Key, Space, value, (key, space, text) => $"{key}{space}:{space}{text}").Array[0, 4],
            Space,
            (members, space) => $"{{{space}{string.Join("," + space, members)}{space}}}"
        );
}
