using Rowan.Cli.Files;
using Rowan.Cli.Parsing;
using Rowan.Cli.Terminal;

namespace Rowan.Cli.Commands;

/// <summary>What a command has to write.</summary>
internal enum Content
{
    /// <summary>A table, in any format that has a writer.</summary>
    Table,

    /// <summary>A table that can only be CSV, as a stand-in's.</summary>
    Csv,

    Json,

    /// <summary>Lines of the input, as they were.</summary>
    Lines,
}

/// <summary>The format that an output's ending promises. One that holds nothing is refused by name.</summary>
/// <param name="Name">What an error calls it.</param>
/// <param name="Endings">In lower case, with spaces between them.</param>
/// <param name="Holds">What may be written under these endings.</param>
internal sealed record OutputFormat(string Name, string Endings, params Content[] Holds)
{
    private static readonly OutputFormat Unnamed = new(
        "text",
        "",
        Content.Table,
        Content.Csv,
        Content.Json,
        Content.Lines
    );

    private static readonly OutputFormat[] All =
    [
        new("CSV", ".csv", Content.Table, Content.Csv, Content.Lines) { Table = TableFormat.Csv },
        new("TSV", ".tsv .tab", Content.Table, Content.Csv, Content.Lines) { Table = TableFormat.Tsv },
        new("JSON", ".json .ndjson .jsonl .jsonc .geojson", Content.Json, Content.Lines),
        new("YAML", ".yaml .yml", Content.Json, Content.Lines),
        new("an .xlsx workbook", ".xlsx", Content.Table) { Table = TableFormat.Xlsx },
        new("an Excel file other than .xlsx", ".xls .xlsm .xlsb .xltx"),
        new("an OpenDocument file", ".ods .fods .odt"),
        new("a Parquet file", ".parquet .pq", Content.Table) { Table = TableFormat.Parquet },
        new("a SQLite database", ".db .sqlite .sqlite3 .db3", Content.Table) { Table = TableFormat.Sqlite },
        new("a database", ".duckdb .mdb .accdb .dbf"),
        new("an Arrow file", ".arrow .feather"),
        new("an Avro file", ".avro"),
        new("an ORC file", ".orc"),
        new("binary JSON", ".bson .msgpack .cbor"),
        new("XML", ".xml"),
        new("HTML", ".html .htm"),
        new("a PDF", ".pdf"),
        new("a Word document", ".doc .docx"),
        new("zstd inside another compression", ".zst .zstd"),
        new("bzip2 data", ".bz2"),
        new("xz data", ".xz .lzma"),
        new("LZ4 data", ".lz4"),
        new("Snappy data", ".snappy"),
        new("gzip inside gzip", ".gz"),
        new("a zip archive", ".zip"),
        new("a 7z archive", ".7z"),
        new("a RAR archive", ".rar"),
        new("a tar archive", ".tar .tgz"),
    ];

    public bool IsText => Holds.Contains(Content.Lines);

    /// <summary>What a table under these endings is written as, if they say.</summary>
    public TableFormat? Table { get; private init; }

    /// <summary>The format of an output, looking past the ending of its compression.</summary>
    public static OutputFormat Of(string path)
    {
        int compressed = Compression.Of(path)?.Ending.Length ?? 0;
        string ending = Path.GetExtension(path[..^compressed]).ToLowerInvariant();
        return Array.Find(All, format => format.Endings.Split(' ').Contains(ending)) ?? Unnamed;
    }

    /// <summary>Refuses a name that promises a format which cannot hold <paramref name="content"/>.</summary>
    public static void Check(Arguments arguments, string path, Content content)
    {
        OutputFormat format = Of(path);
        if (format.Holds.Contains(content))
            return;

        // One kind of text under another's name still opens, and the command that was given says which is meant.
        if (format.IsText)
        {
            string written = content == Content.Json ? "JSON" : "CSV";
            if (!arguments.Has(CommandFlag.Quiet))
                Messages.EarlyNote(new Note("--output", $"{path} gets {written}, though its name says {format.Name}."));
            return;
        }

        string reason = format.Holds.Length == 0 ? "Rowan does not write" : "this output is not";
        string endings = content switch
        {
            Content.Table => ".csv, .tsv, .xlsx, .parquet or .db",
            Content.Csv => ".csv",
            Content.Json => ".json",
            _ => ".txt",
        };
        throw new ArgumentException(
            $"the name {path} promises {format.Name}, which {reason}. "
                + $"End it in {endings}. To compress text, add .gz or .zst."
        );
    }

    /// <summary>Refuses to make a folder under a name that promises a file in another format.</summary>
    public static void CheckFolder(string path, TableFormat inside)
    {
        string? promised = Compression.Of(path) is null ? null : "a compressed file";
        if (Of(path) is { IsText: false } format && format.Table != inside)
            promised = format.Name;
        if (promised is not null)
        {
            throw new ArgumentException(
                $"the name {path} promises {promised}, but --tables writes a workbook, a SQLite database "
                    + "or a folder: of CSV files, or with --format parquet of Parquet files."
            );
        }
    }
}
