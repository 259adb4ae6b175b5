import { crc32, inflateSync } from "node:zlib";
import { Problem } from "../../../core/problem.ts";

export const LOGO_LIMIT = 1024 * 1024;
const MAX_SIDE_PIXELS = 2000;

const PNG_SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
/** The number of channels, indexed by PNG colour type. */
const PNG_CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** Where each pass of an interlaced picture starts, and how far apart its pixels are. */
const PNG_PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
] as const;
const LAST_PNG_FILTER = 4;

/** Baseline, extended and progressive: the kinds that browsers and PDF readers all show. */
const JPEG_FRAMES = [0xffc0, 0xffc1, 0xffc2];
const JPEG_SCAN = 0xffda;
const JPEG_END = Buffer.from("ffd9", "hex");

function checkSize(width: number, height: number): boolean {
  if (Math.max(width, height) <= MAX_SIDE_PIXELS) return width > 0 && height > 0;
  throw new Problem(400, "logo-too-wide", `The logo must be at most ${MAX_SIDE_PIXELS} pixels wide and high.`, {
    limit: MAX_SIDE_PIXELS,
  });
}

function pngChunks(bytes: Buffer): Map<string, Buffer[]> {
  const chunks = new Map<string, Buffer[]>();
  for (let at = PNG_SIGNATURE.length; !chunks.has("IEND"); ) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (bytes.readUInt32BE(end) !== crc32(bytes.subarray(at + 4, end))) throw new RangeError("A chunk is damaged.");
    const type = bytes.toString("latin1", at + 4, at + 8);
    if (!chunks.has(type)) chunks.set(type, []);
    chunks.get(type)?.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  return chunks;
}

/** Also decompresses the pixels, because a damaged logo would later break every document that shows it. */
function isValidPng(bytes: Buffer): boolean {
  const chunks = pngChunks(bytes);
  const [header, ...more] = chunks.get("IHDR") ?? [];
  if (!header || more.length > 0) return false;
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const [depth, colour] = [header.readUInt8(8), header.readUInt8(9)];
  const bits = [1, 2, 4, 8, 16].includes(depth) ? depth * (PNG_CHANNELS[colour] ?? 0) : 0;
  if (!checkSize(width, height) || bits === 0 || (colour === 3 && !chunks.has("PLTE"))) return false;

  const rowStarts: number[] = [];
  let length = 0;
  for (const [left, top, across, down] of header.readUInt8(12) === 1 ? PNG_PASSES : ([[0, 0, 1, 1]] as const)) {
    for (let row = top; row < height && left < width; row += down) {
      rowStarts.push(length);
      length += 1 + Math.ceil((Math.ceil((width - left) / across) * bits) / 8);
    }
  }
  const pixels = inflateSync(Buffer.concat(chunks.get("IDAT") ?? []), { maxOutputLength: length });
  return pixels.length === length && rowStarts.every((at) => pixels.readUInt8(at) <= LAST_PNG_FILTER);
}

function isValidJpeg(bytes: Buffer): boolean {
  let hasFrame = false;
  let at = 2;
  for (; bytes.readUInt16BE(at) !== JPEG_SCAN; at += 2 + bytes.readUInt16BE(at + 2)) {
    if (bytes[at] !== 0xff) return false;
    if (JPEG_FRAMES.includes(bytes.readUInt16BE(at)))
      hasFrame = checkSize(bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5));
  }
  return hasFrame && bytes.includes(JPEG_END, at);
}

export function logoKind(bytes: Buffer): "png" | "jpeg" {
  return bytes.subarray(0, PNG_SIGNATURE.length).equals(PNG_SIGNATURE) ? "png" : "jpeg";
}

/** Throws unless the bytes are an undamaged PNG or JPEG. The file's name and content type are not trusted. */
export function checkLogo(bytes: Buffer): void {
  try {
    if (logoKind(bytes) === "png" ? isValidPng(bytes) : bytes.readUInt16BE(0) === 0xffd8 && isValidJpeg(bytes)) return;
  } catch (error) {
    // Any other error comes from reading past the end or from invalid compressed data, and means a damaged file.
    if (error instanceof Problem) throw error;
  }
  throw new Problem(400, "not-a-picture", "The logo must be an undamaged PNG or JPEG picture.");
}
