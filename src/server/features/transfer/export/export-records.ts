import type { ExportRequest } from "../../../../model/api/transfer/export.ts";
import { findMenu, findRecordMenu } from "../../../../model/catalog.ts";
import { isUuid } from "../../../../model/ids.ts";
import { today } from "../../../../model/time.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { queryRecords } from "../../../guard/index.ts";
import type { Download } from "../../../http/answers.ts";
import { type Cell, spreadsheetDownload } from "../../../lib/spreadsheets/write.ts";
import { MAX_XLSX_ROWS, tooLargeForXlsx } from "../../../lib/spreadsheets/write-xlsx.ts";
import { checkCp932 } from "./cp932.ts";
import { readForExport } from "./read.ts";
import { logSearch } from "./search-log.ts";
import { type SheetColumn, sheetColumns } from "./sheet.ts";

interface Export {
  context: Context;
  /** The caller's rights as they are by now. */
  current(): Promise<Context>;
  menu: string;
  request: ExportRequest;
  columns: SheetColumn[];
}

function isStrict({ format, encoding, unencodable }: ExportRequest): boolean {
  return format === "csv" && encoding === "cp932" && unencodable === "refuse";
}

function auditExport({ context, menu, request, columns }: Export, detail: Record<string, unknown>): Promise<void> {
  return inTransaction(context, async (open) =>
    audit(open, {
      action: `${menu}.export`,
      records: request.ids?.filter(isUuid),
      fields: columns.map(({ key }) => key),
      detail: { search: await logSearch(open, menu, request), format: request.format, ...detail },
    }),
  );
}

/** Reads everything once beforehand, since a file that has begun can no longer give way to a report. */
async function refuseUnencodable(job: Export): Promise<void> {
  const { current, menu, request, columns } = job;
  const check = await checkCp932(columns.map(({ header }) => header));
  for await (const page of readForExport(current, menu, request)) {
    for (const record of page) {
      check.look(
        columns.map(({ cellOf }) => cellOf(record)),
        record,
      );
    }
  }
  const problem = check.problem();
  if (!problem) return;
  await auditExport(job, { rows: 0, refused: problem.code });
  throw problem;
}

/** A second entry puts the audit log right if the file turns out other than its first entry said. */
async function* writeRows({ context, current, menu, request, columns }: Export, announced: number) {
  const check = isStrict(request) ? await checkCp932(columns.map(({ header }) => header)) : undefined;
  let rows = 0;
  let complete = false;
  try {
    for await (const page of readForExport(current, menu, request)) {
      for (const record of page) {
        const cells: Cell[] = columns.map(({ cellOf }) => cellOf(record));
        check?.look(cells, record);
        const problem = check?.problem();
        if (problem) throw problem;
        rows++;
        yield cells;
      }
    }
    complete = true;
  } finally {
    if (!complete || rows !== announced) {
      await audit(context, { action: "export.end", detail: { menu, written: rows, complete } });
    }
  }
}

/** The audit entry is written before the first byte, so that no lost connection or killed server can leave it out. */
export async function exportRecords(
  context: Context,
  current: Export["current"],
  menu: string,
  request: ExportRequest,
): Promise<Download> {
  const { catalog, company } = context.workspace;
  const stored = findRecordMenu(catalog, menu);
  if (!stored) throw notFound("menu");
  const job = { context, current, menu, request, columns: sheetColumns(context, menu, stored, request.columns) };
  const rows = await queryRecords(context, menu, request, "export").count();
  if (request.format === "xlsx" && rows > MAX_XLSX_ROWS) throw tooLargeForXlsx();
  if (isStrict(request)) await refuseUnencodable(job);
  await auditExport(job, { rows });
  return spreadsheetDownload({
    name: `${(findMenu(catalog, menu) ?? stored).label[context.actor.language]} ${today(company.timeZone)}`,
    format: request.format,
    encoding: request.encoding,
    header: job.columns.map(({ header }) => header),
    rows: writeRows(job, rows),
  });
}
