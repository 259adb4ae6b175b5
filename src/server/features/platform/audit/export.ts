import type { AuditEntryView, AuditFilter } from "../../../../model/api/platform/audit.ts";
import { actionLabel } from "../../../../model/audit-actions.ts";
import { YES } from "../../../../model/field-types/choices.ts";
import { label } from "../../../../model/language.ts";
import { today, wallClock } from "../../../../model/time.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { Problem } from "../../../core/problem.ts";
import type { Download } from "../../../http/answers.ts";
import { type Cell, spreadsheetDownload } from "../../../lib/spreadsheets/write.ts";
import { countEntries, readEntries } from "./entries.ts";

const BATCH = 500;
/** A little under the number of rows that an Excel sheet holds. */
const MAX_ROWS = 1_000_000;
/** As many ids as fit in one cell. An entry with more goes on over further rows. */
const IDS_IN_A_CELL = 800;
const EVERY_RECORD = 2 ** 30;

const COLUMNS = [
  label("Entry", "番号"),
  label("Time", "日時"),
  label("Time (UTC)", "日時（UTC）"),
  label("Person", "操作者"),
  label("Person ID", "操作者ID"),
  label("Viewing as", "表示対象ユーザー"),
  label("IP address", "IPアドレス"),
  label("Action", "操作"),
  label("Action key", "操作キー"),
  label("Outcome", "結果"),
  label("Subject", "対象"),
  label("Records", "レコード"),
  label("Record IDs", "レコードID"),
  label("Fields", "項目"),
  label("Details", "詳細"),
  label("Unusually large", "大量エクスポート"),
];
const OUTCOMES = { allowed: label("Allowed", "許可"), denied: label("Denied", "拒否") };

function* rowsOf({ workspace, actor: { language } }: Context, entry: AuditEntryView): Generator<Cell[]> {
  const nameOf = (id: string | null): string | null => workspace.users.get(id ?? "")?.name ?? id;
  for (let first = 0; first === 0 || first < entry.records.length; first += IDS_IN_A_CELL) {
    yield [
      Number(entry.id),
      wallClock(entry.at, workspace.company.timeZone).replace("T", " "),
      entry.at,
      nameOf(entry.actor),
      entry.actor,
      nameOf(entry.viewingAs),
      entry.address,
      actionLabel(workspace.catalog, entry.action)[language],
      entry.action,
      OUTCOMES[entry.outcome][language],
      entry.subjectName ?? entry.subject,
      entry.names.flatMap(({ title }) => title ?? []).join(", "),
      entry.records.slice(first, first + IDS_IN_A_CELL).join(" "),
      entry.fields.join(", "),
      JSON.stringify(entry.detail),
      entry.flagged ? YES[language] : null,
    ];
  }
}

export async function exportEntries(
  context: Context,
  current: () => Promise<Context>,
  filter: AuditFilter,
  format: "csv" | "xlsx",
): Promise<Download> {
  const entries = await countEntries(context, filter, MAX_ROWS + 1);
  if (entries > MAX_ROWS) {
    throw new Problem(413, "too-many-entries", `One file holds ${MAX_ROWS} entries. Choose a shorter period.`, {
      limit: MAX_ROWS,
    });
  }
  await audit(context, { action: "audit-log.download", detail: { entries, format, filter } });

  async function* rows(): AsyncGenerator<Cell[]> {
    let cursor: string | undefined;
    do {
      const now = await current();
      const batch = await readEntries(now, filter, { limit: BATCH, cursor, maxRecords: EVERY_RECORD });
      for (const entry of batch) yield* rowsOf(now, entry);
      cursor = batch.at(BATCH - 1)?.id;
    } while (cursor);
  }
  return spreadsheetDownload({
    name: `audit-log-${today(context.workspace.company.timeZone)}`,
    format,
    header: COLUMNS.map((column) => column[context.actor.language]),
    rows: rows(),
  });
}
