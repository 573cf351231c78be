using System.Runtime.InteropServices.JavaScript;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rowan.Excel;
using Rowan.Options;

namespace Rowan.Web;

/// <summary>The worker's one call into the library. Options arrive as the command's own flags.</summary>
internal static partial class Requests
{
    /// <summary>Takes a request of worker.js as JSON, and gives its result or its error as JSON.</summary>
    [JSExport]
    public static string Answer(string json)
    {
        try
        {
            using var request = JsonDocument.Parse(json);
            return $"{{\"result\":{Handle(request.RootElement)}}}";
        }
        catch (Exception error)
        {
            var located = error as RowanException;
            return new JsonObject
            {
                ["error"] = new JsonObject
                {
                    ["message"] =
                        error is OutOfMemoryException
                            ? "One record is too large for this browser. Set a records path, or use the rowan command."
                            : located?.Reason ?? error.Message,
                    ["line"] = located?.Line,
                    ["column"] = located?.Column,
                    ["path"] = located?.Path,
                },
            }.ToJsonString();
        }
    }

    private static string Handle(JsonElement request)
    {
        var input = new BlobInput(request.GetProperty("size").GetInt64());
        string? name = request.GetProperty("name").GetString();
        (string, string)[] flags =
        [
            .. request
                .GetProperty("flags")
                .EnumerateArray()
                .Select(pair => (pair[0].GetString()!, pair[1].GetString()!)),
        ];
        long limit = request.GetProperty("limit").GetInt64();
        T Watched<T>(T options)
            where T : ConversionOptions =>
            options with
            {
                Progress = new Host.Progress(),
                ReadLimit = limit > 0 ? limit : long.MaxValue,
            };
        CsvOptions ForCsv() => Watched(Flags.Apply(CsvFlags.All, CsvOptions.Default, flags));

        return request.GetProperty("action").GetString() switch
        {
            "detect" => (Direction.NamesJson(name) ?? Direction.StartsAsJson(input)) ? "\"json\"" : "\"csv\"",
            "inspect" => JsonCsv.Inspect([input], ForCsv(), request.GetProperty("previewRows").GetInt32()).ToJson(),
            "toCsv" => Describe(JsonCsv.ToCsv(input, new BlobOutput(), ForCsv())),
            "toXlsx" => Describe(JsonWorkbook.ToXlsx([input], new BlobOutput(), ForCsv())),
            _ => Describe(
                JsonCsv.ToJson(
                    input,
                    new BlobOutput(),
                    Watched(Flags.Apply(ToJsonFlags.All, Direction.ToJsonDefaults(name, null), flags))
                )
            ),
        };
    }

    private static string Describe(Report report) =>
        new JsonObject
        {
            ["records"] = report.Records,
            ["rows"] = report.Rows,
            ["columns"] = new JsonArray([.. report.Columns.Select(column => (JsonNode)column)]),
            ["notes"] = new JsonArray([
                .. report.Notes.Select(note => new JsonObject { ["option"] = note.Option, ["message"] = note.Message }),
            ]),
        }.ToJsonString();
}
