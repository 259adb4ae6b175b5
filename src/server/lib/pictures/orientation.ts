/** Four bytes for each pixel: red, green, blue and opacity. */
export interface Pixels {
  width: number;
  height: number;
  data: Buffer;
}

/** EXIF's number for a picture that is stored as it is shown. 2 to 8 are mirrored, turned or both. */
export const UPRIGHT = 1;

const ORIENTATION_TAG = 0x0112;
const JPEG_EXIF = 0xffe1;
const JPEG_SCAN = 0xffda;

/** The orientation in a block of EXIF data. A damaged block counts as upright, as it does in browsers. */
export function orientationIn(exif: Buffer | undefined): number {
  if (!exif || exif.length < 8) return UPRIGHT;
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length);
  const isLittle = exif.toString("latin1", 0, 2) === "II";
  const first = view.getUint32(4, isLittle) + 2;
  const end = first <= exif.length ? Math.min(first + 12 * view.getUint16(first - 2, isLittle), exif.length) : 0;
  for (let at = first; at + 12 <= end; at += 12) {
    const value = view.getUint16(at + 8, isLittle);
    if (view.getUint16(at, isLittle) === ORIENTATION_TAG && value >= UPRIGHT && value <= 8) return value;
  }
  return UPRIGHT;
}

export function exifOfJpeg(jpeg: Buffer): Buffer | undefined {
  for (let at = 2; jpeg.readUInt16BE(at) !== JPEG_SCAN; at += 2 + jpeg.readUInt16BE(at + 2)) {
    const isExif = jpeg.readUInt16BE(at) === JPEG_EXIF && jpeg.toString("latin1", at + 4, at + 8) === "Exif";
    if (isExif) return jpeg.subarray(at + 10, at + 2 + jpeg.readUInt16BE(at + 2));
  }
  return undefined;
}

export function turnUpright(stored: Pixels, orientation: number): Pixels {
  if (orientation === UPRIGHT) return stored;
  const isSideways = orientation >= 5;
  const fromRight = [2, 3, 7, 8].includes(orientation);
  const fromBottom = [3, 4, 6, 7].includes(orientation);
  const [width, height] = isSideways ? [stored.height, stored.width] : [stored.width, stored.height];
  const data = Buffer.alloc(4 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const across = isSideways ? y : x;
      const down = isSideways ? x : y;
      const column = fromRight ? stored.width - 1 - across : across;
      const row = fromBottom ? stored.height - 1 - down : down;
      data.writeUInt32LE(stored.data.readUInt32LE(4 * (row * stored.width + column)), 4 * (y * width + x));
    }
  }
  return { width, height, data };
}
