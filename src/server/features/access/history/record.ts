import { sql } from "kysely";
import type { PartKind } from "../../../../model/api/access/history.ts";
import type { Context, PublicContext } from "../../../core/context.ts";
import type { Workspace } from "../../../core/workspace.ts";
import { json } from "../../../db/database.ts";
import { noParts, type Parts, partsOf } from "./parts.ts";
import "./tables.ts";

type Author = PublicContext & Partial<Context>;

interface NewVersion {
  kind: PartKind;
  id: string;
  value: unknown;
}

/** Both sides come from jsonb, which writes keys in a fixed order. */
function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function differences(old: Parts, next: Parts): NewVersion[] {
  return (Object.keys(next) as PartKind[]).flatMap((kind) => [
    ...[...next[kind]]
      .filter(([id, value]) => !isSame(old[kind].get(id), value))
      .map(([id, value]) => ({ kind, id, value })),
    ...[...old[kind].keys()].filter((id) => !next[kind].has(id)).map((id) => ({ kind, id, value: null })),
  ]);
}

function changedParts(before: Workspace, after: Workspace): NewVersion[] {
  const old = new Map(before.groups.map(({ id, members }) => [id, members]));
  const unchanged = new Set(after.groups.filter(({ id, members }) => isSame(old.get(id), members)).map(({ id }) => id));
  const withMembers = (group: string): boolean => !unchanged.has(group);
  return differences(partsOf(before, withMembers), partsOf(after, withMembers));
}

/**
 * The rows that an upgrade has added. No change of the settings brought them, so they join the first revision after it,
 * before any group can have their boxes ticked.
 */
async function addedByUpgrade({ db, workspace }: Author, versions: NewVersion[]): Promise<NewVersion[]> {
  const stored = await db.selectFrom("policyParts").select("id").distinct().where("kind", "=", "permission").execute();
  const known = new Set([...stored, ...versions].map(({ id }) => id));
  const added = workspace.policy.permissions.filter((id) => !known.has(id));
  return added.map((id) => ({ kind: "permission", id, value: {} }));
}

/**
 * Returns the number of the history revision for a settings change, creating the revision if necessary. The caller
 * holds the settings lock, so two revisions cannot get the same number.
 */
export async function openRevision(
  { db, actor }: Author,
  settingsRevision: number,
  { note, restores }: { note?: string; restores?: number },
): Promise<number> {
  const { number } = await db
    .insertInto("policyRevisions")
    .values({
      number: sql`(select coalesce(max(number), 0) + 1 from policy_revisions)`,
      settingsRevision,
      at: new Date(),
      authorId: actor?.id ?? null,
      note: note || null,
      restores: restores ?? null,
    })
    .onConflict((conflict) => conflict.column("settingsRevision").doUpdateSet({ note: note || null }))
    .returning("number")
    .executeTakeFirstOrThrow();
  return number;
}

/** Runs after every change of the settings, and keeps a revision of those that touch the policy. */
export async function recordRevision(context: Author, before: Workspace, note?: string): Promise<void> {
  const { db, workspace } = context;
  const hasBegun = await db.selectFrom("policyRevisions").select("number").limit(1).executeTakeFirst();
  const versions = hasBegun
    ? changedParts(before, workspace)
    : differences(
        noParts(),
        partsOf(workspace, () => true),
      );
  if (versions.length === 0) return;
  versions.push(...(await addedByUpgrade(context, versions)));
  const number = await openRevision(context, workspace.revision, { note });
  await sql`
    insert into policy_parts (kind, id, revision, value)
    select kind, id, ${number}, value from jsonb_to_recordset(${json(versions)}) as given (kind text, id text, value jsonb)
  `.execute(db);
}
