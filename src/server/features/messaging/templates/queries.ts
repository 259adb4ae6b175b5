import { sql } from "kysely";
import type { Template } from "../../../../model/api/messaging/templates.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { sortedByName } from "../../../../model/folding.ts";
import { isUuid } from "../../../../model/ids.ts";
import { type Context, privateOwner } from "../../../core/context.ts";
import { notFound } from "../../../core/problem.ts";
import { holds, mayDo, requireAction } from "../../../core/requirements.ts";

/** It takes this to change what everyone is offered. */
export const SHARING = "settings.customize";

function actionOf(kind: Template["kind"]): "document" | "email" {
  return kind === "mail" ? "email" : "document";
}

/** A template is for those who can use it, and for the administrators who look after the company's. */
export function requireUse(context: Context, menu: string, kind: Template["kind"]): void {
  if (!holds(context, SHARING)) requireAction(context, menu, actionOf(kind));
}

export function storingMenu({ workspace }: Context, menu: string): string {
  const stored = findRecordMenu(workspace.catalog, menu);
  if (!stored) throw notFound("menu");
  return stored.key;
}

/** The company's and the actor's own. What someone typed for themselves stays closed to "View as". */
function offered(context: Context) {
  return context.db
    .selectFrom("templates")
    .select(["id", "version", "menu", "kind", "name", "language", "subject", "body"])
    .select(sql<boolean>`owner is null`.as("shared"))
    .where(sql<boolean>`(owner is null or owner = ${privateOwner(context)})`);
}

/** Those in the actor's language come first. */
export async function listTemplates(context: Context, menu: string): Promise<Template[]> {
  const query = offered(context).where("menu", "=", storingMenu(context, menu));
  if (!mayDo(context, menu, "email")) requireUse(context, menu, "pdf");
  const isOwnLanguage = ({ language }: Template): number => Number(language === context.actor.language);
  const templates = sortedByName(await query.orderBy("id").execute(), ({ name }) => name).sort(
    (a, b) => isOwnLanguage(b) - isOwnLanguage(a),
  );
  return templates.filter(({ kind }) => holds(context, SHARING) || mayDo(context, menu, actionOf(kind)));
}

export async function findTemplate(context: Context, id: string, { lock = false } = {}): Promise<Template> {
  const query = offered(context).where("id", "=", id);
  const template = isUuid(id) && (await (lock ? query.forUpdate() : query).executeTakeFirst());
  if (!template) throw notFound("template");
  return template;
}

export async function readTemplateFile({ db }: Context, { id }: Template): Promise<Buffer> {
  const row = await db.selectFrom("templates").select("file").where("id", "=", id).executeTakeFirst();
  if (!row?.file) throw notFound("template");
  return row.file;
}
