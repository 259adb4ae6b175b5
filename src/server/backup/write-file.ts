import { createHash, randomUUID } from "node:crypto";
import { open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { errorCode, StartupError } from "../db/startup-error.ts";
import { FIRST_LINE, type Manifest, offsetText } from "./format.ts";
import { formatOf } from "./read-file.ts";

export interface Writer {
  /** How many bytes the file has so far. */
  size(): number;
  write(bytes: Buffer | string): Promise<void>;
}

/** An earlier backup may be replaced. Any other file of that name is kept, since the name was probably a mistake. */
async function checkReplaceable(file: string): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  if (!existing || (existing.isFile() && (existing.size === 0 || (await formatOf(file))))) return;
  throw new StartupError(`${file} exists and is not a Sekisho backup. Choose another name.`);
}

async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}

/** Written beside its place and renamed once it is on the disk, so that the name only ever holds a whole backup. */
export async function writeBackupFile(file: string, fill: (writer: Writer) => Promise<Manifest>): Promise<Manifest> {
  await checkReplaceable(file);
  const unfinished = `${file}.${randomUUID().slice(0, 8)}.partial`;
  const handle = await open(unfinished, "wx", 0o600).catch((error: unknown) => {
    throw new StartupError(`Cannot write to ${file} (${errorCode(error)}).`);
  });
  const hash = createHash("sha256");
  let size = 0;
  const write: Writer["write"] = (bytes) => {
    hash.update(bytes);
    size += Buffer.byteLength(bytes);
    return handle.appendFile(bytes);
  };
  try {
    await write(FIRST_LINE);
    const manifest = await fill({ size: () => size, write });
    await write(`\n${JSON.stringify(manifest)}\n${offsetText(size + 1)}`);
    await handle.appendFile(`${hash.digest("hex")}\n`);
    await handle.sync();
    await rename(unfinished, file);
    // Some network file systems cannot do this, and keep the name safe in their own way.
    await syncFolder(dirname(file)).catch(() => undefined);
    return manifest;
  } finally {
    await handle.close();
    await rm(unfinished, { force: true });
  }
}
