import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { errorCode, StartupError } from "../db/startup-error.ts";
import { AGE_FIRST_LINE, decrypting } from "./encryption.ts";
import { ANY_FIRST_LINE } from "./format.ts";

/** A backup's bytes, decrypted if need be. They are read forwards only, so that none lies on a disk in the clear. */
export interface Content {
  /** The format version, if the file begins as a backup does. */
  format: number | undefined;
  /** Each range must start at or after the end of the one before. */
  range(start: number, bytes: number): AsyncIterable<Buffer>;
}

async function contentOf(stream: Readable): Promise<Content> {
  const chunks: AsyncIterator<Buffer, undefined> = stream[Symbol.asyncIterator]();
  let unread = (await chunks.next()).value;
  let position = 0;
  const version = ANY_FIRST_LINE.exec(unread?.toString("latin1", 0, 32) ?? "")?.[1];
  return {
    format: version === undefined ? undefined : Number(version),
    async *range(start, bytes) {
      if (start < position) throw new RangeError("its tables overlap");
      while (unread && position < start + bytes) {
        const isWanted = position >= start;
        const part = unread.subarray(0, (isWanted ? start + bytes : start) - position);
        position += part.length;
        unread = part.length < unread.length ? unread.subarray(part.length) : (await chunks.next()).value;
        if (isWanted) yield part;
      }
    },
  };
}

export async function withContent<Result>(
  { file, passphrase }: { file: string; passphrase?: string },
  read: (content: Content) => Promise<Result> | Result,
): Promise<Result> {
  const beginning = await text(createReadStream(file, { end: AGE_FIRST_LINE.length - 1 })).catch((error: unknown) => {
    throw new StartupError(`Cannot read ${file} (${errorCode(error)}).`);
  });
  const stored = createReadStream(file);
  let plain: Readable = stored;
  try {
    if (beginning === AGE_FIRST_LINE) plain = await decrypting(file, stored, passphrase);
    return await read(await contentOf(plain));
  } finally {
    plain.destroy();
    stored.destroy();
  }
}
