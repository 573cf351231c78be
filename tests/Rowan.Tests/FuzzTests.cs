using CsCheck;
using Rowan.Fuzz;

namespace Rowan.Tests;

/// <summary>A short seeded run of each fuzz target. scripts/fuzz makes the long, coverage-guided ones.</summary>
public sealed class FuzzTests
{
    public static TheoryData<string> Names => [.. Targets.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Damaged_seeds_find_nothing(string name) =>
        JsonGen.Damaged(Gen.OneOf(Targets.All[name].Seeds)).Check(Targets.All[name].Check, count: 500);
}
