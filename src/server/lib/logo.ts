/** The room that a logo gets, in points. */
const BOX = { width: 150, height: 42 };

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

/** Scales a PNG or JPEG to fit. Gives nothing if it cannot be drawn, so that the document is made without it. */
export async function loadLogo(content: Buffer): Promise<Logo | undefined> {
  const { default: Pdf } = await import("pdfkit");
  try {
    const trial = new Pdf();
    const { width, height } = (trial as unknown as ImageReader).openImage(content);
    trial.image(content);
    const scale = Math.min(BOX.width / width, BOX.height / height);
    return { content, format: content[0] === 0xff ? "jpeg" : "png", width: width * scale, height: height * scale };
  } catch {
    return undefined;
  }
}
