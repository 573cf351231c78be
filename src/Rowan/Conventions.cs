using Rowan.Flattening;
using Rowan.Running;

namespace Rowan;

/// <summary>The seams at which a stand-in for another tool departs from Rowan's own ways, which these are.</summary>
internal class Conventions
{
    public static Conventions Own { get; } = new();

    /// <summary>Decides which cells a record's objects and arrays become.</summary>
    public virtual RecordWalker CreateWalker(KeyCache cache, FlatRecord record, CsvOptions options, NoteLog notes) =>
        new(cache, record, options, notes);
}
