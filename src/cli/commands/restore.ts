import { existsSync } from "node:fs";
import type { Command } from "commander";
import { type LocationFlags, locationOf, withLocationOptions } from "../location-options.ts";
import { type PassphraseFlags, passphraseOf, passphraseOption } from "../passphrase.ts";
import { tableProgress } from "../table-progress.ts";

async function restoreFile(file: string, flags: LocationFlags & PassphraseFlags): Promise<void> {
  const [{ verifyBackup }, { restore }, { findOrStartPostgres, startPostgres }, { clusterFolder }] = await Promise.all([
    import("../../server/backup/read-file.ts"),
    import("../../server/backup/restore.ts"),
    import("../../server/db/location.ts"),
    import("../../server/db/embedded/index.ts"),
  ]);
  const backup = await verifyBackup(file, await passphraseOf(flags));
  console.error(`${file} is whole. Restoring the data of ${backup.createdAt}.`);
  const location = locationOf(flags);
  const postgres = await (existsSync(clusterFolder(location.dataDir)) ? findOrStartPostgres : startPostgres)(location);
  try {
    for (const warning of await restore(postgres.url, backup, tableProgress())) console.error(warning);
    console.log("Restored. Start the server with the secret key that it had before.");
  } finally {
    await postgres.stop();
  }
}

export function register(program: Command): void {
  withLocationOptions(program.command("restore"))
    .description("verify a backup and load it into an empty data folder or database")
    .argument("<file>")
    .addOption(passphraseOption("decrypt it with the passphrase in this file"))
    .action(restoreFile);
}
