import { buffer } from "node:stream/consumers";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Block, BlockKind } from "../../../model/document-layout.ts";
import type { Language } from "../../../model/language.ts";
import type { Logo } from "../logo.ts";
import { loadFonts } from "./font.ts";

type Pdf = PDFKit.PDFDocument;

// In points, on A4.
const MARGIN = 56;
const WIDTH = 595.28 - 2 * MARGIN;
const LABEL_WIDTH = 116;
const AMOUNT_WIDTH = 150;
const KEPT_TOGETHER = 160;
const PADDING = { x: 8, y: 5 };
const BODY_SIZE = 9.5;
const COLOURS = { text: "#1d2027", dimmed: "#5b616d", accent: "#274184", line: "#d5d9e0", tint: "#f3f5f9" };

/** A long run of characters with no certain place to break a line. pdfkit's time grows with the square of a word's length. */
const ENDLESS_WORD = /(?:(?![\p{L}\p{N}] [\p{L}\p{N}]|[ぁ-ヶ一-鿿][一-鿿]).){200}/gu;

function breakable({ kind, text, value }: Block): Block {
  return { kind, text: text.replace(ENDLESS_WORD, "$&\n"), value: value?.replace(ENDLESS_WORD, "$&\n") };
}

function pen(pdf: Pdf, font: "regular" | "bold" = "regular", size = BODY_SIZE, colour = COLOURS.text): Pdf {
  return pdf.font(font).fontSize(size).fillColor(colour);
}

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

function paragraph(pdf: Pdf, text: string, align: "left" | "right" = "left"): void {
  if (text.trim() === "") pdf.y += BODY_SIZE;
  else pdf.text(text, MARGIN, pdf.y, { width: WIDTH, align, lineGap: 2 });
}

function columns(pdf: Pdf, { kind, text, value = "" }: Block, before?: Block): void {
  const split = kind === "row" ? LABEL_WIDTH : WIDTH - AMOUNT_WIDTH;
  const left = { width: split - 2 * PADDING.x };
  const right = { width: WIDTH - split - 2 * PADDING.x, align: kind === "row" ? "left" : "right" } as const;
  pen(pdf, kind === "total" ? "bold" : "regular", kind === "total" ? 12 : BODY_SIZE);
  const height = Math.max(pdf.heightOfString(text || " ", left), pdf.heightOfString(value, right)) + 2 * PADDING.y;
  makeRoom(pdf, Math.min(height, KEPT_TOGETHER));
  const { y: top, page } = pdf;
  const shown = Math.min(height, page.maxY() - top);
  if (kind !== "charge") pdf.rect(MARGIN, top, kind === "row" ? split : WIDTH, shown).fill(COLOURS.tint);
  if (before?.kind !== "heading") line(pdf);
  pdf.fillColor(kind === "row" ? COLOURS.dimmed : COLOURS.text).text(text, MARGIN + PADDING.x, top + PADDING.y, left);
  // A tall column runs on over the next pages.
  const valueTop = pdf.page === page ? top + PADDING.y : pdf.y;
  pdf.fillColor(COLOURS.text).text(value, MARGIN + split + PADDING.x, valueTop, right);
  pdf.y = pdf.page === page ? top + shown : pdf.y + PADDING.y;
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

const DRAW: Record<Exclude<BlockKind, `logo${string}`>, (pdf: Pdf, block: Block, before?: Block) => void> = {
  text(pdf, { text }, before) {
    if (before?.kind === "heading") pdf.y += PADDING.y;
    paragraph(pen(pdf), text);
  },
  right: (pdf, { text }) => paragraph(pen(pdf, "regular", 9, COLOURS.dimmed), text, "right"),
  title(pdf, { text }) {
    makeRoom(pdf, 80);
    paragraph(pen(pdf, "bold", 20, COLOURS.accent), text);
    pdf.y += 2;
    line(pdf, COLOURS.accent, 1.5);
    pdf.y += 6;
  },
  heading(pdf, { text }) {
    pdf.y += 16;
    makeRoom(pdf, 60);
    paragraph(pen(pdf, "bold", 11, COLOURS.accent), text);
    line(pdf, COLOURS.accent, 0.75);
    pdf.y += 1;
  },
  rule(pdf) {
    pdf.y += 8;
    makeRoom(pdf, 40);
    line(pdf);
    pdf.y += 8;
  },
  row: columns,
  charge: columns,
  total: columns,
};

function numberPages(pdf: Pdf): void {
  const { count } = pdf.bufferedPageRange();
  for (let index = 0; count > 1 && index < count; index++) {
    pdf.switchToPage(index);
    const { height, margins } = pdf.page;
    // Text below the margin would start another page.
    margins.bottom = 0;
    pen(pdf, "regular", 8, COLOURS.dimmed).text(`${index + 1} / ${count}`, MARGIN, height - 40, {
      width: WIDTH,
      align: "center",
    });
  }
}

interface Details {
  title: string;
  author: string;
  language: Language;
  logo?: Logo;
}

/** Only the glyphs in use are embedded. */
export async function drawPdf(blocks: Block[], { title, author, language, logo }: Details): Promise<Buffer> {
  const [{ default: Document }, { regular, bold }] = await Promise.all([import("pdfkit"), loadFonts()]);
  const info = { Title: title, Author: author, Creator: "Sekisho" };
  const pdf = new Document({ size: "A4", margin: MARGIN, bufferPages: true, lang: language, info });
  pdf.registerFont("regular", regular).registerFont("bold", bold);
  for (const [index, block] of blocks.entries()) {
    if (block.kind === "logo" || block.kind === "logo-right") picture(pdf, block, logo);
    else DRAW[block.kind](pdf, breakable(block), blocks[index - 1]);
    // Other people's requests get their turn during a long document.
    await nextTurn();
  }
  numberPages(pdf);
  pdf.end();
  return buffer(pdf);
}
