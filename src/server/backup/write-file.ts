import { createHash, randomUUID } from "node:crypto";
import { open, rename, rm, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { errorCode, StartupError } from "../db/startup-error.ts";
import { withContent } from "./content.ts";
import { encrypting, type Sink } from "./encryption.ts";
import { FIRST_LINE, type Manifest, offsetText } from "./format.ts";

export interface Writer {
  /** How many bytes the file has so far. */
  size(): number;
  write(bytes: Buffer | string): Promise<void>;
}

type Fill = (writer: Writer) => Promise<Manifest>;

/**
 * An earlier backup may be replaced, and an encrypted one only with its passphrase. Any other file of that name is
 * kept, since the name was probably a mistake.
 */
async function checkReplaceable(file: string, passphrase?: string): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  if (!existing || (existing.isFile() && existing.size === 0)) return;
  if (existing.isFile() && (await withContent({ file, passphrase }, ({ format }) => format))) return;
  throw new StartupError(`${file} exists and is not a Sekisho backup. Choose another name.`);
}

async function writeContent(sink: Sink, fill: Fill): Promise<Manifest> {
  const hash = createHash("sha256");
  let size = 0;
  const write: Writer["write"] = (given) => {
    const bytes = typeof given === "string" ? Buffer.from(given) : given;
    hash.update(bytes);
    size += bytes.length;
    return sink.write(bytes);
  };
  await write(FIRST_LINE);
  const manifest = await fill({ size: () => size, write });
  await write(`\n${JSON.stringify(manifest)}\n${offsetText(size + 1)}`);
  await sink.write(Buffer.from(`${hash.digest("hex")}\n`));
  await sink.end();
  return manifest;
}

async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder);
  await handle.sync().finally(() => handle.close());
}

/** Written beside its place and renamed once it is on the disk, so that the name only ever holds a whole backup. */
export async function writeBackupFile(file: string, fill: Fill, passphrase?: string): Promise<Manifest> {
  await checkReplaceable(file, passphrase);
  const unfinished = `${file}.${randomUUID().slice(0, 8)}.partial`;
  const handle = await open(unfinished, "wx", 0o600).catch((error: unknown) => {
    throw new StartupError(`Cannot write to ${file} (${errorCode(error)}).`);
  });
  try {
    const write: Sink["write"] = (bytes) => handle.appendFile(bytes);
    const sink =
      passphrase === undefined ? { write, end: () => Promise.resolve() } : await encrypting(passphrase, write);
    const manifest = await writeContent(sink, fill);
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
