using Rowan.Fuzz;
using SharpFuzz;

// The steps of scripts/fuzz.
switch (args)
{
    case ["prepare", var name, var folder]:
        Fuzzer.Instrument(Path.Combine(folder, "bin", "Rowan.dll"), _ => true, Options.Value);
        string seeds = Directory.CreateDirectory(Path.Combine(folder, "seeds")).FullName;
        foreach (var (index, seed) in Targets.All[name].Seeds.Index())
            File.WriteAllText(Path.Combine(seeds, $"{index}"), seed);
        return 0;

    case ["run", var name]:
        Fuzzer.Run(stream => Targets.All[name].Check(ReadAll(stream)));
        return 0;

    case ["replay", var name, var file]:
        Targets.All[name].Check(File.ReadAllBytes(file));
        return 0;

    default:
        Console.Error.WriteLine(
            $"usage: prepare TARGET DIR | run TARGET | replay TARGET FILE, where TARGET is {string.Join(", ", Targets.All.Keys)}"
        );
        return 2;
}

static byte[] ReadAll(Stream stream)
{
    var bytes = new MemoryStream();
    stream.CopyTo(bytes);
    return bytes.ToArray();
}
