import type { Command } from "commander";
import { StartupError } from "../../server/db/startup-error.ts";
import { type LocationFlags, withCompany, withLocationOptions } from "../location-options.ts";

interface Flags extends LocationFlags {
  head?: string;
  json?: boolean;
}

async function verify(flags: Flags): Promise<void> {
  const { parseHead, sealEntries, verifyChain } = await import("../../server/features/platform/index.ts");
  const kept = flags.head === undefined ? undefined : parseHead(flags.head);
  if (flags.head !== undefined && !kept)
    throw new StartupError("--head must be a whole head, as this command prints it.");
  const verdict = await withCompany(flags, async ({ db }) => {
    await sealEntries(db);
    return verifyChain(db, kept);
  });

  if (!verdict.intact) process.exitCode = 1;
  if (flags.json) console.log(JSON.stringify(verdict));
  else if (!verdict.intact) console.log(`The audit log is not intact. ${verdict.fault.message}`);
  else {
    console.log(`The audit log is intact: ${verdict.entries} entries${kept ? ", passing through the kept head" : ""}.`);
    console.log(`Keep this head away from the server, and give it to --head next time:\n${verdict.head}`);
  }
}

export function register(program: Command): void {
  const audit = program.command("audit").description("check the audit log");
  withLocationOptions(audit.command("verify"))
    .description("name the first altered or missing entry, or print a head to keep")
    .option("--head <head>", "a head printed earlier, which the log must still lead through")
    .option("--json", "print the verdict as JSON")
    .action(verify);
}
