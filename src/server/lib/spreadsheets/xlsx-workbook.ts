import { posix } from "node:path";
import { mistakenFile, notASpreadsheet } from "./file-kind.ts";
import type { DateSystem } from "./serial-dates.ts";
import type { ReadPart } from "./xlsx-archive.ts";
import { type NumberFormat, numberFormat } from "./xlsx-numbers.ts";

export interface Workbook {
  /** The hidden ones last. */
  sheets: { name: string; path: string; isHidden: boolean }[];
  system: DateSystem;
  /** By the index of a cell's style. */
  formats: NumberFormat[];
  strings: string[];
  /** As this product writes it. Every spreadsheet program adds document properties when it saves. */
  isOwnExport: boolean;
}

/**
 * Collects the text runs of one string. It skips the phonetic readings (furigana) that Japanese Excel stores beside
 * them.
 */
export class RichText {
  #text = "";
  #isInText = false;
  #isInReading = false;

  open(tag: string): void {
    if (tag === "rPh") this.#isInReading = true;
    // Some programs write an inline string as a value too, before or after it.
    if (tag === "is") this.#text = "";
    this.#isInText = (tag === "v" && this.#text === "") || (tag === "t" && !this.#isInReading);
  }

  close(tag: string): void {
    if (tag === "rPh") this.#isInReading = false;
    this.#isInText = false;
  }

  add(text: string): void {
    if (this.#isInText) this.#text += text;
  }

  /** `_x000D_` is how a workbook writes what XML cannot hold. */
  take(): string {
    const text = this.#text;
    this.#text = "";
    return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}

function relationsOf(readPart: ReadPart, owner: string): { id?: string; type: string; path: string }[] {
  const { dir, base } = posix.parse(owner);
  const relations: ReturnType<typeof relationsOf> = [];
  readPart(posix.join(dir, "_rels", `${base}.rels`), {
    open(tag, { Id: id, Type = "", Target = "" }) {
      const path = posix.resolve("/", dir, Target).slice(1);
      if (tag === "Relationship") relations.push({ id, type: posix.basename(Type), path });
    },
  });
  return relations;
}

function readFormats(readPart: ReadPart, path: string): NumberFormat[] {
  const codes = new Map<string | undefined, string | undefined>();
  const formats: NumberFormat[] = [];
  let isInCellFormats = false;
  readPart(path, {
    open(tag, { numFmtId, formatCode }) {
      if (tag === "cellXfs") isInCellFormats = true;
      if (tag === "numFmt") codes.set(numFmtId, formatCode);
      if (tag === "xf" && isInCellFormats) formats.push(numberFormat(Number(numFmtId), codes.get(numFmtId)));
    },
    close(tag) {
      if (tag === "cellXfs") isInCellFormats = false;
    },
  });
  return formats;
}

function readStrings(readPart: ReadPart, path: string): string[] {
  const strings: string[] = [];
  const text = new RichText();
  readPart(path, {
    open: (tag) => text.open(tag),
    text: (piece) => text.add(piece),
    close: (tag) => (tag === "si" ? strings.push(text.take()) : text.close(tag)),
  });
  return strings;
}

export function readWorkbook(readPart: ReadPart): Workbook {
  const parts = relationsOf(readPart, "");
  const main = parts.find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  if (!main.endsWith(".xml")) throw notASpreadsheet();
  const relations = relationsOf(readPart, main);
  const sheets: Workbook["sheets"] = [];
  let system: DateSystem = 1900;
  readPart(main, {
    open(tag, attributes) {
      if (tag === "workbookPr" && /^(1|true)$/.test(attributes.date1904 ?? "")) system = 1904;
      if (tag !== "sheet") return;
      const { name = "", state = "visible" } = attributes;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const path = relations.find((each) => each.id === id && each.type === "worksheet")?.path;
      if (path) sheets.push({ name, path, isHidden: state !== "visible" });
    },
  });
  if (sheets.length === 0) {
    const isDocument = parts.length > 0 || readPart("META-INF/manifest.xml", {});
    throw isDocument ? notASpreadsheet() : mistakenFile("archive-file");
  }
  const pathOf = (type: string): string => relations.find((each) => each.type === type)?.path ?? `xl/${type}.xml`;
  return {
    sheets: sheets.sort((a, b) => Number(a.isHidden) - Number(b.isHidden)),
    system,
    isOwnExport: parts.length === 1,
    formats: readFormats(readPart, pathOf("styles")),
    strings: readStrings(readPart, pathOf("sharedStrings")),
  };
}
