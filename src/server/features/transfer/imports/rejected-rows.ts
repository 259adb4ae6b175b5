import type { RowFault } from "../../../../model/api/transfer/imports.ts";
import { isUuid } from "../../../../model/ids.ts";
import { rowFaultText } from "../../../../model/import/faults.ts";
import { type Language, label } from "../../../../model/language.ts";
import type { Context } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import type { Download } from "../../../http/answers.ts";
import { textOf } from "../../../lib/spreadsheets/sheet.ts";
import { spreadsheetDownload } from "../../../lib/spreadsheets/write.ts";
import { KEPT_HOURS, readTaskFile, storeTaskFile } from "./task-files.ts";
import type { RowResult } from "./write-rows.ts";

const ROWS_PER_PART = 1000;
const ADDED_COLUMNS = [label("Row in the file", "元の行番号"), label("Why it was refused", "エラーの理由")];
const NAME = label("rejected-rows", "エラー行");

function reason(fault: RowFault, language: Language): string {
  const text = rowFaultText(fault, language) ?? fault.message;
  return fault.column ? `${fault.column}: ${text}` : text;
}

/** Keeps the bad rows as they came, each with its reasons, so that they can be mended and sent again. */
export function storeRejectedRows(
  context: Context,
  taskId: string,
  header: string[],
  rejected: RowResult[],
): Promise<void> {
  const { language } = context.actor;
  const toLine = ({ row, faults }: RowResult): (string | number)[] => [
    ...header.map((_, index) => textOf(row.cells[index])),
    row.number,
    faults.map((fault) => reason(fault, language)).join("\n"),
  ];
  function* parts(): Generator<Buffer> {
    yield Buffer.from(JSON.stringify([...header, ...ADDED_COLUMNS.map((added) => added[language])]));
    for (let at = 0; at < rejected.length; at += ROWS_PER_PART) {
      yield Buffer.from(JSON.stringify(rejected.slice(at, at + ROWS_PER_PART).map(toLine)));
    }
  }
  return storeTaskFile(context, taskId, "rejected-rows", parts());
}

export async function downloadRejectedRows(
  context: Context,
  taskId: string,
  format: "csv" | "xlsx",
): Promise<Download> {
  const parts = readTaskFile(context, taskId, "rejected-rows");
  const first = isUuid(taskId) ? await parts.next() : undefined;
  if (!first || first.done) {
    const detail = `You have no such task with rejected rows. They are kept for ${KEPT_HOURS} hours.`;
    throw new Problem(404, "no-rejected-rows", detail, { hours: KEPT_HOURS });
  }
  async function* rows(): AsyncGenerator<(string | number)[]> {
    for await (const part of parts) yield* JSON.parse(part.toString());
  }
  const header: string[] = JSON.parse(first.value.toString());
  return spreadsheetDownload({ name: NAME[context.actor.language], format, header, rows: rows() });
}
