import { exifOfJpeg, orientationIn, turnUpright, UPRIGHT } from "./orientation.ts";

/** The room that a logo gets, in points. */
const BOX = { width: 150, height: 42 };
const JPEG_QUALITY = 95;
const PNG_SIGNATURE_LENGTH = 8;

export interface Logo {
  content: Buffer;
  format: "png" | "jpeg";
  /** In points. */
  width: number;
  height: number;
}

/** pdfkit reads a picture's size with this, but its types leave it out. */
interface ImageReader {
  openImage(content: Buffer): { width: number; height: number };
}

/** Any PNG as 8-bit colour with opacity, not interlaced. pdfkit garbles several of the other kinds. */
async function plainPng(content: Buffer): Promise<Buffer> {
  const { PNG } = await import("pngjs");
  let exif: Buffer | undefined;
  let end = PNG_SIGNATURE_LENGTH;
  for (let type = ""; type !== "IEND"; end += 12 + content.readUInt32BE(end)) {
    type = content.toString("latin1", end + 4, end + 8);
    if (type === "eXIf") exif = content.subarray(end + 8, end + 8 + content.readUInt32BE(end));
  }
  // Some editors leave bytes after the last chunk, which the decoder would refuse.
  const { width, height, data } = turnUpright(PNG.sync.read(content.subarray(0, end)), orientationIn(exif));
  return PNG.sync.write(Object.assign(new PNG(), { width, height, data }));
}

/** The pixels themselves are turned, because word processors differ on whether they follow EXIF. */
async function uprightJpeg(content: Buffer): Promise<Buffer> {
  const orientation = orientationIn(exifOfJpeg(content));
  if (orientation === UPRIGHT) return content;
  const { default: jpeg } = await import("jpeg-js");
  return jpeg.encode(turnUpright(jpeg.decode(content), orientation), JPEG_QUALITY).data;
}

async function prepare(stored: Buffer): Promise<Logo | undefined> {
  const { default: Pdf } = await import("pdfkit");
  try {
    const format = stored[0] === 0xff ? "jpeg" : "png";
    const content = await (format === "jpeg" ? uprightJpeg(stored) : plainPng(stored));
    const { width, height } = (new Pdf() as unknown as ImageReader).openImage(content);
    const scale = Math.min(BOX.width / width, BOX.height / height);
    return { content, format, width: width * scale, height: height * scale };
  } catch {
    return undefined;
  }
}

/** A large picture takes a second to convert, and every document asks for the same one. */
let last: { stored: Buffer; logo: Promise<Logo | undefined> } | undefined;

/** A PNG or JPEG, upright and scaled to fit. Gives nothing if it cannot be drawn, so that the document is made without it. */
export function loadLogo(stored: Buffer): Promise<Logo | undefined> {
  if (!last?.stored.equals(stored)) last = { stored, logo: prepare(stored) };
  return last.logo;
}
