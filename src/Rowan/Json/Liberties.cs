namespace Rowan.Json;

/// <summary>What JSON does not allow but the scanner let pass.</summary>
[Flags]
internal enum Liberties
{
    None = 0,
    Comments = 1,
    TrailingCommas = 2,
    NonFiniteNumbers = 4,
    TopLevelCommas = 8,
}
