import type { Language } from "../../../model/language.ts";
import { CLUSTER, type Font, type Fonts } from "./font.ts";
import type { Weight } from "./font-files.ts";
import { wordsOf } from "./words.ts";

/** A document with its fonts. pdfkit wraps a text in one font only, so lines are made here. */
export interface Sheet {
  pdf: PDFKit.PDFDocument;
  fonts: Fonts;
  language: Language;
}

export interface TextStyle {
  weight: Weight;
  /** In points, as is `width`. */
  size: number;
  width: number;
  colour: string;
  align?: "left" | "center" | "right";
  lineGap?: number;
}

/** A stretch of a line in one font. */
interface Run {
  font: Font;
  text: string;
}

export type Line = Run[];

// As multiples of the size. They are the Japanese font's, which is the tallest.
const ASCENT = 1.16;
const LINE_HEIGHT = 1.448;
/** No line holds as many characters, so a longer word is cut without being measured. */
const MAX_WORD_LENGTH = 300;

export function lineHeight({ size, lineGap = 0 }: TextStyle): number {
  return size * LINE_HEIGHT + lineGap;
}

/** A letter takes the first font that has it. Digits, spaces and punctuation stay in the font that comes before them. */
function runsOf({ fonts, language }: Sheet, text: string, before?: Font): Run[] {
  let current = before ?? fonts.find(({ family }) => family === (language === "ja" ? "japanese" : "latin"));
  return joinRuns(
    (text.match(CLUSTER) ?? []).flatMap((cluster) => {
      if (/\p{L}/u.test(cluster) || !current?.has(cluster)) current = fonts.find((font) => font.has(cluster));
      return current ? [{ font: current, text: cluster }] : [];
    }),
  );
}

function joinRuns(runs: Run[]): Run[] {
  const joined: Run[] = [];
  for (const run of runs) {
    const last = joined.at(-1);
    if (last?.font === run.font) last.text += run.text;
    else joined.push({ ...run });
  }
  return joined;
}

function inFont({ pdf }: Sheet, font: Font, { weight, size }: TextStyle): PDFKit.PDFDocument {
  return pdf.font(font[weight]).fontSize(size);
}

/**
 * Noto Sans would draw ị as an i and a dot. A PDF has one reading for each glyph, so every i in it would then be copied
 * and searched as ị. fontkit takes the features to turn off as an object, which pdfkit's types leave out.
 */
function shapingOf({ font, text }: Run): PDFKit.Mixins.TextOptions {
  const hasAccents = font.family === "latin" && /[\u00c0-\u052f\u1e00-\u1fff]/.test(text);
  return hasAccents ? ({ features: { ccmp: false } } as object) : {};
}

function widthOf(sheet: Sheet, runs: Run[], style: TextStyle): number {
  return runs.reduce((sum, run) => sum + inFont(sheet, run.font, style).widthOfString(run.text, shapingOf(run)), 0);
}

function trimEnd(runs: Run[]): Run[] {
  return runs.map((run, index) => (index === runs.length - 1 ? { ...run, text: run.text.trimEnd() } : run));
}

/** A word that is wider than a line is cut after its punctuation, or failing that anywhere. */
function cutToFit(sheet: Sheet, word: string, style: TextStyle): string[] {
  const fits = (text: string): boolean =>
    text.length <= MAX_WORD_LENGTH && widthOf(sheet, runsOf(sheet, text.trimEnd()), style) <= style.width;
  if (fits(word)) return [word];
  return word.split(/(?<=\p{P})(?!\p{M})/u).flatMap((part) => (fits(part) ? part : (part.match(CLUSTER) ?? [])));
}

function wrapParagraph(sheet: Sheet, paragraph: string, style: TextStyle): Line[] {
  const lines: Line[] = [];
  let line: Line = [];
  let used = 0;
  let font: Font | undefined;
  for (const word of wordsOf(paragraph).flatMap((each) => cutToFit(sheet, each, style))) {
    const runs = runsOf(sheet, word, font);
    font = runs.at(-1)?.font;
    if (line.length > 0 && used + widthOf(sheet, trimEnd(runs), style) > style.width) {
      lines.push(line);
      [line, used] = [[], 0];
    }
    line.push(...runs);
    used += widthOf(sheet, runs, style);
  }
  return [...lines, line].map((each) => trimEnd(joinRuns(each)));
}

/** Breaks printable text into lines of the style's width. */
export function wrap(sheet: Sheet, text: string, style: TextStyle): Line[] {
  return text.split("\n").flatMap((paragraph) => wrapParagraph(sheet, paragraph, style));
}

/**
 * Draws text with its spelling stated for whoever copies or searches it, since shaping splits and reorders marks.
 * Poppler places the spelling by the font and coordinates in force at its end, so the span closes before pdfkit
 * restores those.
 */
function withSpelling(pdf: PDFKit.PDFDocument, spelling: string, draw: () => void): void {
  const { addContent } = pdf;
  pdf.addContent = (content: string) => {
    if (content === "BT") pdf.markContent("Span", { actual: spelling });
    addContent.call(pdf, content);
    return content === "ET" ? pdf.endMarkedContent() : pdf;
  };
  draw();
  pdf.addContent = addContent;
}

/** Draws one line whose top is at `top`, and leaves the document's position as it was. */
export function drawLine(sheet: Sheet, line: Line, left: number, top: number, style: TextStyle): void {
  const { pdf } = sheet;
  const { y } = pdf;
  const share = { left: 0, center: 0.5, right: 1 }[style.align ?? "left"];
  let x = left + share * (style.width - widthOf(sheet, line, style));
  pdf.fillColor(style.colour);
  for (const run of line) {
    const options = { ...shapingOf(run), lineBreak: false, baseline: "alphabetic" } as const;
    const draw = (): unknown => inFont(sheet, run.font, style).text(run.text, x, top + ASCENT * style.size, options);
    if (/[\p{M}\u0e33]/u.test(run.text)) withSpelling(pdf, run.text, draw);
    else draw();
    x += widthOf(sheet, [run], style);
  }
  pdf.y = y;
}
