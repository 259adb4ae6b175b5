import { crc32, deflateSync } from "node:zlib";
import jpeg from "jpeg-js";
import { PNG } from "pngjs";
import { expect, test } from "vitest";
import { loadLogo } from "./logo.ts";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const exif = (orientation) => hex(`4d4d002a 00000008 0001 0112 0003 00000001 000${orientation}0000 00000000`);

function chunk([type, data]) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** Two pixels side by side. `kind` is the header's depth, colour type, compression, filter and interlacing. */
function png(kind, rows, more) {
  const chunks = { IHDR: hex(`00000002 00000001 ${kind}`), ...more, IDAT: deflateSync(hex(rows)), IEND: hex("") };
  return Buffer.concat([hex("89504e470d0a1a0a"), ...Object.entries(chunks).map(chunk)]);
}

const palette = { PLTE: hex("000000 ff0000"), tRNS: hex("00") };

test.each([
  ["16 colours with transparency", png("04 03 000000", "00 10", palette)],
  ["interlaced", png("04 03 000001", "00 10 00 00", palette)],
  ["16 bits with a transparent colour", png("10 02 000000", "00 ffff00000000 000000000000", { tRNS: Buffer.alloc(6) })],
  ["mirrored by EXIF", png("01 03 000000", "00 40", { ...palette, eXIf: exif(2) })],
  ["followed by other bytes", Buffer.concat([png("04 03 000000", "00 10", palette), hex("0000")])],
])("a PNG that is %s becomes a plain one with the same pixels", async (_, stored) => {
  const { depth, colorType, interlace, data } = PNG.sync.read((await loadLogo(stored)).content);
  expect([depth, colorType, interlace, data]).toEqual([8, 6, false, hex("ff0000ff 00000000")]);
});

test.each([
  [1, "wide", "top left"],
  [2, "wide", "top right"],
  [3, "wide", "bottom right"],
  [4, "wide", "bottom left"],
  [5, "tall", "top left"],
  [6, "tall", "top right"],
  [7, "tall", "bottom right"],
  [8, "tall", "bottom left"],
])("a wide JPEG with orientation %i is %s, with its first pixel at the %s", async (orientation, shape, corner) => {
  const { data: plain } = jpeg.encode({ width: 32, height: 8, data: Buffer.alloc(1024).fill(255, 0, 4) }, 100);
  const logo = await loadLogo(
    Buffer.concat([hex("ffd8 ffe1 0022 457869660000"), exif(orientation), plain.subarray(2)]),
  );
  const { width, height, data } = jpeg.decode(logo.content);
  const [x, y] = [corner.endsWith("left") ? 0 : width - 1, corner.startsWith("top") ? 0 : height - 1];
  expect(data[4 * (y * width + x)]).toBeGreaterThan(200);
  expect([logo.width / logo.height, width / height]).toEqual(Array(2).fill(shape === "wide" ? 4 : 0.25));
});
