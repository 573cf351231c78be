// One conversion by another library: node peer.js duckdb|clickhouse SQL, or node peer.js polars READER IN OUT.
const [library, job, source, target] = process.argv.slice(2);

if (library === "duckdb") {
  const { DuckDBConnection } = await import("@duckdb/node-api");
  await (await DuckDBConnection.create()).run(job);
} else if (library === "clickhouse") {
  const { query } = await import("chdb");
  query(job);
} else {
  const { default: polars } = await import("nodejs-polars");
  if (job === "csv") polars.readCSV(source).writeJSON(target, { format: "json" });
  else polars.readJSON(source, { inferSchemaLength: 5000 }).writeCSV(target);
}
