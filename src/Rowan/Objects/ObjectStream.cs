using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Rowan.Input;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Objects;

/// <summary>
/// .NET values as JSON, serialized as it is read. The engine spools it like any pipe, so they are enumerated once.
/// </summary>
internal sealed class ObjectStream : ForwardStream
{
    // What System.Text.Json takes a MaxDepth of zero to mean.
    private const int DefaultMaxDepth = 64;

    private static readonly NoteKind HalfSurrogate = new(null, (_, first) =>
        $"half a surrogate pair is not a character, so it was written as U+FFFD, first in {first}."
    )
    {
        OutlastsPass = true,
    };

    private readonly NoteLog notes;
    private readonly CancellationTokenSource stop;
    private readonly IAsyncEnumerator<object?> items;
    private readonly ItemContract declared;
    private readonly object? sequence;
    private readonly ByteBuffer json = new();
    private readonly Utf8JsonWriter writer;
    private readonly ValueMarks? marks;
    private readonly HandledContracts? handledContracts;
    private readonly TypeHandlers? handlers;
    private JsonTypeInfo? contract;
    private Task<bool>? pending;
    private int readAt;
    private int count;
    private bool ended;

    /// <param name="run">The conversion.</param>
    /// <param name="values">The values, each on a line of its own.</param>
    /// <param name="sequence">What holds them as an array, or null for a lone value.</param>
    /// <param name="declared">How each is serialized.</param>
    public ObjectStream(Run run, IAsyncEnumerable<object?> values, object? sequence, ItemContract declared)
    {
        this.sequence = sequence;
        this.declared = declared;
        notes = run.Notes;
        stop = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        items = values.GetAsyncEnumerator(stop.Token);
        writer = new Utf8JsonWriter(json, JsonNodes.WriterOptions);
        if (sequence is not null)
            json.Append((byte)'[');

        IEnumerable<ValueHandler> all = (run.Options as CsvOptions)?.Handlers ?? [];
        ValueHandler[] forTypes = [.. all.Where(handler => handler.Type is not null)];
        if (forTypes.Length > 0)
        {
            marks = new ValueMarks(forTypes, writer);
            handledContracts = new HandledContracts(forTypes, marks, declared.Options);
            handlers = new TypeHandlers(marks);
        }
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
        handlers?.Dispose();
        json.Dispose();
        stop.Dispose();
        base.Dispose(disposing);
    }

    private int Take(Span<byte> buffer)
    {
        int length = Math.Min(buffer.Length, json.Length - readAt);
        json.Span.Slice(readAt, length).CopyTo(buffer);
        readAt += length;
        if (readAt == json.Length)
        {
            readAt = 0;
            json.Clear();
        }

        return length;
    }

    /// <summary>Serializes values until there are enough, or the next would keep those at hand waiting.</summary>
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
        if (count > 0)
            json.Append(",\n"u8);
        var place = new ValuePlace(null, sequence is null ? null : count, sequence);
        count++;
        int start = json.Length;
        Serialize(value);
        handlers?.Apply(json, start, place);
        if (JsonNodes.HasReplacement(json.Span[start..]))
            notes.Add(HalfSurrogate, CurrentItem);
    }

    private void Serialize(object? value)
    {
        writer.Reset();
        marks?.StartRecord(value);
        try
        {
            if (value is not null && marks?.TryHoldPlace(value) == true)
            {
                writer.Flush();
                return;
            }

            contract ??= handledContracts?.For(declared) ?? declared.Resolve();
            JsonSerializer.Serialize(writer, value, contract);
            writer.Flush();
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw new RowanException(Describe(error));
        }
    }

    private static bool IsRefusal(Exception error) =>
        error is JsonException or NotSupportedException
        || (error is ArgumentException && error.Source == typeof(JsonSerializer).Namespace);

    private string Describe(Exception error)
    {
        int maxDepth = declared.Options.MaxDepth == 0 ? DefaultMaxDepth : declared.Options.MaxDepth;
        string which = CurrentItem;
        if (error is JsonException { Path: { } path })
            which += $", at {Wording.Quote(path)},";
        if (error is JsonException && writer.CurrentDepth >= maxDepth)
        {
            return $"{which} has a cycle, or nests deeper than the serializer's MaxDepth. "
                + "Mark the reference back with [JsonIgnore], or set ReferenceHandler.IgnoreCycles.";
        }

        return $"{which} cannot be written as JSON: {error.Message} A ValueHandler for its type can say how.";
    }
}
