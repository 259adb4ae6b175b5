import { Readable } from "node:stream";
import type { ReadableStream as NodeReadableStream } from "node:stream/web";
import { Decrypter, Encrypter } from "age-encryption";
import { errorMessage, StartupError } from "../db/startup-error.ts";

// An encrypted backup is an ordinary one inside the age format, so that the `age` command can open it too.

export const AGE_FIRST_LINE = "age-encryption.org/v1\n";
const MIN_PASSPHRASE_LENGTH = 12;

/** Where the bytes of a file go. */
export interface Sink {
  write(bytes: Uint8Array): Promise<void>;
  end(): Promise<void>;
}

export async function encrypting(passphrase: string, write: Sink["write"]): Promise<Sink> {
  if ([...passphrase].length < MIN_PASSPHRASE_LENGTH) {
    throw new StartupError(`The passphrase must have at least ${MIN_PASSPHRASE_LENGTH} characters.`);
  }
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const stored = (await encrypter.encrypt(readable)).pipeTo(new WritableStream({ write }));
  const writer = writable.getWriter();
  // The race passes on a failure to store, such as a full disk. Otherwise the writer would wait for ever.
  const unlessFailed = (step: Promise<void>): Promise<void> => Promise.race([step, stored]);
  stored.catch(() => undefined);
  return {
    write: (bytes) => unlessFailed(writer.write(bytes)),
    end: () => unlessFailed(writer.close()).then(() => stored),
  };
}

export async function decrypting(file: string, encrypted: Readable, passphrase?: string): Promise<Readable> {
  if (passphrase === undefined) {
    throw new StartupError(`${file} is encrypted. Give --passphrase-file, or set SEKISHO_BACKUP_PASSPHRASE.`);
  }
  const decrypter = new Decrypter();
  decrypter.addPassphrase(passphrase);
  const plain = await decrypter.decrypt(Readable.toWeb(encrypted) as ReadableStream<Uint8Array>).catch((error) => {
    const isWrong = /no identity matched/.test(errorMessage(error));
    throw isWrong ? new StartupError(`The passphrase does not open ${file}. Nothing was changed.`) : error;
  });
  return Readable.fromWeb(plain as unknown as NodeReadableStream);
}
