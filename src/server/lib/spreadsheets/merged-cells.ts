import { IMPORT_LIMITS } from "../../../model/import/reading.ts";
import { type Row, tooManyCells } from "./sheet.ts";

/** A cell that is merged down a column, from one row number to another. */
export interface Merge {
  column: number;
  top: number;
  bottom: number;
}

/** A workbook stores a merged cell's value in its top row alone, though people read it as belonging to every row. */
export function fillMergedCells(rows: Row[], merges: Merge[]): void {
  if (merges.length === 0) return;
  const indexes = new Map(rows.map(({ number }, index) => [number, index]));
  let room = IMPORT_LIMITS.cells;
  for (const { column, top, bottom } of merges) {
    let index = indexes.get(top) ?? rows.length;
    const cell = rows[index]?.cells[column];
    for (let row = rows[++index]; cell && row && row.number <= bottom; row = rows[++index]) {
      room -= Math.max(1, column + 1 - row.cells.length);
      if (room < 0) throw tooManyCells();
      while (row.cells.length < column) row.cells.push("");
      row.cells[column] = cell;
      row.isMerged = true;
    }
  }
}
