// Serves the sample company from source. This process keeps PostgreSQL and Vite running, and restarts only the server.
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { SourceServer } from "./dev/source-server.mjs";
import { ensureInstalled } from "./steps.mjs";

/** Each part adds to `cleanUps` what stops it. */
async function start(cleanUps) {
  const { values: flags } = parseArgs({
    options: { port: { type: "string", default: "3000" }, data: { type: "string" } },
  });
  const { tsImport } = await import("tsx/esm/api");
  const { startPostgres } = await tsImport("../src/server/db/location.ts", import.meta.url);
  const { startVite } = await import("./dev/vite.mjs");

  const http = createServer((_request, response) => response.writeHead(503).end("Sekisho is starting."));
  await once(http.listen(Number(flags.port), "127.0.0.1"), "listening");
  cleanUps.push(() => http.close().closeAllConnections());

  const dataDir = flags.data ? resolve(flags.data) : await mkdtemp(join(tmpdir(), "sekisho-dev-"));
  if (!flags.data) cleanUps.push(() => rm(dataDir, { recursive: true, force: true }));
  const postgres = await startPostgres({ dataDir });
  cleanUps.push(postgres.stop);

  const publicUrl = `http://127.0.0.1:${http.address().port}`;
  const server = new SourceServer({ dataDir, databaseUrl: postgres.url, publicUrl });
  cleanUps.push(() => server.stop());
  server.restart();

  const vite = await startVite(http, server);
  cleanUps.push(() => vite.close());
  http.removeAllListeners("request").on("request", vite.middlewares);
}

await ensureInstalled();
const signalled = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve).on("SIGHUP", resolve));
const cleanUps = [];
try {
  await start(cleanUps);
  await signalled;
} catch (error) {
  console.error(
    error.code === "EADDRINUSE" ? `Port ${error.port} is in use. Choose another with --port.` : error.message,
  );
  process.exitCode = 1;
} finally {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
}
