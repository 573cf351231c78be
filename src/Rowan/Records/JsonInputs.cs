using Rowan.Input;
using Rowan.Json;
using Rowan.Running;
using Rowan.Text;

namespace Rowan.Records;

/// <summary>The JSON inputs of a conversion as one sequence of chunks, once for each pass.</summary>
internal sealed class JsonInputs : IDisposable
{
    private readonly Run run;
    private readonly CsvOptions options;
    private readonly InputSet inputs;
    private readonly BadLines[] badLines;
    private readonly bool[] hasSeveralValues;
    private readonly NoteKind badLineNote;
    private readonly bool readOnce;
    private JsonFramer? framer;
    private int index;
    private long partStart;
    private long bytesTaken;

    /// <param name="run">The conversion.</param>
    /// <param name="options">Its options.</param>
    /// <param name="sources">Its inputs.</param>
    /// <param name="readOnce">There will be a single pass, which hands out records as they arrive.</param>
    public JsonInputs(Run run, CsvOptions options, IEnumerable<Source> sources, bool readOnce)
    {
        this.run = run;
        this.options = options;
        this.readOnce = readOnce;
        GuessesCuts = !readOnce;
        inputs = new InputSet(run, sources, readOnce && options.Part is null);
        if (options.Part is not null && inputs.Length != 1)
            throw new ArgumentException("--part takes one input.");
        badLines = [.. Enumerable.Range(0, inputs.Length).Select(_ => new BadLines())];
        hasSeveralValues = new bool[inputs.Length];
        Path = new RecordPath(options.Records);
        badLineNote = new NoteKind("--skip-bad", (count, line) =>
            $"--skip-bad moved {Wording.Count(count, "broken line")} to {options.SkipBadName ?? "its stream"}. "
            + $"The first was line {line}{(options.Part is null ? "" : " of the part")}."
        );
    }

    public int Count => inputs.Length;

    public RecordPath Path { get; }

    /// <summary>The start of the first input, kept only if it is asked for before the first pass.</summary>
    public ByteBuffer? Head { get; private set; }

    public string? FirstName => inputs.Length == 1 ? inputs[0].Source.Name : null;

    /// <summary>Some input starts with an array of records.</summary>
    public bool HadTopLevelArray { get; private set; }

    /// <summary>Finds the first fault in the start of a record that is too long to wait for.</summary>
    public Func<JsonChunk, InputFault?>? FindFault { get; init; }

    /// <summary>NDJSON is cut without a scan, until that goes wrong.</summary>
    public bool GuessesCuts { get; set; }

    public void KeepHead() => Head ??= new ByteBuffer();

    public void BeginPass()
    {
        CloseInput();
        index = 0;
        bytesTaken = 0;
        inputs.BeginPass();
    }

    public async ValueTask<Taken> ReadAsync(JsonChunk chunk)
    {
        for (; index < inputs.Length && bytesTaken <= options.ReadLimit; index++)
        {
            framer ??= await OpenAsync(inputs[index]).ConfigureAwait(false);
            try
            {
                Taken taken = await framer.ReadAsync(chunk).ConfigureAwait(false);
                HadTopLevelArray |= framer.StartedWithArray;
                if (taken != Taken.Nothing)
                {
                    bytesTaken += chunk.Text.Length;

                    // Small files are shared among the threads, as the chunks of one large file are.
                    bool isOneOfMany = index + 1 < inputs.Length && !readOnce && chunk.Text.Length < options.ChunkSize;
                    return isOneOfMany ? Taken.Chunk : taken;
                }
            }
            catch (StartOverSignal) when (readOnce)
            {
                throw new RowanException(
                    "a very long first array was read as the list of records, but more values follow it. "
                        + "Put it after another value, or leave out --schema.",
                    inputs[index].Source.Name
                );
            }
            catch (StartOverSignal)
            {
                hasSeveralValues[index] = true;
                throw;
            }

            if (framer.SawComment)
                LibertyNotes.Add(Liberties.Comments, run.Notes);
            CloseInput();
        }

        return Taken.Nothing;
    }

    /// <summary>Makes the line of an error in a <c>--part</c> count from the start of the file.</summary>
    public async ValueTask<RowanException?> RelocateAsync(RowanException error)
    {
        if (partStart == 0 || error is not { Line: long line, Column: long column })
            return null;
        CloseInput();
        line += await PartReader.CountLinesBeforeAsync(inputs[0], partStart).ConfigureAwait(false);
        return new RowanException(error.Reason, error.InputName, new TextPosition(line, column), error.Path);
    }

    public void Dispose()
    {
        CloseInput();
        inputs.Dispose();
        Head?.Dispose();
    }

    private async ValueTask<JsonFramer> OpenAsync(ReplayableInput input)
    {
        IByteReader text;
        if (options.Part is { } part)
        {
            PartReader range = await PartReader.OpenAsync(input, part, options.Encoding).ConfigureAwait(false);
            partStart = range.Start;
            hasSeveralValues[index] |= !range.IsWhole;
            text = new DecodingReader(run, input.Source, range);
        }
        else
        {
            text = input.OpenText();
        }

        if (options.SkipBad is not null)
        {
            text = new BadLineFilter(run, options, text, badLines[index], badLineNote)
            {
                FollowsContent = partStart > 0,
            };
        }
        if (Head is not null && index == 0)
            text = new HeadKeeper(text, Head);
        var window = new TextWindow(text, input.Source.Name, options.ChunkSize, options.MaxRecordSize);
        return new JsonFramer(window, options, Path, hasSeveralValues[index], stopsAtPauses: readOnce && input.IsPipe)
        {
            FindFault = FindFault,
            GuessesCuts = GuessesCuts,
        };
    }

    private void CloseInput()
    {
        framer?.Dispose();
        framer = null;
    }

    private sealed class HeadKeeper(IByteReader inner, ByteBuffer head) : IByteReader
    {
        private int kept;

        public async ValueTask<int> ReadAsync(Memory<byte> buffer)
        {
            int count = await inner.ReadAsync(buffer).ConfigureAwait(false);
            int keeping = Math.Min(count, ArrayFinder.SampleSize - ByteBuffer.Padding - 1 - kept);
            head.Length = kept;
            head.Append(buffer.Span[..keeping]);
            kept += keeping;
            return count;
        }

        public void Dispose() => inner.Dispose();
    }
}
