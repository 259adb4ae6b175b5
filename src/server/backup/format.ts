import { z } from "zod";

// A backup file is a first line, each table's rows as gzipped COPY text, a manifest in JSON, and a last line.

export const FORMAT_VERSION = 1;
export const FIRST_LINE = `Sekisho backup ${FORMAT_VERSION}\n`;
export const ANY_FIRST_LINE = /^Sekisho backup (\d{1,4})\n/;

/** The last line says where the manifest starts, and then gives the SHA-256 of every byte before the checksum. */
const OFFSET_DIGITS = 16;
export const CHECKSUM_LENGTH = 65;
export const LAST_LINE_LENGTH = OFFSET_DIGITS + 1 + CHECKSUM_LENGTH;

export function offsetText(offset: number): string {
  return `${String(offset).padStart(OFFSET_DIGITS, "0")} `;
}

const Count = z.int().min(0);

const SavedTable = z.object({
  name: z.string(),
  columns: z.array(z.string()),
  rows: Count,
  start: Count,
  bytes: Count,
});
export type SavedTable = z.infer<typeof SavedTable>;

export const Manifest = z.object({
  createdAt: z.string(),
  migrations: z.array(z.string()).min(1),
  tables: z.array(SavedTable),
  /** The last value that each sequence gave out. */
  sequences: z.record(z.string(), z.string().regex(/^-?\d+$/)),
});
export type Manifest = z.infer<typeof Manifest>;
