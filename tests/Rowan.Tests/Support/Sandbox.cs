using System.Diagnostics;
using System.Text;

namespace Rowan.Tests.Support;

internal sealed record Outcome(int ExitCode, string Output, string Error);

/// <summary>A temporary folder in which the real command is run, with a temporary folder of its own.</summary>
internal sealed class Sandbox : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    private readonly string root = Directory.CreateTempSubdirectory("rowan-test-").FullName;

    public Sandbox()
    {
        Directory.CreateDirectory(Folder);
        Directory.CreateDirectory(Temp);
    }

    /// <summary>The command built beside the tests, or the one that ROWAN_COMMAND names.</summary>
    public static string[] Command { get; } =
        System.Environment.GetEnvironmentVariable("ROWAN_COMMAND") is { Length: > 0 } path
            ? [path]
            : [Dotnet, Path.Combine(AppContext.BaseDirectory, "Rowan.Cli.dll")];

    public static string Dotnet => System.Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static string Repository { get; } = FindRepository();

    public string Folder => Path.Combine(root, "work");

    public string Temp => Path.Combine(root, "temp");

    public Dictionary<string, string> Environment { get; } = [];

    /// <summary>Every file in both folders, hidden ones too.</summary>
    public string[] Files =>
        [
            .. Directory
                .EnumerateFiles(Folder, "*", SearchOption.AllDirectories)
                .Concat(Directory.EnumerateFiles(Temp))
                .Select(path => Path.GetRelativePath(Folder, path).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    public void Write(string name, byte[] bytes) => File.WriteAllBytes(PathOf(name), bytes);

    public string Read(string name) => Encoding.UTF8.GetString(File.ReadAllBytes(PathOf(name)));

    public Outcome Run(params string[] args) => Finish(Start(args), []);

    public Outcome Pipe(string input, params string[] args) => Finish(Start(args), Encoding.UTF8.GetBytes(input));

    /// <summary>Runs bash, in which <c>rowan</c> is the command. Skips the test where there is no such shell.</summary>
    public Outcome Shell(string script)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "needs Linux and bash");
        string bin = Directory.CreateDirectory(Path.Combine(root, "bin")).FullName;
        File.WriteAllText(
            Path.Combine(bin, "rowan.sh"),
            $"#!/bin/sh\nexec {string.Join(' ', Command.Select(word => $"'{word}'"))} \"$@\"\n"
        );

        // Copied by the shell, since a file that this process has just written can be busy in a sibling's fork.
        return Finish(
            Launch(["bash", "-c", $"install '{bin}/rowan.sh' '{bin}/rowan'; PATH='{bin}':$PATH\n{script}"]),
            []
        );
    }

    public Process Start(params string[] args) => Launch([.. Command, .. args]);

    public static Outcome Finish(Process process, byte[] input)
    {
        using (process)
        {
            var bytes = new MemoryStream();
            Task output = process.StandardOutput.BaseStream.CopyToAsync(bytes);
            Task<string> error = process.StandardError.ReadToEndAsync();
            try
            {
                process.StandardInput.BaseStream.Write(input);
                process.StandardInput.Close();
            }
            catch (IOException)
            {
                // The command may fail before it reads.
            }

            if (!process.WaitForExit(Patience))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail("The command did not end.");
            }

            output.Wait();
            return new Outcome(process.ExitCode, Encoding.UTF8.GetString(bytes.ToArray()), error.Result);
        }
    }

    public void Dispose() => Directory.Delete(root, recursive: true);

    public Process Launch(string[] words)
    {
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardErrorEncoding = Encoding.UTF8,
            Environment =
            {
                ["TMPDIR"] = Temp,
                ["TMP"] = Temp,
                ["DOTNET_EnableDiagnostics"] = "0",
            },
        };

        // What the command draws must not depend on the terminal that the tests were started from.
        foreach (string name in new[] { "NO_COLOR", "COLUMNS", "TERM" })
            start.Environment.Remove(name);
        foreach (var (name, value) in Environment)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    private static string FindRepository()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "Rowan.slnx")))
            folder = Path.GetDirectoryName(folder)!;
        return folder;
    }
}
