import { stat } from "node:fs/promises";
import type { Command } from "commander";
import { type LocationFlags, locationOf, withLocationOptions } from "../location-options.ts";
import { type PassphraseFlags, passphraseOf, passphraseOption } from "../passphrase.ts";
import { tableProgress } from "../table-progress.ts";

async function backup(file: string, flags: LocationFlags & PassphraseFlags): Promise<void> {
  const passphrase = await passphraseOf(flags);
  // Signals abort the backup instead of ending the process, so that it can remove its unfinished file.
  const interruption = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => interruption.abort());
  const [{ backUp }, { findOrStartPostgres }] = await Promise.all([
    import("../../server/backup/backup.ts"),
    import("../../server/db/location.ts"),
  ]);
  const postgres = await findOrStartPostgres(locationOf(flags));
  try {
    const options = { progress: tableProgress(), signal: interruption.signal, passphrase };
    const { warnings } = await backUp(postgres.url, file, options);
    for (const warning of warnings) console.error(warning);
    const megabytes = ((await stat(file)).size / 1024 ** 2).toFixed(2);
    console.log(`Backed up to ${file} (${megabytes} MB). The secret key is not in it: keep a copy of that apart.`);
    console.log(passphrase ? "It is encrypted, and lost without its passphrase." : "It is not encrypted.");
  } finally {
    await postgres.stop();
  }
}

export function register(program: Command): void {
  withLocationOptions(program.command("backup"))
    .description("save everything to one file, whether or not the server is running")
    .argument("<file>")
    .addOption(passphraseOption("encrypt it with the passphrase in this file"))
    .action(backup);
}
