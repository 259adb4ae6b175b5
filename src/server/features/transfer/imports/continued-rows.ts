import { MAX_LONG_TEXT_LENGTH } from "../../../../model/field-types/text.ts";
import type { RowFaultCode } from "../../../../model/import/faults.ts";
import type { Table } from "../../../lib/spreadsheets/read.ts";
import { type Row, textOf } from "../../../lib/spreadsheets/sheet.ts";
import type { Column } from "./columns.ts";

/** kintone writes a record with a table as several rows, and puts a * in this column of the first. */
const START_OF_RECORD = /^(レコードの開始行|New record flag|Start of (a )?record)$/i;

/**
 * Gives one row for each record. A row that continues the one above is dropped if it brings nothing new, and adds its
 * line to a long text. Any other difference is noted in `faults`, or under a merged cell makes it a record of its own.
 */
export function joinContinuedRows({ header, rows }: Table, columns: Column[], faults: Map<Row, RowFaultCode>): Row[] {
  const marker = header.findIndex((text) => START_OF_RECORD.test(text));
  if (marker < 0 && !rows.some(({ isMerged }) => isMerged)) return rows;
  let start: Row | undefined;
  return rows.filter((row) => {
    const record = start;
    const isMarked = marker >= 0 && !row.cells[marker];
    if (record && (isMarked || row.isMerged) && !faults.has(row)) {
      const differs = ({ cellIn }: Column): boolean => ![textOf(cellIn(record)), ""].includes(textOf(cellIn(row)));
      const different = columns.filter(differs);
      if (different.length === 0) return false;
      if (isMarked && different.every(({ target }) => target.type === "long-text")) {
        for (const index of different.flatMap(({ indexes }) => indexes)) {
          // Past this length the field refuses the text anyway.
          if (textOf(record.cells[index]).length > MAX_LONG_TEXT_LENGTH) continue;
          while (record.cells.length < index) record.cells.push("");
          record.cells[index] = [record.cells[index], row.cells[index]].map(textOf).filter(Boolean).join("\n");
        }
        return false;
      }
      if (isMarked) faults.set(row, "continued-row");
    }
    if (!faults.has(row)) start = row;
    return true;
  });
}
