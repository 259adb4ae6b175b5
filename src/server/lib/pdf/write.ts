import { buffer } from "node:stream/consumers";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Block, BlockKind } from "../../../model/document-layout.ts";
import type { Language } from "../../../model/language.ts";
import type { Logo } from "../pictures/logo.ts";
import { loadFonts } from "./font.ts";
import { drawLine, type Line, lineHeight, type Sheet, type TextStyle, wrap } from "./text.ts";

type Pdf = PDFKit.PDFDocument;

// In points, on A4.
const MARGIN = 56;
const WIDTH = 595.28 - 2 * MARGIN;
const LABEL_WIDTH = 116;
const AMOUNT_WIDTH = 150;
const KEPT_TOGETHER = 160;
const PADDING = { x: 8, y: 5 };
const COLOURS = { text: "#1d2027", dimmed: "#5b616d", accent: "#274184", line: "#d5d9e0", tint: "#f3f5f9" };
const BODY: TextStyle = { weight: "regular", size: 9.5, width: WIDTH, colour: COLOURS.text };

function line(pdf: Pdf, colour = COLOURS.line, thickness = 0.5): void {
  pdf
    .moveTo(MARGIN, pdf.y)
    .lineTo(MARGIN + WIDTH, pdf.y)
    .lineWidth(thickness)
    .stroke(colour);
}

/** Turns the page unless this much is left of it. */
function makeRoom(pdf: Pdf, height: number): void {
  if (pdf.y + height > pdf.page.maxY() && pdf.y > MARGIN) pdf.addPage();
}

function paragraph(sheet: Sheet, text: string, look: Partial<TextStyle> = {}): void {
  const { pdf } = sheet;
  const style = { ...BODY, lineGap: 2, ...look };
  if (text.trim() === "") {
    pdf.y += BODY.size;
    return;
  }
  for (const each of wrap(sheet, text, style)) {
    makeRoom(pdf, lineHeight(style));
    drawLine(sheet, each, MARGIN, pdf.y, style);
    pdf.y += lineHeight(style);
  }
}

function columns(sheet: Sheet, { kind, text, value = "" }: Block, before?: Block): void {
  const { pdf } = sheet;
  const isRow = kind === "row";
  const split = isRow ? LABEL_WIDTH : WIDTH - AMOUNT_WIDTH;
  const base: TextStyle = kind === "total" ? { ...BODY, weight: "bold", size: 12 } : BODY;
  const left: TextStyle = { ...base, width: split - 2 * PADDING.x, colour: isRow ? COLOURS.dimmed : COLOURS.text };
  const right: TextStyle = { ...base, width: WIDTH - split - 2 * PADDING.x, align: isRow ? "left" : "right" };
  const [labels, values] = [wrap(sheet, text, left), wrap(sheet, value, right)];
  const step = lineHeight(base);
  const drawColumn = (lines: Line[], x: number, style: TextStyle): void => {
    for (const [index, each] of lines.entries())
      drawLine(sheet, each, x + PADDING.x, pdf.y + PADDING.y + index * step, style);
  };
  let remaining = Math.max(labels.length, values.length);
  makeRoom(pdf, Math.min(remaining * step + 2 * PADDING.y, KEPT_TOGETHER));
  // A tall row runs on over the next pages.
  while (remaining > 0) {
    const count = Math.min(remaining, Math.max(1, Math.floor((pdf.page.maxY() - pdf.y - 2 * PADDING.y) / step)));
    const height = count * step + 2 * PADDING.y;
    if (kind !== "charge") pdf.rect(MARGIN, pdf.y, isRow ? split : WIDTH, height).fill(COLOURS.tint);
    if (before?.kind !== "heading") line(pdf);
    drawColumn(labels.splice(0, count), MARGIN, left);
    drawColumn(values.splice(0, count), MARGIN + split, right);
    pdf.y += height;
    remaining -= count;
    if (remaining > 0) pdf.addPage();
  }
  line(pdf);
}

function picture(pdf: Pdf, { kind }: Block, logo?: Logo): void {
  if (!logo) return;
  const { content, width, height } = logo;
  makeRoom(pdf, height);
  const top = pdf.y;
  pdf.image(content, kind === "logo" ? MARGIN : MARGIN + WIDTH - width, top, { width, height });
  pdf.y = top + height + 4;
}

const DRAW: Record<Exclude<BlockKind, `logo${string}`>, (sheet: Sheet, block: Block, before?: Block) => void> = {
  text(sheet, { text }, before) {
    if (before?.kind === "heading") sheet.pdf.y += PADDING.y;
    paragraph(sheet, text);
  },
  right: (sheet, { text }) => paragraph(sheet, text, { size: 9, colour: COLOURS.dimmed, align: "right" }),
  title(sheet, { text }) {
    const { pdf } = sheet;
    makeRoom(pdf, 80);
    paragraph(sheet, text, { weight: "bold", size: 20, colour: COLOURS.accent });
    pdf.y += 2;
    line(pdf, COLOURS.accent, 1.5);
    pdf.y += 6;
  },
  heading(sheet, { text }) {
    const { pdf } = sheet;
    pdf.y += 16;
    makeRoom(pdf, 60);
    paragraph(sheet, text, { weight: "bold", size: 11, colour: COLOURS.accent });
    line(pdf, COLOURS.accent, 0.75);
    pdf.y += 1;
  },
  rule({ pdf }) {
    pdf.y += 8;
    makeRoom(pdf, 40);
    line(pdf);
    pdf.y += 8;
  },
  row: columns,
  charge: columns,
  total: columns,
};

function numberPages(sheet: Sheet): void {
  const { pdf } = sheet;
  const { count } = pdf.bufferedPageRange();
  const style: TextStyle = { ...BODY, size: 8, colour: COLOURS.dimmed, align: "center" };
  for (let index = 0; count > 1 && index < count; index++) {
    pdf.switchToPage(index);
    const [number = []] = wrap(sheet, `${index + 1} / ${count}`, style);
    drawLine(sheet, number, MARGIN, pdf.page.height - 40, style);
  }
}

interface Details {
  title: string;
  author: string;
  language: Language;
  logo?: Logo;
}

/** The blocks' text must be `printable`. Only the glyphs in use are embedded. */
export async function drawPdf(blocks: Block[], { title, author, language, logo }: Details): Promise<Buffer> {
  const [{ default: Document }, fonts] = await Promise.all([import("pdfkit"), loadFonts()]);
  const info = { Title: title, Author: author, Creator: "Sekisho" };
  const pdf = new Document({ size: "A4", margin: MARGIN, bufferPages: true, lang: language, info });
  const sheet = { pdf, fonts, language };
  for (const [index, block] of blocks.entries()) {
    if (block.kind === "logo" || block.kind === "logo-right") picture(pdf, block, logo);
    else DRAW[block.kind](sheet, block, blocks[index - 1]);
    // Other people's requests get their turn during a long document.
    await nextTurn();
  }
  numberPages(sheet);
  pdf.end();
  return buffer(pdf);
}
