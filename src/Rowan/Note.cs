namespace Rowan;

/// <summary>Something that a conversion guessed or altered.</summary>
public sealed record Note
{
    internal Note(string? option, string message)
    {
        Option = option;
        Message = message;
    }

    /// <summary>The option that changes it, as the command spells it (<c>--formulas</c>), if there is one.</summary>
    public string? Option { get; }

    /// <summary>What happened. It may quote the input, so treat it as users' text.</summary>
    public string Message { get; }

    /// <summary>Returns <see cref="Message"/>.</summary>
    public override string ToString() => Message;
}
