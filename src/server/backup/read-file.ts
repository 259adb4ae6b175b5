import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { migrationNames } from "../db/migrate.ts";
import { errorCode, StartupError } from "../db/startup-error.ts";
import { ANY_FIRST_LINE, CHECKSUM_LENGTH, FIRST_LINE, FORMAT_VERSION, LAST_LINE_LENGTH, Manifest } from "./format.ts";

/** A file that has been read to its end and found whole. */
export interface Backup extends Manifest {
  file: string;
}

export function readRange(file: string, start: number, bytes: number): Readable {
  return createReadStream(file, { start, end: start + bytes - 1 });
}

/** The format version of a file that begins as a backup does. */
export async function formatOf(file: string): Promise<number | undefined> {
  const beginning = await text(readRange(file, 0, 32)).catch((error: unknown) => {
    throw new StartupError(`Cannot read ${file} (${errorCode(error)}).`);
  });
  const version = ANY_FIRST_LINE.exec(beginning)?.[1];
  return version === undefined ? undefined : Number(version);
}

async function readManifest(file: string): Promise<Manifest> {
  const { size } = await stat(file);
  const lastLineAt = size - LAST_LINE_LENGTH;
  if (lastLineAt <= FIRST_LINE.length) throw new RangeError("The file is too short.");
  const [offset, checksum] = (await text(readRange(file, lastLineAt, LAST_LINE_LENGTH))).split(" ");
  const hash = createHash("sha256");
  for await (const bytes of readRange(file, 0, size - CHECKSUM_LENGTH)) hash.update(bytes);
  if (checksum !== `${hash.digest("hex")}\n`) throw new RangeError("The checksum differs.");
  return Manifest.parse(JSON.parse(await text(readRange(file, Number(offset), lastLineAt - Number(offset)))));
}

/** Checks all that can be checked without a database, so that a bad file is refused before one is touched. */
export async function verifyBackup(file: string): Promise<Backup> {
  const format = await formatOf(file);
  if (format === undefined) throw new StartupError(`${file} is not a Sekisho backup.`);
  const tooNew = (sign: string): StartupError =>
    new StartupError(`The backup is newer than this Sekisho (it has ${sign}). Upgrade Sekisho.`);
  if (format > FORMAT_VERSION) throw tooNew(`format ${format}`);
  const manifest = await readManifest(file).catch(() => {
    throw new StartupError(`${file} is damaged or cut short. Nothing was changed.`);
  });
  const known = await migrationNames();
  const unknown = manifest.migrations.find((name) => !known.includes(name));
  if (unknown) throw tooNew(`migration ${unknown}`);
  return { ...manifest, file };
}
