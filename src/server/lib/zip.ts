import { inflateRawSync } from "node:zlib";

const END = Buffer.from("PK\x05\x06");
const END_64 = Buffer.from("PK\x06\x06");
const ENTRY_SIGNATURE = 0x02014b50;
const ZIP64_FIELD = 1;
/** Stands for a size or an offset that is given in 64 bits elsewhere. */
const IN_64_BITS = 0xffffffff;
const STORED = 0;

export interface ZipEntry {
  name: string;
  /** Gives nothing if more than `limit` bytes come out, whatever size the archive states. */
  read(limit: number): Buffer | undefined;
}

/** An entry's packed size and the offset of its data's header, either of which may be in its ZIP64 field. */
function locate(zip: Buffer, entry: number, extra: Buffer): { size: number; header: number } {
  let at = 0;
  while (at + 4 <= extra.length && extra.readUInt16LE(at) !== ZIP64_FIELD) at += 4 + extra.readUInt16LE(at + 2);
  let next = at + 4;
  const [, size = 0, header = 0] = [24, 20, 42].map((offset) => {
    const value = zip.readUInt32LE(entry + offset);
    if (value !== IN_64_BITS) return value;
    next += 8;
    return Number(extra.readBigUInt64LE(next - 8));
  });
  return { size, header };
}

function inflate(packed: Buffer, limit: number): Buffer | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: limit + 1 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") return undefined;
    throw error;
  }
}

/**
 * The entries of a ZIP file, from the directory at its end. A reader that starts at the front has to guess where an
 * entry with a data descriptor ends. Throws if the file is damaged.
 */
export function* zipEntries(zip: Buffer): Generator<ZipEntry> {
  const end = zip.lastIndexOf(END);
  if (end < 0) throw new RangeError("The ZIP file has no directory.");
  let at = zip.readUInt32LE(end + 16);
  if (at === IN_64_BITS) at = Number(zip.readBigUInt64LE(zip.lastIndexOf(END_64, end) + 48));
  while (zip.readUInt32LE(at) === ENTRY_SIGNATURE) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30);
    const { size, header } = locate(zip, at, zip.subarray(nameEnd, extraEnd));
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const packed = zip.subarray(start, start + size);
    const isStored = zip.readUInt16LE(at + 10) === STORED;
    yield {
      name: zip.toString("utf8", at + 46, nameEnd).replaceAll("\\", "/"),
      read(limit) {
        const content = isStored || size === 0 ? packed : inflate(packed, limit);
        return content && content.length <= limit ? content : undefined;
      },
    };
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
}
