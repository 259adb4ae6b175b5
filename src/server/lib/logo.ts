import type { Company } from "../core/settings.ts";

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

/** Nothing if there is none, or if it cannot be drawn: a document is worth having without it. */
export async function loadLogo({ logo }: Company): Promise<Logo | undefined> {
  if (!logo) return undefined;
  const { default: Pdf } = await import("pdfkit");
  const content = Buffer.from(logo, "base64");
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
