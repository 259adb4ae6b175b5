import { readFile } from "node:fs/promises";
import { Option } from "commander";
import { errorCode, StartupError } from "../server/db/startup-error.ts";

export interface PassphraseFlags {
  passphraseFile?: string;
}

/** There is no flag for the passphrase itself, because other users of a machine can read a command's arguments. */
export function passphraseOption(purpose: string): Option {
  return new Option("--passphrase-file <file>", `${purpose} (or set SEKISHO_BACKUP_PASSPHRASE)`);
}

/** The first line of a file, in UTF-8 or in the UTF-16 that Windows PowerShell writes. */
async function firstLine(file: string): Promise<string> {
  const bytes = await readFile(file).catch((error: unknown) => {
    throw new StartupError(`Cannot read ${file} (${errorCode(error)}).`);
  });
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8";
  return new TextDecoder(encoding).decode(bytes).split(/\r?\n/)[0] ?? "";
}

export async function passphraseOf({ passphraseFile }: PassphraseFlags): Promise<string | undefined> {
  const passphrase =
    passphraseFile === undefined ? process.env.SEKISHO_BACKUP_PASSPHRASE : await firstLine(passphraseFile);
  // A script whose secret failed to load must not go on to write a backup in the clear.
  if (passphrase === "") throw new StartupError(`${passphraseFile ?? "SEKISHO_BACKUP_PASSPHRASE"} is empty.`);
  return passphrase;
}
