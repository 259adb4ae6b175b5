import { sql } from "kysely";
import type { NewTemplate, Template, TemplateChange } from "../../../../model/api/messaging/templates.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { badField, checkVersion, notFound, Problem } from "../../../core/problem.ts";
import { requirePermission } from "../../../core/requirements.ts";
import { lockByName } from "../../../db/locks.ts";
import { checkDocx } from "../../../lib/docx/fill.ts";
import { checkTags } from "../../../lib/tags.ts";
import { findTemplate, requireUse, SHARING, storingMenu } from "./queries.ts";

const MAX_OWN = 100;

type Content = Pick<TemplateChange, "subject" | "body"> & { file?: Buffer };

/** The content as it is stored. */
async function checked({ workspace }: Context, menu: string, { subject, body, file }: Content): Promise<Content> {
  checkTags(workspace.catalog, menu, subject ?? "", "subject");
  checkTags(workspace.catalog, menu, body ?? "", "body");
  return { subject, body, file: file && (await checkDocx(workspace.catalog, menu, file)) };
}

async function ownerFor(context: Context, shared: boolean): Promise<string | null> {
  if (shared) {
    requirePermission(context, SHARING);
    return null;
  }
  await lockByName(context.db, `templates of ${context.actor.id}`);
  const own = await context.db.selectFrom("templates").select("id").where("owner", "=", context.actor.id).execute();
  if (own.length < MAX_OWN) return context.actor.id;
  throw new Problem(409, "too-many-templates", `A user may keep ${MAX_OWN} templates.`, { limit: MAX_OWN });
}

async function lockForChange(context: Context, id: string): Promise<Template> {
  const template = await findTemplate(context, id, { lock: true });
  if (template.shared) requirePermission(context, SHARING);
  return template;
}

function note(context: Context, verb: string, { id, menu, kind, shared }: Template, fields?: string[]): Promise<void> {
  return audit(context, { action: `template.${verb}`, subject: id, fields, detail: { menu, kind, shared } });
}

export function addTemplate(
  context: Context,
  input: Omit<NewTemplate, "kind" | "body"> & Pick<Template, "kind"> & Content,
): Promise<Template> {
  const { kind, name, language = context.actor.language, shared = false } = input;
  const menu = storingMenu(context, input.menu);
  requireUse(context, input.menu, kind);
  return inTransaction(context, async (open) => {
    const owner = await ownerFor(open, shared);
    const { id } = await open.db
      .insertInto("templates")
      .values({ menu, kind, name, language, owner, ...(await checked(open, menu, input)) })
      .returning("id")
      .executeTakeFirstOrThrow();
    const template = await findTemplate(open, id);
    await note(open, "add", template);
    return template;
  });
}

export function changeTemplate(context: Context, id: string, change: TemplateChange & Content): Promise<Template> {
  const { version, ...given } = change;
  return inTransaction(context, async (open) => {
    const before = await lockForChange(open, id);
    checkVersion(version, before.version);
    if (given.file && before.kind !== "docx") throw notFound("DOCX template");
    if (given.body !== undefined && before.kind === "docx") throw badField("body", "unknown-key");
    const { name, language, shared = before.shared } = given;
    const owner = shared === before.shared ? undefined : await ownerFor(open, shared);
    await open.db
      .updateTable("templates")
      .set({ name, language, owner, ...(await checked(open, before.menu, given)), version: sql`version + 1` })
      .where("id", "=", id)
      .execute();
    const template = await findTemplate(open, id);
    await note(open, "edit", template, Object.keys(given));
    return template;
  });
}

export function deleteTemplate(context: Context, id: string): Promise<void> {
  return inTransaction(context, async (open) => {
    const template = await lockForChange(open, id);
    await open.db.deleteFrom("templates").where("id", "=", id).execute();
    await note(open, "delete", template);
  });
}
