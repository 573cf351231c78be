using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Rowan.Tests.Manual;

/// <summary>Compiles a C# sample as a new console project would, and runs it as a process of its own.</summary>
internal static class SampleProgram
{
    private static readonly string[] ImplicitUsings =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Net.Http",
        "System.Threading",
        "System.Threading.Tasks",
    ];

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                !path.StartsWith(AppContext.BaseDirectory, StringComparison.Ordinal)
                || Path.GetFileName(path)
                    is "Rowan.dll"
                        or "Rowan.Compression.dll"
                        or "Rowan.Excel.dll"
                        or "Rowan.Parquet.dll"
                        or "Rowan.Sqlite.dll"
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private static readonly ISourceGenerator[] JsonGenerator = LoadJsonGenerator();

    public static Outcome Run(string source, Sandbox sandbox)
    {
        string name = $"Sample{Guid.NewGuid():N}";
        Compilation program = CSharpCompilation.Create(
            name,
            [
                CSharpSyntaxTree.ParseText(source),
                CSharpSyntaxTree.ParseText(string.Concat(ImplicitUsings.Select(space => $"global using {space};"))),
            ],
            References,
            new CSharpCompilationOptions(
                OutputKind.ConsoleApplication,
                nullableContextOptions: NullableContextOptions.Enable
            )
        );
        CSharpGeneratorDriver.Create(JsonGenerator).RunGeneratorsAndUpdateCompilation(program, out program, out _);

        // Beside the tests, whose libraries and runtime settings it borrows.
        string path = Path.Combine(AppContext.BaseDirectory, name + ".dll"),
            tests = Path.Combine(AppContext.BaseDirectory, "Rowan.Tests");
        try
        {
            Assert.DoesNotContain(program.Emit(path).Diagnostics, diagnostic =>
                diagnostic.Severity >= DiagnosticSeverity.Warning
            );
            return Sandbox.Finish(
                sandbox.Launch([
                    Sandbox.Dotnet,
                    "exec",
                    "--runtimeconfig",
                    tests + ".runtimeconfig.json",
                    "--depsfile",
                    tests + ".deps.json",
                    path,
                ]),
                []
            );
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static ISourceGenerator[] LoadJsonGenerator()
    {
        string packs = Path.Combine(
            RuntimeEnvironment.GetRuntimeDirectory(),
            "../../../packs/Microsoft.NETCore.App.Ref"
        );
        string pack = Directory.GetDirectories(packs, $"{Environment.Version.Major}.*").Max()!;
        Assembly generators = Assembly.LoadFrom(
            Path.Combine(pack, "analyzers/dotnet/cs/System.Text.Json.SourceGeneration.dll")
        );
        return
        [
            (
                (IIncrementalGenerator)
                    generators.CreateInstance("System.Text.Json.SourceGeneration.JsonSourceGenerator")!
            ).AsSourceGenerator(),
        ];
    }
}
