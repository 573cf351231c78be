using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace Rowan.Tests.Command;

/// <summary>Runs the manual's own lines against real databases, with the values that loaders get wrong.</summary>
public sealed class DatabaseRecipeTests : IDisposable
{
    private const string Marker = @"\N";

    private static readonly string?[] Awkward =
    [
        null,
        "",
        Marker,
        @"\.",
        @"C:\new\table\",
        "two\nlines",
        "two\r\nlines\r",
        " \"é\", 抹茶 ",
        "=1+2",
    ];

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void PostgreSQL_gets_every_value()
    {
        Outcome outcome = LoadIntoPostgres(Awkward);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.Equal(Awkward, JsonSerializer.Deserialize<string?[]>(outcome.Output));
    }

    [Fact]
    public void The_end_marker_on_an_inner_line_is_an_error_in_psql()
    {
        Outcome outcome = LoadIntoPostgres(["one\n\\.\ntwo"]);
        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Contains("unterminated", outcome.Error);
    }

    [Fact]
    public void Psql_drops_what_follows_a_NUL() => Assert.Equal("[\"a\"]\n", LoadIntoPostgres(["a\0b"]).Output);

    [Fact]
    public void SQLite_gets_every_value_but_the_marker_and_NUL()
    {
        Assert.SkipUnless(sandbox.Shell("command -v sqlite3").ExitCode == 0, "needs sqlite3");
        string?[] values = [.. Awkward, "one\n\\.\ntwo", "a\0b"];
        Outcome outcome = sandbox.Shell(
            $"""
            set -e
            {Convert(values)}
            {RecipeLine("sqlite3 ")}
            sqlite3 shop.db 'SELECT json_group_array(coupon) FROM orders'
            """
        );
        Assert.Equal("", outcome.Error);
        Assert.Equal(
            values.Select(value => value == Marker ? null : value?.Split('\0')[0]),
            JsonSerializer.Deserialize<string?[]>(outcome.Output)
        );
    }

    private static string RecipeLine(string start) =>
        File.ReadLines(Path.Combine(Sandbox.Repository, "docs", "recipes.md"))
            .Single(line => line.StartsWith(start, StringComparison.Ordinal));

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Writes the values as JSON, and returns the manual's line that converts them.</summary>
    private string Convert(string?[] values)
    {
        Directory.CreateDirectory(sandbox.PathOf("samples"));
        sandbox.Write("samples/orders.json", JsonSerializer.Serialize(values.Select(coupon => new { coupon })));
        return RecipeLine("$ rowan to-csv samples/orders.json --tables")[2..];
    }

    // The server refuses to run as root, and no other user can enter the sandbox, so it has a folder of its own.
    private Outcome LoadIntoPostgres(string?[] values)
    {
        string initdb = sandbox.Shell("ls -v /usr/lib/postgresql/*/bin/initdb | tail -1").Output.Trim();
        Assert.SkipWhen(initdb == "", "needs Debian's postgresql package");
        return sandbox.Shell(
            $$"""
            set -e
            unset ${!PG@}
            export PGHOST=127.0.0.1 PGPORT={{FreePort()}} PGUSER=rowan PGDATABASE=postgres PSQLRC=/dev/null
            export PGPASSWORD={{Guid.NewGuid():N}}
            PATH=$PATH:{{Path.GetDirectoryName(initdb)}}
            home=$(mktemp -d -p /tmp)
            echo "$PGPASSWORD" > "$home/password"
            as=()
            if [ "$(id -u)" = 0 ]; then
              chown -R nobody "$home"
              as=(setpriv --reuid nobody --regid nogroup --clear-groups)
            fi
            server() { (cd "$home" && "${as[@]}" "{{Path.GetDirectoryName(initdb)}}/$1" -D data "${@:2}" > /dev/null); }
            trap 'server pg_ctl -m immediate stop || true; rm -rf "$home"' EXIT
            server initdb -U rowan -A scram-sha-256 --pwfile password -E UTF8 --no-locale --no-sync
            server pg_ctl -l log -w -o "-h 127.0.0.1 -k '' -F" start

            {{Convert(values)}}
            psql -qc 'CREATE TABLE orders (_row integer, coupon text)'
            {{RecipeLine("psql ")}} > /dev/null
            psql -Atc 'SELECT json_agg(coupon ORDER BY _row) FROM orders'
            """
        );
    }
}
