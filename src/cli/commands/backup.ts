import { stat } from "node:fs/promises";
import type { Command } from "commander";
import { type LocationFlags, locationOf, withLocationOptions } from "../location-options.ts";
import { tableProgress } from "../table-progress.ts";

async function backup(file: string, flags: LocationFlags): Promise<void> {
  // Signals abort the backup instead of ending the process, so that it can remove its unfinished file.
  const interruption = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => interruption.abort());
  const [{ backUp }, { findOrStartPostgres }] = await Promise.all([
    import("../../server/backup/backup.ts"),
    import("../../server/db/location.ts"),
  ]);
  const postgres = await findOrStartPostgres(locationOf(flags));
  try {
    const { warnings } = await backUp(postgres.url, file, { progress: tableProgress(), signal: interruption.signal });
    for (const warning of warnings) console.error(warning);
    const megabytes = ((await stat(file)).size / 1024 ** 2).toFixed(2);
    console.log(`Backed up to ${file} (${megabytes} MB). The secret key is not in it: keep a copy of that apart.`);
  } finally {
    await postgres.stop();
  }
}

export function register(program: Command): void {
  withLocationOptions(program.command("backup"))
    .description("save everything to one file, whether or not the server is running")
    .argument("<file>")
    .action(backup);
}
