namespace Rowan.Tests.Command;

public sealed class BasicCommandTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Converts_a_pipe_to_standard_output() =>
        Assert.Equal(new Outcome(0, "a,b.c\n1,\n,2\n", ""), sandbox.Pipe("""[{"a":1},{"b":{"c":2}}]""", "to-csv"));
}
