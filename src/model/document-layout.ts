import { plainTags, tagNames } from "./tags.ts";

export const LOGO_TAG = "company.logo";

export const BLOCK_KINDS = [
  "text",
  "right",
  "title",
  "heading",
  "row",
  "charge",
  "total",
  "rule",
  "logo",
  "logo-right",
] as const;
export type BlockKind = (typeof BLOCK_KINDS)[number];

/** One line of a template. A row, a charge and a total have a second column, `value`. */
export interface Block {
  kind: BlockKind;
  text: string;
  value?: string;
}

const MARKS = new Map<string, BlockKind>([
  ["#", "title"],
  ["##", "heading"],
  [">", "right"],
  ["|", "row"],
  ["=", "charge"],
  ["==", "total"],
]);
const TWO_COLUMNS: readonly BlockKind[] = ["row", "charge", "total"];

function columnsOf(text: string): Pick<Block, "text" | "value"> {
  const bar = text.replace(/\{\{[^{}]*\}\}/g, (tag) => "_".repeat(tag.length)).indexOf("|");
  return bar < 0 ? { text, value: "" } : { text: text.slice(0, bar).trim(), value: text.slice(bar + 1).trim() };
}

function blocksOf(line: string): Block[] {
  if (/^-{3,}$/.test(line.trim())) return [{ kind: "rule", text: "" }];
  const [mark = ""] = line.split(" ", 1);
  const kind = MARKS.get(mark) ?? "text";
  const text = kind === "text" ? line : line.slice(mark.length).trim();
  const block = TWO_COLUMNS.includes(kind) ? { kind, ...columnsOf(text) } : { kind, text };
  if (!tagNames(line).includes(LOGO_TAG)) return [block];
  const logo: Block = { kind: kind === "right" ? "logo-right" : "logo", text: "" };
  return /^\{\{[^{}]*\}\}$/.test(text.trim()) ? [logo] : [logo, block];
}

/**
 * Parses a template into blocks. Layout marks are read before `write` fills in the tags, so that a record's value
 * cannot change the layout.
 */
export function layOut(template: string, write: (text: string) => string): Block[] {
  return plainTags(template)
    .trimEnd()
    .split(/\r\n?|\n/)
    .flatMap(blocksOf)
    .map(({ kind, text, value }) => ({ kind, text: write(text), value: value && write(value) }));
}
