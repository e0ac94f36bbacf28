// The least that a service on Node and DuckDB can do: save the body, and copy it to another file
// with DuckDB's guesses. It checks, counts, fixes and syncs nothing.
import { createReadStream, createWriteStream } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { DuckDBInstance } from "@duckdb/node-api";

const connection = await (await DuckDBInstance.create(":memory:")).connect();
const inData = (name) => join(process.env.TABLEWASH_DATA_DIR, name);
const quoted = (text) => `'${text.replaceAll("'", "''")}'`;
const BUFFERED = { highWaterMark: 1 << 20 };

const server = createServer(async (request, response) => {
  const { searchParams } = new URL(request.url, "http://127.0.0.1");
  const [input, output] = [inData(searchParams.get("name")), inData("output")];
  const format = searchParams.get("format");
  await pipeline(request, createWriteStream(input, BUFFERED));
  const result = await connection.runAndReadAll(
    `COPY (FROM ${quoted(input)}) TO ${quoted(output)} (FORMAT ${format})`,
  );
  if (format === "csv") await pipeline(createReadStream(output, BUFFERED), response);
  else response.end(String(result.getRows()[0][0]));
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
