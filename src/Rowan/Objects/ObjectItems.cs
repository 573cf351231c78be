using System.Data;

namespace Rowan.Objects;

/// <summary>The .NET values of one input.</summary>
/// <param name="Open">Gives them, for a run that is async or not.</param>
/// <param name="Sequence">What holds them as an array, or null for a lone value.</param>
/// <param name="Declared">How each is serialized.</param>
internal sealed record ObjectItems(Func<bool, IAsyncEnumerable<object?>> Open, object? Sequence, ItemContract Declared)
{
    /// <summary>Even a blocking run has to wait for them.</summary>
    public bool AreOnlyAsync { get; init; }

    /// <summary>The reader whose rows they are, if there is one.</summary>
    public IDataRecord? Reader { get; init; }
}
