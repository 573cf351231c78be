using System.Diagnostics.CodeAnalysis;
using Rowan.Running;

namespace Rowan.Formats;

/// <summary>What a <see cref="TableWriter"/> needs of its conversion.</summary>
[Experimental(TableLayer.Diagnostic)]
public sealed class TableContext
{
    private readonly Run run;

    internal TableContext(Run run, NoteLog notes)
    {
        this.run = run;
        Notes = new TableNotes(notes);
    }

    /// <summary>The conversion's options.</summary>
    public ConversionOptions Options => run.Options;

    /// <summary>Takes what the writer has to say outside a batch.</summary>
    public TableNotes Notes { get; }

    /// <summary>What to throw if a table as a whole cannot be written.</summary>
    public static RowanException Error(string reason) => new(reason);

    /// <summary>Writes with a blocking or an async call, whichever the conversion was started with.</summary>
    public ValueTask WriteAsync(Stream stream, ReadOnlyMemory<byte> bytes) => run.WriteAsync(stream, bytes);

    /// <summary>Flushes in the same way.</summary>
    public ValueTask FlushAsync(Stream stream) => run.FlushAsync(stream);
}
