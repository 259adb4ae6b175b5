import { sql } from "kysely";
import type { RecordInput } from "../../../../model/api/records/records.ts";
import { activeFields, type Field, findField, findRecordMenu, type RecordMenu } from "../../../../model/catalog.ts";
import type { RowFaultCode } from "../../../../model/import/faults.ts";
import type { Context } from "../../../core/context.ts";
import { badField } from "../../../core/problem.ts";
import { mayDo, requireAction } from "../../../core/requirements.ts";
import { createRecords, type Outcome } from "../../../guard/index.ts";
import { type Row, textOf } from "../../../lib/spreadsheets/sheet.ts";
import type { LinkColumn } from "./links.ts";
import type { Job, Plan } from "./plan.ts";
import { faultsOf, rowFault } from "./row-faults.ts";
import type { Target } from "./targets.ts";
import { type RowResult, writeRows } from "./write-rows.ts";

// A parent is a record that an imported row links to, such as a Job's Client. An import can create the missing ones.

type Saved = Extract<Outcome, { id: string }>;

interface Parent {
  link: LinkColumn;
  missing: string;
  saved: Saved;
  rows: Row[];
}

function requiredLinks(menu: RecordMenu): Field[] {
  return activeFields(menu).filter(({ type, required }) => required && type === "link");
}

/** The menu of a link, if a name and the row's other links are all that a new record of it needs. */
function creatableMenu({ workspace: { catalog } }: Context, menuKey: string, link: Field): RecordMenu | undefined {
  const [own, menu] = [menuKey, link.target ?? ""].map((key) => findRecordMenu(catalog, key));
  const title = menu && findField(menu, menu.titleFields[0] ?? "");
  if (!own || !menu || own === menu || title?.type !== "text") return undefined;
  const isSupplied = (field: Field): boolean =>
    field === title || (field.type === "link" && activeFields(own).some(({ target }) => target === field.target));
  return activeFields(menu).every((field) => !field.required || isSupplied(field)) ? menu : undefined;
}

export function mayCreate(context: Context, menuKey: string, link: Field): boolean {
  const menu = creatableMenu(context, menuKey, link);
  return menu !== undefined && mayDo(context, menu.key, "import");
}

/** Refuses a request to create what cannot be made from a name, or what the actor may not import. */
export function requireCreatable(context: Context, { menu, mode, options }: Job, targets: Target[]): void {
  for (const key of options.create ?? []) {
    const link = targets.find((target) => target.key === key)?.field;
    const parent = link && mode === "import" && creatableMenu(context, menu, link);
    if (!parent) throw badField("create", "invalid", { cause: `an import cannot create ${key.slice(0, 200)}` });
    requireAction(context, parent.key, "import");
  }
}

function toInput(plan: Plan, link: LinkColumn, menu: RecordMenu, row: Row): RecordInput {
  const links = requiredLinks(menu).flatMap(({ key, target }) => {
    const column = plan.columns.find((each) => each.target.field?.target === target);
    const reading = column?.read(column.cellIn(row), row);
    return reading && "value" in reading ? [[key, reading.value]] : [];
  });
  const title = [menu.titleFields[0], textOf(link.cellIn(row))];
  return { values: { ...link.valuesIn(row), ...Object.fromEntries([...links, title]) } };
}

/** Creates the parents that the rows lack. A row whose parent is refused is added to `refused`, with the reason. */
async function createParents(
  context: Context,
  plan: Plan,
  rows: Row[],
  refused: Map<Row, RowResult>,
): Promise<Parent[]> {
  const parents: Parent[] = [];
  const links = plan.creating.flatMap((link) => {
    const menu = link.target.field && creatableMenu(context, plan.menu, link.target.field);
    return menu ? { link, menu } : [];
  });
  // A Recruiter needs its Client first.
  for (const { link, menu } of links.sort((a, b) => requiredLinks(a.menu).length - requiredLinks(b.menu).length)) {
    const wanted = new Map<string, [Row, ...Row[]]>();
    for (const row of rows) {
      if (refused.has(row) || plan.matches.has(row) || plan.layout.misshapen.has(row)) continue;
      const reading = link.read(link.cellIn(row), row);
      if (!("fault" in reading) || !reading.missing) continue;
      if (!wanted.get(reading.missing)?.push(row)) wanted.set(reading.missing, [row]);
    }
    if (wanted.size === 0) continue;
    const inputs = [...wanted.values()].map(([row]) => toInput(plan, link, menu, row));
    const outcomes = await createRecords(context, menu.key, "import", inputs);
    [...wanted].forEach(([missing, linking], index) => {
      const outcome = outcomes[index];
      if (!outcome) return;
      if ("id" in outcome) {
        link.created.set(missing, outcome.id);
        parents.push({ link, missing, saved: outcome, rows: linking });
        return;
      }
      for (const row of linking) {
        const [cause] = faultsOf(context, plan.layout, row, outcome.problem);
        const code = cause?.code === "required" ? "unknown-record" : (cause?.code as RowFaultCode);
        refused.set(row, { row, outcome, faults: [rowFault(row, link, code, cause?.params)] });
      }
    });
  }
  return parents;
}

/**
 * Writes a batch of rows and the parents that they lack. If every row of some parent is refused, the batch is rolled
 * back and written again without the refused rows, so that a skipped row leaves nothing behind.
 */
export async function writeWithParents(
  context: Context,
  plan: Plan,
  rows: Row[],
): Promise<{ results: RowResult[]; parents: { menu: string; saved: Saved[] }[] }> {
  if (plan.creating.length === 0) return { results: await writeRows(context, plan, rows), parents: [] };
  const refused = new Map<Row, RowResult>();
  await sql`savepoint parents`.execute(context.db);
  for (;;) {
    const parents = await createParents(context, plan, rows, refused);
    const left = rows.filter((row) => !refused.has(row));
    const written = await writeRows(context, plan, left);
    for (const result of written) if (result.faults.length > 0) refused.set(result.row, result);
    if (parents.every((parent) => parent.rows.some((row) => !refused.has(row)))) {
      await sql`release savepoint parents`.execute(context.db);
      const results = [...refused.values(), ...written.filter(({ row }) => !refused.has(row))];
      return {
        results: results.sort((a, b) => a.row.number - b.row.number),
        parents: [...new Set(parents.map(({ link }) => link))].map((link) => ({
          menu: link.target.field?.target ?? "",
          saved: parents.filter((parent) => parent.link === link).map(({ saved }) => saved),
        })),
      };
    }
    await sql`rollback to savepoint parents`.execute(context.db);
    for (const { link, missing } of parents) link.created.delete(missing);
  }
}
