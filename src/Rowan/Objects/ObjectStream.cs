using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Rowan.Input;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Objects;

/// <summary>.NET values as JSON, serialized as it is read. The engine spools it like any pipe, so the values are enumerated once.</summary>
internal sealed class ObjectStream : ForwardStream
{
    private static readonly NoteKind HalfSurrogate = new(null, (_, first) =>
        $"half a surrogate pair is not a character, so it was written as U+FFFD, first in {first}."
    )
    {
        OutlastsPass = true,
    };

    private readonly NoteLog notes;
    private readonly CancellationTokenSource stop;
    private readonly IAsyncEnumerator<object?> items;
    private readonly Func<object?, JsonTypeInfo> contractOf;
    private readonly object? sequence;
    private readonly ByteBuffer json = new();
    private readonly Utf8JsonWriter writer;
    private readonly TypeHandlers? handlers;
    private Task<bool>? pending;
    private int readAt;
    private int count;
    private bool ended;

    /// <param name="run">The conversion.</param>
    /// <param name="values">The values, each on a line of its own.</param>
    /// <param name="sequence">What holds them as an array, or null for a lone value.</param>
    /// <param name="options">The serializer's options.</param>
    /// <param name="contractOf">Gives each value's contract.</param>
    public ObjectStream(
        Run run,
        IAsyncEnumerable<object?> values,
        object? sequence,
        JsonSerializerOptions options,
        Func<object?, JsonTypeInfo> contractOf
    )
    {
        notes = run.Notes;
        stop = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        (items, this.sequence, this.contractOf) = (values.GetAsyncEnumerator(stop.Token), sequence, contractOf);
        writer = new Utf8JsonWriter(json, JsonNodes.WriterOptions);
        ValueHandler[] forTypes =
        [
            .. (run.Options as CsvOptions)?.Handlers.Where(handler => handler.Type is not null) ?? [],
        ];
        if (forTypes.Length > 0)
            handlers = new TypeHandlers(forTypes, writer, options);
        if (sequence is not null)
            json.Append((byte)'[');
    }

    public override bool CanRead => true;

    private string CurrentItem => sequence is null ? "the value" : $"item {Wording.Number(count)}";

    public override int Read(Span<byte> buffer)
    {
        // Off the caller's synchronization context, on which an async sequence could otherwise wait for us.
        SynchronizationContext? context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            if (readAt == json.Length || count == 0)
                Run.Finished(FillAsync(buffer.Length));
            return Take(buffer);
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (readAt == json.Length || count == 0)
            await FillAsync(buffer.Length).ConfigureAwait(false);
        return Take(buffer.Span);
    }

    protected override void Dispose(bool disposing)
    {
        // Only a conversion that failed gets here with the sequence unfinished.
        if (!ended)
        {
            ended = true;
            stop.Cancel();
            ((Task?)pending)?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
            Run.Finished(items.DisposeAsync());
        }

        writer.Reset();
        writer.Dispose();
        json.Dispose();
        stop.Dispose();
        base.Dispose(disposing);
    }

    private int Take(Span<byte> buffer)
    {
        int length = Math.Min(buffer.Length, json.Length - readAt);
        json.Span.Slice(readAt, length).CopyTo(buffer);
        if ((readAt += length) == json.Length)
            (readAt, json.Length) = (0, 0);
        return length;
    }

    /// <summary>Serializes values until there are enough, or until the next would keep those at hand waiting.</summary>
    private async ValueTask FillAsync(int wanted)
    {
        while (!ended && json.Length < wanted)
        {
            pending ??= items.MoveNextAsync().AsTask();
            if (!pending.IsCompleted && json.Length > 0)
                return;
            bool hasValue = await pending.ConfigureAwait(false);
            pending = null;
            if (hasValue)
            {
                Write(items.Current);
                continue;
            }

            ended = true;
            if (sequence is not null)
                json.Append((byte)']');
            await items.DisposeAsync().ConfigureAwait(false);
        }
    }

    private void Write(object? value)
    {
        if (count++ > 0)
            json.Append(",\n"u8);
        int start = json.Length;
        try
        {
            writer.Reset();
            if (handlers is null)
            {
                JsonSerializer.Serialize(writer, value, contractOf(value));
            }
            else
            {
                handlers.Write(
                    value,
                    () => contractOf(value),
                    new ValuePlace(null, sequence is null ? null : count - 1, sequence)
                );
            }

            writer.Flush();
            if (JsonNodes.HasReplacement(json.Span[start..]))
                notes.Add(HalfSurrogate, CurrentItem);
        }
        catch (Exception error)
            when (error is JsonException or NotSupportedException
                || (error is ArgumentException && error.Source == typeof(JsonSerializer).Namespace)
            )
        {
            string[] parts = error.Message.Split(" Path: ");
            string which = CurrentItem + (parts.Length > 1 ? $", at {Wording.Quote(parts[1].TrimEnd('.'))}," : "");
            throw new RowanException(
                parts[0].Contains("cycle")
                    ? $"{which} has a cycle, or nests deeper than the serializer's MaxDepth. Mark the reference back with [JsonIgnore], or set ReferenceHandler.IgnoreCycles."
                    : $"{which} cannot be written as JSON: {parts[0]} A ValueHandler for its type can say how."
            );
        }
    }
}
