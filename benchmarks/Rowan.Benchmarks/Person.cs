namespace Rowan.Benchmarks;

public sealed record Person(int Id, string Name, string City, decimal Balance, string Email)
{
    public static Person[] Many(int count)
    {
        var random = new Random(1);
        Person Make(int id) =>
            new(
                id,
                $"Person {random.Next()}",
                id % 5 == 0 ? "Leeds, West Yorkshire" : "Bath",
                random.Next(100_000) / 100m,
                $"p{id}@example.org"
            );
        return [.. Enumerable.Range(0, count).Select(Make)];
    }
}
