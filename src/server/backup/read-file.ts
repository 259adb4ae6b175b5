import { createHash } from "node:crypto";
import { migrationNames } from "../db/migrate.ts";
import { StartupError } from "../db/startup-error.ts";
import { type Content, withContent } from "./content.ts";
import { CHECKSUM_LENGTH, FORMAT_VERSION, LAST_LINE_LENGTH, Manifest } from "./format.ts";

/** A file that has been read to its end and found whole. */
export interface Backup extends Manifest {
  file: string;
  passphrase?: string;
}

/** How much of a file's end is kept in memory. It holds the manifest of many thousands of tables. */
const TAIL_BYTES = 8 * 1024 ** 2;

async function readManifest(content: Content): Promise<Manifest> {
  const hash = createHash("sha256");
  const kept: Buffer[] = [];
  let [tailStart, size] = [0, 0];
  for await (const bytes of content.range(0, Number.POSITIVE_INFINITY)) {
    const oldest = size - tailStart > TAIL_BYTES ? kept.shift() : undefined;
    if (oldest) hash.update(oldest);
    tailStart += oldest?.length ?? 0;
    size += bytes.length;
    kept.push(bytes);
  }
  const tail = Buffer.concat(kept);
  const [offset, checksum] = tail.subarray(-LAST_LINE_LENGTH).toString().split(" ");
  hash.update(tail.subarray(0, -CHECKSUM_LENGTH));
  if (checksum !== `${hash.digest("hex")}\n`) throw new RangeError("The checksum differs.");
  return Manifest.parse(JSON.parse(tail.subarray(Number(offset) - tailStart, -LAST_LINE_LENGTH).toString()));
}

function tooNew(sign: string): StartupError {
  return new StartupError(`The backup is newer than this Sekisho (it has ${sign}). Upgrade Sekisho.`);
}

/** Checks all that can be checked without a database, so that a bad file is refused before one is touched. */
export async function verifyBackup(file: string, passphrase?: string): Promise<Backup> {
  const manifest = await withContent({ file, passphrase }, (content) => {
    if (content.format === undefined) throw new StartupError(`${file} is not a Sekisho backup.`);
    if (content.format > FORMAT_VERSION) throw tooNew(`format ${content.format}`);
    return readManifest(content);
  }).catch((error: unknown) => {
    if (error instanceof StartupError) throw error;
    throw new StartupError(`${file} is damaged or cut short. Nothing was changed.`);
  });
  const known = await migrationNames();
  const unknown = manifest.migrations.find((name) => !known.includes(name));
  if (unknown) throw tooNew(`migration ${unknown}`);
  return { ...manifest, file, passphrase };
}
