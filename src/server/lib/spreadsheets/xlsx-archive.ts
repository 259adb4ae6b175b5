import { Inflate, type UnzipFileInfo, unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { IMPORT_LIMITS } from "../../../model/import/reading.ts";
import { Problem } from "../../core/problem.ts";

/** Small, because packed bytes can swell a thousandfold. */
const PIECE_BYTES = 8 * 1024;
/** What stands before each part's name and data in a zip file. */
const LOCAL_HEADER = { signature: 0x04034b50, length: 30 };
const STORED = 0;

export type Attributes = Record<string, string | undefined>;

/** Tags come without their namespace prefix, which differs from one program to the next. */
export interface XmlHandlers {
  open?(tag: string, attributes: Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
}

/** Walks one part of a workbook, and says whether it was there. */
export type ReadPart = (path: string, handlers: XmlHandlers) => boolean;

export function tooLargeUnpacked(): Problem {
  const megabytes = IMPORT_LIMITS.unpackedBytes / 2 ** 20;
  return new Problem(
    413,
    "too-large-unpacked",
    `Unpacked, the file is over ${megabytes} MB. Split it, or save it as CSV.`,
    {
      megabytes,
    },
  );
}

function xmlParser({ open, close, text }: XmlHandlers): SaxesParser {
  const parser = new SaxesParser({ position: false });
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  if (open) parser.on("opentag", ({ name, attributes }) => open(local(name), attributes as Attributes));
  if (close) parser.on("closetag", ({ name }) => close(local(name)));
  if (text) for (const event of ["text", "cdata"] as const) parser.on(event, text);
  return parser;
}

/**
 * A part's compressed bytes, so that it can be inflated in pieces. fflate's `unzipSync` inflates a part only whole, and
 * a sheet can be 100 MB.
 */
function packedBytes(zip: Buffer, { name, size }: UnzipFileInfo): Buffer {
  const length = Buffer.byteLength(name);
  for (let at = zip.indexOf(name, LOCAL_HEADER.length); at >= 0; at = zip.indexOf(name, at + 1)) {
    const isHeader = zip.readUInt32LE(at - LOCAL_HEADER.length) === LOCAL_HEADER.signature;
    if (!isHeader || zip.readUInt16LE(at - 4) !== length) continue;
    const start = at + length + zip.readUInt16LE(at - 2);
    return zip.subarray(start, start + size);
  }
  throw new Error("A part is listed but missing.");
}

/**
 * Opens a workbook's zip file. The size limit is checked against each part's declared size, to refuse quickly, and
 * again while inflating, because the declared size may be false.
 */
export function openArchive(bytes: Uint8Array): ReadPart {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts = new Map<string, UnzipFileInfo>();
  unzipSync(bytes, {
    filter(part) {
      parts.set(part.name.replaceAll("\\", "/").toLowerCase(), part);
      return false;
    },
  });
  let room = IMPORT_LIMITS.unpackedBytes;

  return (path, handlers) => {
    const part = parts.get(path.toLowerCase());
    if (!part) return false;
    if (part.originalSize > room) throw tooLargeUnpacked();
    const parser = xmlParser(handlers);
    // One decoder for all pieces, so that a character that lies across two stays whole.
    const decoder = new TextDecoder("utf-8", { fatal: true });
    const read = (xml: Uint8Array): void => {
      room -= xml.length;
      if (room < 0) throw tooLargeUnpacked();
      parser.write(decoder.decode(xml, { stream: true }));
    };
    const unpacker = part.compression === STORED ? { push: read } : new Inflate(read);
    const packed = packedBytes(zip, part);
    for (let at = 0; at < packed.length; at += PIECE_BYTES) {
      unpacker.push(packed.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= packed.length);
    }
    parser.close();
    return true;
  };
}
