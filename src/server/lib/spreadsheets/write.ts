import { Readable } from "node:stream";
import type { Download } from "../files.ts";
import type { Rows } from "./cells.ts";
import { type CsvEncoding, writeCsv } from "./write-csv.ts";
import { writeXlsx } from "./write-xlsx.ts";
import { XLSX_TYPE } from "./xlsx-parts.ts";

export type { Cell } from "./cells.ts";

export interface Spreadsheet {
  /** The file's name, without its extension. */
  name: string;
  format: "csv" | "xlsx";
  /** For CSV. By default, UTF-8 with a byte-order mark. */
  encoding?: CsvEncoding;
  header: string[];
  rows: Rows;
}

/**
 * Rows are asked for only as fast as the file is taken. If they fail before the first bytes have left,
 * the answer is their problem; later, the connection is cut, so that half a file never passes for a whole one.
 * Text stays text: XLSX says so of each cell, and for CSV see `csv-escape.ts`.
 */
export function spreadsheetDownload({ name, format, encoding = "utf-8", header, rows }: Spreadsheet): Download {
  const bytes = format === "xlsx" ? writeXlsx(header, rows) : writeCsv(header, rows, encoding);
  return {
    filename: `${name}.${format}`,
    type: format === "xlsx" ? XLSX_TYPE : `text/csv; charset=${encoding === "cp932" ? "Shift_JIS" : encoding}`,
    body: Readable.from(bytes, { objectMode: false }),
  };
}
