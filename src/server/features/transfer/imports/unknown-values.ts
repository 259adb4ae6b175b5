import type { UnknownValue } from "../../../../model/api/transfer/imports.ts";
import { MAX_UNKNOWN_VALUES } from "../../../../model/import/reading.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { textOf } from "../../../lib/spreadsheets/sheet.ts";
import { slices } from "../../../queue/slices.ts";
import { finderOf, isSettled, MAX_VALUE_LENGTH, valueId } from "./answers.ts";
import { isPlaceholder } from "./cell-values.ts";
import type { Layout } from "./layout.ts";
import { splitList } from "./names.ts";

const ANSWERED_TYPES = ["choice", "multi-choice", "user", "department"];
/** A column with more different texts than this is not one of options, and is not read to its end. */
const MAX_TEXTS = 5000;

/** The values that the user has to explain before the file can go in, column by column and the most frequent first. */
export async function findUnknownValues(workspace: Workspace, { table, columns }: Layout): Promise<UnknownValue[]> {
  const unknown = new Map<string, UnknownValue>();
  for (const { target, cellIn, answers } of columns.filter(({ target }) => ANSWERED_TYPES.includes(target.type))) {
    const counts = new Map<string, number>();
    for await (const slice of slices(table.rows)) {
      for (const text of slice.map((row) => textOf(cellIn(row)))) counts.set(text, (counts.get(text) ?? 0) + 1);
      if (counts.size > MAX_TEXTS) break;
    }
    const find = finderOf(workspace, target);
    for await (const slice of slices([...counts].filter(([cell]) => cell !== "" && !isPlaceholder(cell)))) {
      for (const [cell, rows] of slice) {
        const items = target.type === "multi-choice" ? splitList(cell, find) : [cell];
        for (const item of items.filter((each) => !isSettled(target, find(each)))) {
          const id = valueId(target.key, item);
          const saved = answers?.get(id);
          const answer = saved === "" || (saved && isSettled(target, find(saved))) ? saved : undefined;
          const text = item.slice(0, MAX_VALUE_LENGTH).replaceAll("\0", "").toWellFormed();
          const value = unknown.get(id) ?? { id, field: target.key, text, rows: 0, answer };
          unknown.set(id, { ...value, rows: value.rows + rows });
        }
      }
    }
  }
  const place = ({ field }: UnknownValue): number => columns.findIndex(({ target }) => target.key === field);
  const frequent = [...unknown.values()].sort((a, b) => b.rows - a.rows).slice(0, MAX_UNKNOWN_VALUES);
  return frequent.sort((a, b) => place(a) - place(b));
}
