using System.Text;
using System.Text.Json.Nodes;
using Rowan.Json;
using Rowan.Text;

namespace Rowan.Nesting;

/// <summary>Writes one cell as the JSON value that its column's type makes of it.</summary>
internal sealed class ValueWriter(ToJsonOptions options, Fits[] types, bool takesDecimalCommas, JsonBuilder json)
    : IDisposable
{
    private readonly JsonProbe probe = new();
    private readonly byte[] join = Encoding.UTF8.GetBytes(options.Join);

    /// <summary>Whether a cell is written as if it were not there.</summary>
    public bool IsAbsent(SourceColumn column, ReadOnlySpan<byte> text) =>
        text.IsEmpty
            ? options.Lossless || (options.Empty == EmptyCells.Omit && !column.Splits)
            : options.AbsentText is { } word && text.SequenceEqual(word);

    /// <summary>How a filled cell with nothing to escape can be copied: as a string (true), bare (false), or not at all.</summary>
    public bool? CopiesQuoted(SourceColumn column) =>
        column.Splits || options.ParseValue is not null || options.Lossless || options.TypesEachCell
            ? null
            : TypeOf(column) switch
            {
                Fits.Number => false,
                Fits.Text => true,
                _ => null,
            };

    public void Write(SourceColumn column, ReadOnlySpan<byte> text, int depth)
    {
        int start = json.Output.Length;
        if (column.Splits)
        {
            json.Open('[');
            for (var pieces = new Pieces(text, join, options.Trim); !text.IsEmpty && pieces.MoveNext(); )
            {
                json.StartItem(depth + 1);
                WriteTyped(column, pieces.Current, depth + 1);
            }

            json.Close(']', depth);
        }
        else
        {
            WriteTyped(column, text, depth);
        }

        if (options.ParseValue is { } hook)
            Replace(start, hook, column, text, depth);
    }

    public void Dispose() => probe.Dispose();

    private Fits TypeOf(SourceColumn column) =>
        types[column.Leaf] is Fits.PaddedNumber or Fits.GroupedNumber
        || (types[column.Leaf] == Fits.CommaNumber && !takesDecimalCommas && column.Forced == ColumnType.Auto)
            ? Fits.Text
            : types[column.Leaf];

    private void WriteTyped(SourceColumn column, ReadOnlySpan<byte> text, int depth)
    {
        ByteBuffer output = json.Output;
        Fits type =
            options.Lossless ? Fits.Json
            : options.TypesEachCell ? TypeOfCell(text)
            : TypeOf(column);
        if (text.IsEmpty)
        {
            output.Append(options.Empty == EmptyCells.Text ? "\"\""u8 : "null"u8);
        }
        else if (type is Fits.Number or Fits.CommaNumber)
        {
            output.Append(text);
            output.Span[^text.Length..].Replace((byte)',', (byte)'.');
        }
        else if (type == Fits.Boolean)
        {
            output.Append(text.Length == "true".Length ? "true"u8 : "false"u8);
        }
        else if (type == Fits.Json && probe.IsValue(options.Lossless ? text : Utf8Text.Trim(text)))
        {
            json.Copy(probe.Value, depth, options.TypesEachCell && options.Trim ? inner => inner.Trim() : null);
        }
        else
        {
            JsonStrings.AppendQuoted(text, output);
        }
    }

    // Quotes within a cell are its own, and do not make it a JSON string.
    private Fits TypeOfCell(ReadOnlySpan<byte> text)
    {
        text = Utf8Text.Trim(text);
        return text is [(byte)'"', ..] || (probe.IsNumber(text) && text.Length > 4 && !ColumnTypes.IsInRange(text))
            ? Fits.Text
            : Fits.Json;
    }

    private void Replace(
        int start,
        Func<ValueContext, JsonNode?> hook,
        SourceColumn column,
        ReadOnlySpan<byte> text,
        int depth
    )
    {
        JsonNode? usual = JsonNode.Parse(json.Output.Span[start..], documentOptions: new() { MaxDepth = int.MaxValue });
        JsonNode? chosen = hook(new ValueContext(column.Name, Encoding.UTF8.GetString(text), usual));
        json.Output.Length = start;
        using var written = new ByteBuffer();
        JsonNodes.Write(chosen, written);
        probe.IsValue(written.Span);
        json.Copy(probe.Value, depth);
    }
}
